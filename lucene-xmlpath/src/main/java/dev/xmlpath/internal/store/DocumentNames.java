package dev.xmlpath.internal.store;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.util.InPlaceMergeSorter;

/**
 * The names of a reader's documents, and their order. Sorting the index itself would make every
 * flush and merge rewrite all postings, so the documents that a query needs are sorted here.
 */
public final class DocumentNames {
  private final IndexReader reader;
  private int lastDoc = -1;
  private String lastName = "";

  public DocumentNames(IndexReader reader) {
    this.reader = reader;
  }

  public String name(int doc) throws IOException {
    if (doc != lastDoc) {
      List<LeafReaderContext> leaves = reader.leaves();
      Objects.checkIndex(doc, reader.maxDoc());
      LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
      lastName = read(leaf.reader(), doc - leaf.docBase).toString();
      lastDoc = doc;
    }
    return lastName;
  }

  private static DocumentName read(LeafReader leaf, int doc) throws IOException {
    SortedDocValues files = DocValues.getSorted(leaf, DocumentName.FILE_FIELD);
    NumericDocValues records = DocValues.getNumeric(leaf, DocumentName.RECORD_FIELD);
    require(files.advanceExact(doc) && records.advanceExact(doc));
    return new DocumentName(
        files.lookupOrd(files.ordValue()).utf8ToString(), (int) records.longValue());
  }

  /** Returns documents, given in rising order, by file name and then by record number. */
  public int[] sort(int[] rising) throws IOException {
    if (rising.length < 2) {
      return rising;
    }
    SortedDocValues files = MultiDocValues.getSortedValues(reader, DocumentName.FILE_FIELD);
    NumericDocValues records = MultiDocValues.getNumericValues(reader, DocumentName.RECORD_FIELD);
    int[] docs = Arrays.copyOf(rising, rising.length);
    long[] keys = new long[docs.length];
    for (int i = 0; i < docs.length; i++) {
      require(files.advanceExact(docs[i]) && records.advanceExact(docs[i]));
      keys[i] = ((long) files.ordValue() << Integer.SIZE) | records.longValue();
    }
    // Documents come in long sorted runs, which suits merging.
    new InPlaceMergeSorter() {
      @Override
      protected int compare(int i, int j) {
        return Long.compare(keys[i], keys[j]);
      }

      @Override
      protected void swap(int i, int j) {
        long key = keys[i];
        keys[i] = keys[j];
        keys[j] = key;
        int doc = docs[i];
        docs[i] = docs[j];
        docs[j] = doc;
      }
    }.sort(0, docs.length);
    return docs;
  }

  private static void require(boolean named) throws IOException {
    if (!named) {
      throw new IOException("the index holds a document without a name, added by another program");
    }
  }
}
