package dev.xmlpath.internal.store;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.TermQuery;

/**
 * Puts named trees into an {@link IndexWriter} so that a file is there whole or not at all.
 * Thread-safe.
 *
 * <p>The records of a file do not fit in memory together, so each carries the id of its load. When
 * the file has been read, either that load is deleted or all others of the file are; nothing is
 * committed in between.
 */
public final class DocumentWriter {
  private static final String LOAD_FIELD = "load";

  private final IndexWriter writer;
  private final Function<XmlTree, XmlField> fieldOf;
  private final HeapShares heap = new HeapShares();

  public DocumentWriter(IndexWriter writer, Function<XmlTree, XmlField> fieldOf) {
    this.writer = writer;
    this.fieldOf = fieldOf;
  }

  public HeapShares.Share newShare() {
    return heap.newShare();
  }

  /**
   * Replaces what the name covers, unless the tree is refused.
   *
   * @param edited whether to mark it as differing from any file of that name
   */
  public void replace(String name, XmlTree tree, HeapShares.Share share, boolean edited)
      throws IOException {
    DocumentName parsed = DocumentName.parse(name);
    List<IndexableField> fields = marked(fields(parsed, tree, share), edited);
    Term file = new Term(DocumentName.FILE_FIELD, name);
    if (parsed.record() == 0) {
      writer.updateDocument(file, fields);
    } else {
      writer.updateDocument(new Term(DocumentName.NAME_FIELD, name), fields);
      writer.deleteDocuments(file);
    }
  }

  /** Adds a document whose name is known to be new. */
  void add(DocumentName name, XmlTree tree, boolean edited) throws IOException {
    try (HeapShares.Share share = newShare()) {
      writer.addDocument(marked(fields(name, tree, share), edited));
    }
  }

  private static List<IndexableField> marked(List<IndexableField> fields, boolean edited) {
    if (edited) {
      fields.add(
          new StringField(HeldFiles.EDITED.field(), HeldFiles.EDITED.text(), Field.Store.NO));
    }
    return fields;
  }

  /** Removes what the name covers. By terms, which Lucene applies much faster than a query. */
  public void remove(String name) throws IOException {
    writer.deleteDocuments(
        new Term(DocumentName.NAME_FIELD, name), new Term(DocumentName.FILE_FIELD, name));
  }

  public void addRecord(DocumentName name, XmlTree tree, String load) throws IOException {
    try (HeapShares.Share share = newShare()) {
      List<IndexableField> fields = fields(name, tree, share);
      fields.add(new StringField(LOAD_FIELD, load, Field.Store.NO));
      writer.addDocument(fields);
    }
  }

  public void keepLoad(String file, String load) throws IOException {
    writer.deleteDocuments(
        new BooleanQuery.Builder()
            .add(DocumentName.covering(file), Occur.FILTER)
            .add(new TermQuery(new Term(LOAD_FIELD, load)), Occur.MUST_NOT)
            .build());
  }

  /** Lets a thread that is done write out a buffer; a commit would write them one after another. */
  public void flushOne() throws IOException {
    writer.flushNextBuffer();
  }

  public void dropLoad(String load) throws IOException {
    writer.deleteDocuments(new Term(LOAD_FIELD, load));
  }

  private List<IndexableField> fields(DocumentName name, XmlTree tree, HeapShares.Share share)
      throws IOException {
    if (share.reserve(2L * tree.encoded().bytes().length)) {
      writer.flush();
    }
    List<IndexableField> fields = new ArrayList<>(name.fields());
    fields.add(fieldOf.apply(tree));
    return fields;
  }
}
