package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.storage.Front;
import dev.xmlpath.internal.storage.ImpactBlocks;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.similarities.Similarity.SimScorer;

/** Bounds from the impacts that our postings format keeps for the elements of one name. */
final class ElementWordBound implements WordBound {
  private final ImpactBlocks blocks;
  private final SimScorer scorer;
  private final Statistics statistics;
  private final float leafMax;
  private int blockEnd = -1;
  private float blockMax;

  // The bounds of the block's documents but its stars: with the word once, and at all. -1 if
  // unknown.
  private float restOnce;
  private float restMax;

  ElementWordBound(ImpactBlocks blocks, SimScorer scorer, Statistics statistics) {
    this.blocks = blocks;
    this.scorer = scorer;
    this.statistics = statistics;
    leafMax = best(blocks.all(), Integer.MAX_VALUE);
  }

  private float best(Front front, int mostFreq) {
    float max = 0;
    for (int i = 0; i < front.size(); i++) {
      max = Math.max(max, score(Math.min(mostFreq, front.freq(i)), front.length(i)));
    }
    return max;
  }

  private float score(int freq, int length) {
    return scorer.score((float) freq, statistics.norm(length));
  }

  @Override
  public int advanceShallow(int target) throws IOException {
    if (target > blockEnd) {
      blockEnd = blocks.advance(target);
      blockMax = best(blocks.stars(), Integer.MAX_VALUE);
      restMax = -1;
    }
    return blockEnd;
  }

  @Override
  public int farEnd() {
    return DocIdSetIterator.NO_MORE_DOCS;
  }

  @Override
  public float maxScore(int upTo) {
    return upTo <= blockEnd ? blockMax : leafMax;
  }

  @Override
  public float bound(int doc, int freq) throws IOException {
    advanceShallow(doc);
    if (restMax < 0) {
      restOnce = best(blocks.rest(), 1);
      restMax = best(blocks.rest(), Integer.MAX_VALUE);
    }
    float max = freq == 1 ? restOnce : restMax;
    Front stars = blocks.stars();
    for (int i = 0; i < stars.size(); i++) {
      if (stars.doc(i) == doc) {
        max = Math.max(max, score(stars.freq(i), stars.length(i)));
      }
    }
    return max;
  }
}
