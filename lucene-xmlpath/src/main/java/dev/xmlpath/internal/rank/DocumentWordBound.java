package dev.xmlpath.internal.rank;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.MaxScoreCache;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.jspecify.annotations.Nullable;

/**
 * Bounds from Lucene's own impacts, which any postings format has. No node holds a word more often
 * than its document does. A root is also at least as long as the document's norm says, which makes
 * its bound nearly exact; any other node may be as short as the word's occurrences.
 */
final class DocumentWordBound extends SimScorer implements WordBound {
  /** The frequencies whose bound in a shortest node is kept. */
  private static final int KEPT = 32;

  private final ImpactsEnum postings;
  private final SimScorer[] roots;
  private final SimScorer[] inner;
  private final @Nullable NumericDocValues norms;
  private final Statistics statistics;
  private final MaxScoreCache impacts;
  private final float[] innerBounds;
  private int innerKnown;
  private int shallow;

  DocumentWordBound(
      ImpactsEnum postings,
      List<SimScorer> roots,
      List<SimScorer> inner,
      @Nullable NumericDocValues norms,
      Statistics statistics) {
    this.postings = postings;
    this.roots = roots.toArray(SimScorer[]::new);
    this.inner = inner.toArray(SimScorer[]::new);
    this.norms = norms;
    this.statistics = statistics;
    innerBounds = new float[inner.isEmpty() ? 0 : KEPT];
    impacts = new MaxScoreCache(postings, this);
  }

  @Override
  public float score(float freq, long norm) {
    float max = best(roots, freq, norm);
    if (inner.length == 0) {
      return max;
    } else if (freq >= KEPT) {
      return Math.max(max, best(inner, freq, 1));
    }
    for (; innerKnown < freq; innerKnown++) {
      float shortest = best(inner, innerKnown + 1f, statistics.norm(innerKnown + 1));
      innerBounds[innerKnown + 1] = Math.max(innerBounds[innerKnown], shortest);
    }
    return Math.max(max, innerBounds[(int) freq]);
  }

  private static float best(SimScorer[] scorers, float freq, long norm) {
    float max = 0;
    for (SimScorer scorer : scorers) {
      max = Math.max(max, scorer.score(freq, norm));
    }
    return max;
  }

  @Override
  public int advanceShallow(int target) throws IOException {
    shallow = Math.max(shallow, target);
    return impacts.advanceShallow(shallow);
  }

  @Override
  public int farEnd() throws IOException {
    Impacts levels = postings.getImpacts();
    return levels.getDocIdUpTo(levels.numLevels() - 1);
  }

  @Override
  public float maxScore(int upTo) throws IOException {
    return impacts.getMaxScore(upTo);
  }

  @Override
  public float bound(int doc, int freq) throws IOException {
    return score((float) freq, norms != null && norms.advanceExact(doc) ? norms.longValue() : 1);
  }
}
