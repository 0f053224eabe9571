package dev.xmlpath.internal.index;

import java.io.IOException;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/** A term of a leaf, with what it takes to come back to it without a seek. Not to be changed. */
public record FoundTerm(BytesRef term, TermState state, int docFreq, long occurrences) {
  /** The term that a dictionary is on. */
  public static FoundTerm of(TermsEnum terms) throws IOException {
    return new FoundTerm(
        BytesRef.deepCopyOf(terms.term()),
        terms.termState(),
        terms.docFreq(),
        terms.totalTermFreq());
  }
}
