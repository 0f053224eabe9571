package dev.xmlpath.internal.rank;

import java.io.IOException;

/**
 * Bounds one word's score in some of the searched nodes. The methods are those of {@link
 * PhraseDocs}.
 */
interface WordBound {
  int advanceShallow(int target) throws IOException;

  int farEnd() throws IOException;

  float maxScore(int upTo) throws IOException;

  /** For a document that has the word so often. */
  float bound(int doc, int freq) throws IOException;
}
