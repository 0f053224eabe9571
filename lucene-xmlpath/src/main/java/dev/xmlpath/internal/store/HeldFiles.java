package dev.xmlpath.internal.store;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/** Tells which files an index holds documents of, and which of those were changed within it. */
public final class HeldFiles {
  /** Marks a document that did not come from its file as it is. */
  static final Term EDITED = new Term("edited", "1");

  private HeldFiles() {}

  /** The number of documents of each file. */
  public static Map<String, Integer> count(IndexReader reader) throws IOException {
    Map<String, Integer> counts = new HashMap<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      Bits live = leaf.reader().getLiveDocs();
      TermsEnum files = Terms.getTerms(leaf.reader(), DocumentName.FILE_FIELD).iterator();
      PostingsEnum docs = null;
      for (BytesRef file = files.next(); file != null; file = files.next()) {
        int count = files.docFreq();
        if (live != null) {
          docs = files.postings(docs, PostingsEnum.NONE);
          while (docs.nextDoc() != NO_MORE_DOCS) {
            count -= live.get(docs.docID()) ? 0 : 1;
          }
        }
        if (count > 0) {
          String name = file.utf8ToString();
          counts.put(name, counts.getOrDefault(name, 0) + count);
        }
      }
    }
    return counts;
  }

  /** The files that have an edited document. */
  public static Set<String> edited(IndexReader reader) throws IOException {
    Set<String> edited = new HashSet<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      Bits live = leaf.reader().getLiveDocs();
      PostingsEnum docs = leaf.reader().postings(EDITED, PostingsEnum.NONE);
      SortedDocValues files = DocValues.getSorted(leaf.reader(), DocumentName.FILE_FIELD);
      while (docs != null && docs.nextDoc() != NO_MORE_DOCS) {
        if ((live == null || live.get(docs.docID())) && files.advanceExact(docs.docID())) {
          edited.add(files.lookupOrd(files.ordValue()).utf8ToString());
        }
      }
    }
    return edited;
  }
}
