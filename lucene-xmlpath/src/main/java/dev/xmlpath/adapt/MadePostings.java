package dev.xmlpath.adapt;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/** Postings that are made for a merge, which only steps through them and reads no offsets. */
abstract class MadePostings extends PostingsEnum {

  private int doc = -1;

  /** Moves to the next document and returns it, or {@link #NO_MORE_DOCS}. */
  abstract int findNextDoc() throws IOException;

  @Override
  public final int nextDoc() throws IOException {
    doc = findNextDoc();
    return doc;
  }

  @Override
  public final int docID() {
    return doc;
  }

  @Override
  public final int advance(int target) throws IOException {
    return slowAdvance(target);
  }

  @Override
  public final int startOffset() {
    return -1;
  }

  @Override
  public final int endOffset() {
    return -1;
  }

  /** The postings of a term that the field must have. */
  static PostingsEnum open(Terms terms, BytesRef term, int flags) throws IOException {
    TermsEnum found = terms.iterator();
    if (!found.seekExact(term)) {
      throw new CorruptIndexException("the XML field lacks the term " + term, terms.toString());
    }
    return found.postings(null, flags);
  }
}
