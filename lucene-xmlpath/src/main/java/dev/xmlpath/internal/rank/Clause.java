package dev.xmlpath.internal.rank;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;

/** One phrase's share of a document's score, at one place in the query. */
final class Clause {
  final PhraseDocs docs;
  final int phrase;

  /** Whether every match has the phrase. */
  final boolean needed;

  final float weight;

  /** The bound in the current candidate, if it has the phrase; infinite while none is needed. */
  float docBound = Float.POSITIVE_INFINITY;

  /** The bound in the current window of documents. */
  float windowMax;

  /** Whether every competitive document of the window has the phrase. */
  boolean required;

  /** The sum of {@link #windowMax} over this clause and those that are checked after it. */
  double maxFromHere;

  Clause(PhraseDocs docs, int phrase, float weight, boolean needed) {
    this.docs = docs;
    this.phrase = phrase;
    this.weight = weight;
    this.needed = needed;
  }

  int advanceShallow(int target) throws IOException {
    return docs.doc == DocIdSetIterator.NO_MORE_DOCS ? docs.doc : docs.advanceShallow(target);
  }

  float maxScore(int upTo) throws IOException {
    return weight == 0 || docs.doc > upTo || docs.doc == DocIdSetIterator.NO_MORE_DOCS
        ? 0
        : weight * docs.maxScore(upTo);
  }

  float restMax(int upTo) throws IOException {
    return windowMax == 0 ? 0 : weight * docs.restMax(upTo);
  }

  float bound() throws IOException {
    return weight == 0 ? 0 : weight * docs.bound();
  }
}
