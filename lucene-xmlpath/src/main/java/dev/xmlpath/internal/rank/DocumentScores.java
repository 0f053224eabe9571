package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.plan.FullText;
import dev.xmlpath.internal.plan.Planned;
import dev.xmlpath.internal.plan.Planner;
import dev.xmlpath.internal.plan.Shape;
import dev.xmlpath.internal.storage.WordImpacts;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.text.AnalyzedSearch;
import dev.xmlpath.internal.text.NeededDocs;
import dev.xmlpath.internal.text.TextSearch;
import dev.xmlpath.internal.token.Name;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/**
 * A leaf's documents for a ranked query, in Lucene's two phases: those that may match and be
 * competitive, and then each one's score, which is that of its best node. For one thread.
 */
public final class DocumentScores {
  /** Gives the score of a candidate's best node, or NaN if none matches. */
  interface Best {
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
   * Plans a query for a leaf.
   *
   * @param single what {@link SingleSearch#of} makes of the query
   * @param leaf as the statistics opened it
   */
  public static DocumentScores of(
      CompiledQuery query,
      @Nullable SingleSearch single,
      XmlLeaf leaf,
      Statistics statistics,
      float boost)
      throws IOException {
    DocumentScores direct =
        single == null
            ? null
            : direct(
                query.withExpr(single.searched()).on(leaf), single.search(), statistics, boost);
    if (direct != null) {
      return direct;
    }
    Evaluator evaluator = query.on(leaf);
    Ranking ranking = new Ranking(evaluator, statistics);
    List<Clause> clauses = new ArrayList<>();
    for (SearchScorer search : ranking.searches()) {
      SearchBounds bounds = new SearchBounds(leaf, search.shape(), statistics);
      for (AnalyzedSearch analysis : search.analyses()) {
        clauses.addAll(bounds.clauses(analysis, false));
      }
    }
    return new DocumentScores(
        new CompetitiveDocs(
            clauses, false, evaluator::nextDoc, false, evaluator.docEstimate(), boost),
        ranking::best,
        boost,
        evaluator.docCost());
  }

  /**
   * Scores as a {@link Ranking} would, but gathers no evidence. Returns null unless the searched
   * nodes are elements, or else document nodes, and every match has one of the words.
   */
  private static @Nullable DocumentScores direct(
      Evaluator searched, Expr.ContainsText expr, Statistics statistics, float boost)
      throws IOException {
    Planner planner = searched.planner();
    Planned planned = searched.planned();
    Shape shape = planned.shape();
    if (shape.kinds() != Shape.ELEMENT && shape.kinds() != Shape.DOCUMENT) {
      return null;
    }
    XmlLeaf leaf = Objects.requireNonNull(planner.leaf());
    TextSearch search = new FullText(planner).search(expr);
    AnalyzedSearch analysis = search.analyses().get(0);
    SearchBounds bounds = new SearchBounds(leaf, shape, statistics);
    Populations populations = bounds.populations();
    if (populations == null || search.analyses().size() > 1 || !analysis.hasCover()) {
      return null;
    }
    List<Clause> clauses = bounds.clauses(analysis, true);
    List<Population> all = populations.all();
    SearchScorer scorer = new SearchScorer(search, null, shape, planner.workspace(), statistics);
    boolean byName = populations.areAllOf(planned, leaf.summary());
    boolean roots = !all.isEmpty() && all.size() == populations.roots().size();
    int maxDoc = leaf.reader().maxDoc();
    NeededDocs known = byName ? knownDocs(leaf, all, roots && shape.size() == maxDoc) : null;
    CompetitiveDocs candidates =
        known != null
            ? new CompetitiveDocs(clauses, true, known, true, searched.docEstimate(), boost)
            : new CompetitiveDocs(
                clauses, true, searched::nextDoc, false, searched.docEstimate(), boost);
    SingleWords single = SingleWords.of(analysis, clauses, all, statistics);
    Best best;
    if (roots) {
      best = new RootScores(searched, scorer, single, all, !byName);
    } else if (single != null && byName) {
      boolean flat =
          Objects.requireNonNull(leaf.summary()).isFlat(Objects.requireNonNull(shape.paths()));
      best = new SingleWordsScores(planner, single, all, flat, candidates);
    } else {
      best = new ElementScores(searched, scorer, all, byName ? null : planned.op());
    }
    return new DocumentScores(candidates, best, boost, SINGLE_COST);
  }

  /** The documents with words in some populations, if they are known without any postings. */
  private static @Nullable NeededDocs knownDocs(XmlLeaf leaf, List<Population> all, boolean inEvery)
      throws IOException {
    if (leaf.docCount() != leaf.reader().maxDoc()) {
      return null;
    } else if (inEvery) {
      return target -> target;
    }
    WordImpacts stored = leaf.wordImpacts();
    Name name = all.size() == 1 ? all.get(0).name() : null;
    WordImpacts.Column column = stored == null || name == null ? null : stored.column(name);
    return column == null ? null : column::nextDoc;
  }

  /** Includes deleted documents. */
  public DocIdSetIterator candidates() {
    return candidates;
  }

  /**
   * The current candidate's score, or NaN if it does not match or is not competitive. To be asked
   * once.
   */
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
