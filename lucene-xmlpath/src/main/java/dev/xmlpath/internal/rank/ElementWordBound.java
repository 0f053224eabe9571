package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.storage.Front;
import dev.xmlpath.internal.storage.ImpactBlocks;
import dev.xmlpath.internal.storage.WordImpacts;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.similarities.Similarity.SimScorer;

/** Bounds from the impacts that our postings format keeps for the elements of one name. */
final class ElementWordBound implements WordBound {
  /** For a word that occurs once, the scores of elements shorter than this are kept. */
  private static final int KEPT = 64;

  private final ImpactBlocks blocks;
  private final WordImpacts.Shortest shortest;
  private final SimScorer scorer;
  private final Statistics statistics;
  private final float leafMax;
  private final float[] once = new float[KEPT];
  private int blockEnd = -1;
  private float blockMax;

  ElementWordBound(
      ImpactBlocks blocks, WordImpacts.Shortest shortest, SimScorer scorer, Statistics statistics) {
    this.blocks = blocks;
    this.shortest = shortest;
    this.scorer = scorer;
    this.statistics = statistics;
    leafMax = best(blocks.all(), Integer.MAX_VALUE, 1);
  }

  /** The best score of an element that is no better than a member, nor than these limits. */
  private float best(Front front, int mostFreq, int leastLength) {
    float max = 0;
    for (int i = 0; i < front.size(); i++) {
      int freq = Math.min(mostFreq, front.freq(i));
      max = Math.max(max, score(freq, Math.max(leastLength, front.length(i))));
      if (freq == mostFreq) {
        break; // The later members are only longer.
      }
    }
    return max;
  }

  private float score(int freq, int length) {
    if (freq > 1 || length >= KEPT) {
      return scorer.score((float) freq, statistics.norm(length));
    } else if (once[length] == 0) {
      once[length] = scorer.score(1, statistics.norm(length));
    }
    return once[length];
  }

  @Override
  public int advanceShallow(int target) throws IOException {
    if (target > blockEnd) {
      blockEnd = blocks.advance(target);
      blockMax = best(blocks.stars(), Integer.MAX_VALUE, 1);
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
  public float restMax(int upTo) throws IOException {
    return upTo <= blockEnd ? best(blocks.rest(), Integer.MAX_VALUE, 1) : leafMax;
  }

  @Override
  public int nextStar(int target) {
    int first = DocIdSetIterator.NO_MORE_DOCS;
    Front stars = blocks.stars();
    for (int i = 0; i < stars.size(); i++) {
      first = stars.doc(i) >= target ? Math.min(first, stars.doc(i)) : first;
    }
    return first;
  }

  @Override
  public float bound(int doc, int freq) throws IOException {
    int least = shortest.length(doc);
    if (least == 0) {
      return 0;
    }
    advanceShallow(doc);
    float max = best(blocks.rest(), freq, least);
    Front stars = blocks.stars();
    for (int i = 0; i < stars.size(); i++) {
      if (stars.doc(i) == doc) {
        max = Math.max(max, score(stars.freq(i), stars.length(i)));
      }
    }
    return max;
  }
}
