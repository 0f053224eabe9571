package dev.xmlpath.search;

import dev.xmlpath.internal.nodes.NodeSet;
import dev.xmlpath.internal.plan.SegmentPlan;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.jspecify.annotations.Nullable;

/** Plans a {@link NodeQuery} for each segment, and runs it as a two-phase scorer. */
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
    SegmentPlan plan = query.plan(searcher, leaf);
    if (plan == null) {
      return null;
    }
    PlanIterator candidates = new PlanIterator(plan);
    Scorer matching =
        plan.provesMatch() ? constant(boost, candidates) : constant(boost, candidates.confirmed());
    return ranker == null ? matching : ranker.scoring(matching, leaf, boost);
  }

  @Override
  public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
    SegmentPlan plan = query.plan(searcher, leaf);
    if (plan == null || !plan.hasXml(doc)) {
      return Explanation.noMatch("the document has no XML in field " + query.field());
    }
    int count = plan.selectAll(doc).size();
    if (count > 0 && ranker != null) {
      return ranker.explainDocument(leaf, doc, boost);
    }
    return count == 0
        ? Explanation.noMatch(query + " selects nothing, by the plan:\n" + plan)
        : Explanation.match(
            boost,
            query
                + " selects "
                + count
                + (count == 1 ? " node" : " nodes")
                + ", by the plan:\n"
                + plan);
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext leaf, int doc) throws IOException {
    SegmentPlan plan = query.plan(searcher, leaf);
    if (plan == null || !plan.hasXml(doc)) {
      return null;
    }
    NodeSet nodes = plan.selectAll(doc);
    return nodes.isEmpty()
        ? null
        : MatchesUtils.forField(
            query.field(), () -> new NodeMatches(query, plan.workspace(), nodes));
  }

  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    // Postings alone decide, and an evaluation that is cut short throws.
    return true;
  }
}
