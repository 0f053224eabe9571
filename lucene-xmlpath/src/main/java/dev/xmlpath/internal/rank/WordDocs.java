package dev.xmlpath.internal.rank;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/** The documents of one term, bounded by the highest of what each kind of searched node allows. */
final class WordDocs extends PhraseDocs {
  private final ImpactsEnum postings;
  private final IOFunction<ImpactsEnum, List<WordBound>> source;
  private WordBound @Nullable [] bounds;

  /** The bounds are made when first asked for, since they need the statistics of every name. */
  WordDocs(ImpactsEnum postings, IOFunction<ImpactsEnum, List<WordBound>> source) {
    this.postings = postings;
    this.source = source;
  }

  private WordBound[] bounds() throws IOException {
    if (bounds == null) {
      bounds = source.apply(postings).toArray(WordBound[]::new);
    }
    return bounds;
  }

  /** How often the current document has the word. */
  int freq() throws IOException {
    return postings.freq();
  }

  /** Reads the current document's positions, once, if the postings have them. */
  void readPositions(int[] positions) throws IOException {
    for (int i = 0, freq = postings.freq(); i < freq; i++) {
      positions[i] = postings.nextPosition();
    }
  }

  @Override
  int advance(int target) throws IOException {
    doc = target == doc + 1 ? postings.nextDoc() : postings.advance(target);
    return doc;
  }

  @Override
  long cost() {
    return postings.cost();
  }

  @Override
  int advanceShallow(int target) throws IOException {
    int end = DocIdSetIterator.NO_MORE_DOCS;
    for (WordBound bound : bounds()) {
      end = Math.min(end, bound.advanceShallow(Math.max(target, doc)));
    }
    return end;
  }

  @Override
  int farEnd() throws IOException {
    int end = DocIdSetIterator.NO_MORE_DOCS;
    for (WordBound bound : bounds()) {
      end = Math.min(end, bound.farEnd());
    }
    return end;
  }

  @Override
  float maxScore(int upTo) throws IOException {
    float max = 0;
    for (WordBound bound : bounds()) {
      max = Math.max(max, bound.maxScore(upTo));
    }
    return max;
  }

  @Override
  float restMax(int upTo) throws IOException {
    float max = 0;
    for (WordBound bound : bounds()) {
      max = Math.max(max, bound.restMax(upTo));
    }
    return max;
  }

  @Override
  int nextStar(int target) throws IOException {
    int first = DocIdSetIterator.NO_MORE_DOCS;
    for (WordBound bound : bounds()) {
      first = Math.min(first, bound.nextStar(target));
    }
    return first;
  }

  @Override
  float bound() throws IOException {
    int freq = postings.freq();
    float max = 0;
    for (WordBound bound : bounds()) {
      max = Math.max(max, bound.bound(doc, freq));
    }
    return max;
  }
}
