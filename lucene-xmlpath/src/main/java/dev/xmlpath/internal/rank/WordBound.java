package dev.xmlpath.internal.rank;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * Bounds one word's score in some of the searched nodes. The methods are those of {@link
 * PhraseDocs}.
 */
interface WordBound {
  int advanceShallow(int target) throws IOException;

  int farEnd() throws IOException;

  float maxScore(int upTo) throws IOException;

  default float restMax(int upTo) throws IOException {
    return maxScore(upTo);
  }

  default int nextStar(int target) {
    return DocIdSetIterator.NO_MORE_DOCS;
  }

  /** For a document that has the word so often. */
  float bound(int doc, int freq) throws IOException;
}
