package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.text.AnalyzedSearch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/**
 * A leaf's documents for a ranked query, in Lucene's two phases: those that may match and be
 * competitive, and then each one's score, which is that of its best node. For one thread.
 */
public final class DocumentScores {
  private interface Best {
    float of(int doc) throws IOException;
  }

  /** About how many nanoseconds it takes to score a small document for a single search. */
  private static final float SINGLE_COST = 200;

  private final CompetitiveDocs candidates;
  private final Best best;
  private final float boost;
  private final float matchCost;

  private DocumentScores(CompetitiveDocs candidates, Best best, float boost, float matchCost) {
    this.candidates = candidates;
    this.best = best;
    this.boost = boost;
    this.matchCost = matchCost;
  }

  /**
   * Returns null if the leaf has no XML.
   *
   * @param single what {@link SingleSearch#of} makes of the query
   */
  public static @Nullable DocumentScores of(
      CompiledQuery query,
      @Nullable SingleSearch single,
      LeafReader reader,
      Statistics statistics,
      float boost)
      throws IOException {
    Evaluator searched = single == null ? null : query.withExpr(single.searched()).on(reader);
    if (single != null && searched != null) {
      SingleSearchScores direct = SingleSearchScores.of(searched, single.search(), statistics);
      if (direct != null) {
        return new DocumentScores(direct.candidates(boost), direct::best, boost, SINGLE_COST);
      }
    }
    Evaluator evaluator = query.on(reader);
    if (evaluator == null) {
      return null;
    }
    Ranking ranking = new Ranking(evaluator, statistics);
    XmlLeaf leaf = Objects.requireNonNull(evaluator.planner().leaf());
    List<Clause> clauses = new ArrayList<>();
    for (SearchScorer search : ranking.searches()) {
      SearchBounds bounds = new SearchBounds(leaf, search.shape(), statistics);
      for (AnalyzedSearch analysis : search.analyses()) {
        clauses.addAll(bounds.clauses(analysis, Set.of()));
      }
    }
    return new DocumentScores(
        new CompetitiveDocs(clauses, false, evaluator::nextDoc, evaluator.docEstimate(), boost),
        ranking::best,
        boost,
        evaluator.docCost());
  }

  /** Includes deleted documents. */
  public DocIdSetIterator candidates() {
    return candidates;
  }

  /** The current candidate's score, or NaN if it does not match. To be asked once. */
  public float score() throws IOException {
    return boost * best.of(candidates.docID());
  }

  public float matchCost() {
    return matchCost;
  }

  /** From now on, documents that score less may be left out. */
  public void setMinScore(float score) {
    candidates.setMinScore(score);
  }

  /** As {@code Scorer.advanceShallow}. */
  public int advanceShallow(int target) throws IOException {
    return candidates.advanceShallow(target);
  }

  /** As {@code Scorer.getMaxScore}. Infinite only where some nodes are ranked alone. */
  public float maxScore(int upTo) throws IOException {
    return candidates.maxScore(upTo);
  }
}
