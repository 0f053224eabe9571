package dev.xmlpath.search;

import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.jspecify.annotations.Nullable;

/** Plans a {@link NodeQuery} for each leaf, and runs it as a two-phase scorer. */
final class NodeWeight extends PortableWeight {
  private final NodeQuery query;
  private final IndexSearcher searcher;
  private final float boost;

  /** Null where every match scores the boost. */
  private final @Nullable NodeRanker ranker;

  NodeWeight(NodeQuery query, IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    super(query);
    this.query = query;
    this.searcher = searcher;
    this.boost = boost;
    this.ranker = scoreMode.needsScores() ? NodeRanker.of(searcher, query) : null;
  }

  @Override
  @Nullable Scorer newScorer(LeafReaderContext leaf) throws IOException {
    Evaluator evaluator = query.evaluator(searcher, leaf);
    if (evaluator == null) {
      return null;
    }
    PlanIterator candidates = new PlanIterator(evaluator);
    Scorer matching =
        evaluator.provesMatch()
            ? constant(boost, candidates)
            : constant(boost, candidates.confirmed());
    return ranker == null ? matching : ranker.scoring(matching, leaf, boost);
  }

  @Override
  public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
    Evaluator evaluator = query.evaluator(searcher, leaf);
    if (evaluator == null || !evaluator.hasXml(doc)) {
      return Explanation.noMatch("the document has no XML in field " + query.field());
    }
    int count = evaluator.selectAll(doc).size();
    if (count > 0 && ranker != null) {
      return ranker.explainDocument(leaf, doc, boost);
    }
    return count == 0
        ? Explanation.noMatch(query + " selects nothing, by the plan:\n" + evaluator.describe())
        : Explanation.match(
            boost,
            query
                + " selects "
                + count
                + (count == 1 ? " node" : " nodes")
                + ", by the plan:\n"
                + evaluator.describe());
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext leaf, int doc) throws IOException {
    Evaluator evaluator = query.evaluator(searcher, leaf);
    if (evaluator == null || !evaluator.hasXml(doc)) {
      return null;
    }
    NodeSet nodes = evaluator.selectAll(doc);
    return nodes.isEmpty()
        ? null
        : MatchesUtils.forField(query.field(), () -> new NodeMatches(query, evaluator, doc, nodes));
  }

  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    // Postings alone decide, and an evaluation that is cut short throws.
    return true;
  }
}
