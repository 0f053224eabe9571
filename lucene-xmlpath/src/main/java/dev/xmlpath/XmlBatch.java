package dev.xmlpath;

import dev.xmlpath.adapt.Adaptation;
import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.store.DocumentName;
import dev.xmlpath.internal.store.DocumentWriter;
import dev.xmlpath.internal.store.HeapShares;
import dev.xmlpath.internal.store.IndexSettings;
import dev.xmlpath.internal.store.IndexState;
import dev.xmlpath.internal.store.Reindexing;
import dev.xmlpath.internal.store.SourceLedger;
import dev.xmlpath.internal.store.Writers;
import dev.xmlpath.xml.XmlTree;
import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.IOUtils;

/**
 * Changes to an {@link XmlIndex} that take effect together, at {@link #commit()}, or not at all.
 *
 * <pre>{@code
 * try (XmlBatch batch = index.batch()) {
 *   batch.add("a.xml", XmlTree.parse("<a/>"));
 *   batch.remove("b.xml");
 *   batch.commit();
 * }
 * }</pre>
 *
 * <p>An open batch holds the index's write lock, so what {@link #before()} shows is still true at
 * the commit. Several threads may add and remove; they must have returned before the commit.
 */
public final class XmlBatch implements Closeable {
  private interface Change<T> {
    T make() throws IOException;
  }

  private final IndexWriter writer;
  private final XmlSnapshot before;
  private final Closeable turn;
  private final DocumentWriter documents;
  private final SourceLedger sources;
  private final AtomicBoolean closed = new AtomicBoolean();
  private volatile IndexSettings settings;
  private volatile XmlOptions options;

  XmlBatch(
      IndexWriter writer,
      XmlSnapshot before,
      IndexSettings settings,
      XmlOptions options,
      Closeable turn) {
    this.writer = writer;
    this.before = before;
    this.settings = settings;
    this.options = options;
    this.turn = turn;
    this.sources = new SourceLedger(writer);
    this.documents =
        new DocumentWriter(writer, tree -> new XmlField(Writers.XML_FIELD, tree, this.options));
  }

  /** The index as it was when the batch began. The batch closes it. */
  public XmlSnapshot before() {
    return before;
  }

  /**
   * Adds a document in place of any of that name, and of the records of a file of that name. A name
   * such as {@code dblp.xml#7} replaces that one record.
   *
   * @throws IllegalArgumentException if the document is too large; the batch is unharmed
   */
  public void add(String name, XmlTree tree) throws IOException {
    change(
        () -> {
          try (HeapShares.Share share = documents.newShare()) {
            // Only where there are files can a document differ from one.
            documents.replace(name, tree, share, sources.exists());
          }
          return name;
        });
  }

  /**
   * Adds files in parallel, each whole or not at all. A bad file goes to the listener and the
   * others are indexed. If this method throws, the batch is closed.
   */
  public XmlFiles.Added add(XmlFiles files, XmlFiles.Listener listener) throws IOException {
    boolean whole = false;
    try {
      XmlFiles.Added added = change(() -> files.load(documents, sources, before, listener));
      whole = true;
      return added;
    } finally {
      if (!whole) {
        IOUtils.closeWhileHandlingException(this); // A commit could now keep half a file.
      }
    }
  }

  /** Removes the document of this name, or all records of the file of this name. */
  public void remove(String name) throws IOException {
    change(() -> writer.deleteDocuments(DocumentName.covering(name)));
  }

  /** Waits for merges, makes the changes durable and visible, and closes the batch. */
  public void commit() throws IOException {
    try (this) {
      change(
          () -> {
            writer.setLiveCommitData(sources.prepareCommit(settings.toCommitData()).entrySet());
            writer.close();
            sources.finishCommit();
            return settings;
          });
    }
  }

  /** Makes the changes so far durable, and stays open. */
  void checkpoint() throws IOException {
    change(
        () -> {
          writer.setLiveCommitData(sources.prepareCommit(settings.toCommitData()).entrySet());
          writer.commit();
          sources.finishCommit();
          return settings;
        });
  }

  /** Drops all changes, unless they have been committed. */
  @Override
  public void close() throws IOException {
    if (!closed.getAndSet(true)) {
      IOUtils.close(writer::rollback, before, turn);
    }
  }

  /**
   * Internal: the writer, for merges. Do not commit or close it.
   *
   * @hidden
   */
  public IndexWriter writer() {
    return writer;
  }

  /** Replaces all documents by those of the state, which is the one before the batch. */
  void reindex(IndexState state) throws IOException {
    change(
        () -> {
          writer.deleteAll();
          Reindexing.run(state, documents);
          return state;
        });
  }

  /** Adapts the documents that are there, and the options of those to come. */
  Adaptation adapt(Adaptation plan) throws IOException {
    Adaptation done = change(() -> plan.apply(writer));
    options = done.options(options);
    settings = new IndexSettings(options.marker(), settings.storage());
    return done;
  }

  /** Reports what broke the writer, where Lucene would say only that it is closed. */
  private <T> T change(Change<T> change) throws IOException {
    if (closed.get()) {
      throw new AlreadyClosedException("this batch has been committed or closed");
    }
    try {
      return change.make();
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      Throwable cause = writer.getTragicException() == null ? e : writer.getTragicException();
      if (cause instanceof OutOfMemoryError) {
        IOUtils.closeWhileHandlingException(this);
        throw new IOException(
            "the Java heap is too small for this input, and the index was left as it was; index"
                + " smaller records (--split) or give Java more heap (-Xmx)",
            cause);
      }
      throw IOUtils.rethrowAlways(cause);
    }
  }
}
