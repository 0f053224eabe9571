package dev.xmlpath.internal.store;

import dev.xmlpath.internal.index.StoredDocuments;
import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TaskExecutor;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.NamedThreadFactory;

/** Hands the stored tree of each live document to a writer, on several threads. */
public final class Reindexing {

  /** How many times each thread should come back for more, so that all end together. */
  private static final int TURNS = 64;

  private final IndexState state;
  private final DocumentWriter documents;
  private final Set<String> edited;
  private final AtomicLong next = new AtomicLong();
  private final int threads = Runtime.getRuntime().availableProcessors();

  private Reindexing(IndexState state, DocumentWriter documents) throws IOException {
    this.state = state;
    this.documents = documents;
    edited = HeldFiles.edited(state.reader());
  }

  /** The writer must hold none of the documents. */
  public static void run(IndexState state, DocumentWriter documents) throws IOException {
    Reindexing all = new Reindexing(state, documents);
    ExecutorService pool = Executors.newCachedThreadPool(new NamedThreadFactory("xmlpath-reindex"));
    try {
      new TaskExecutor(pool)
          .invokeAll(Collections.<Callable<Boolean>>nCopies(all.threads, all::work));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      pool.shutdown();
    }
  }

  private boolean work() throws IOException {
    IndexReader reader = state.reader();
    StoredDocuments trees = new StoredDocuments(reader, Writers.XML_FIELD);
    DocumentNames names = new DocumentNames(state, new IndexSearcher(reader));
    Bits live = MultiBits.getLiveDocs(reader);
    int share = 1 + reader.maxDoc() / threads / TURNS;
    try {
      for (long from = next.getAndAdd(share);
          from < reader.maxDoc();
          from = next.getAndAdd(share)) {
        for (int doc = (int) from; doc < Math.min(reader.maxDoc(), from + share); doc++) {
          if (live == null || live.get(doc)) {
            add(
                DocumentName.parse(names.name(doc)),
                new XmlTree(TreeBytes.copyOf(trees.open(doc).tree())));
          }
        }
      }
      documents.flushOne();
      return true;
    } finally {
      // After a failure, the others need not go on.
      next.set(reader.maxDoc());
    }
  }

  private void add(DocumentName name, XmlTree tree) throws IOException {
    try {
      documents.add(name, tree, edited.contains(name.file()));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }
}
