package dev.xmlpath.search;

import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.jspecify.annotations.Nullable;

/** Plans a {@link NodeQuery} for each leaf, and runs it as a two-phase scorer. */
final class NodeWeight extends PortableWeight {
  private final NodeQuery query;
  private final IndexSearcher searcher;
  private final ScoreMode scoreMode;
  private final float boost;

  /** Null where every match scores the boost. */
  private final @Nullable NodeRanker ranker;

  NodeWeight(NodeQuery query, IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    super(query);
    this.query = query;
    this.searcher = searcher;
    this.scoreMode = scoreMode;
    this.boost = boost;
    this.ranker = scoreMode.needsScores() ? NodeRanker.of(searcher, query) : null;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
    if (XmlLeaf.open(leaf.reader(), query.field()) == null) {
      return null;
    }
    // Nothing is planned before it is asked for: another clause may rule out the leaf.
    return new ScorerSupplier() {
      private @Nullable Scorer scorer;

      @Override
      public Scorer get(long leadCost) throws IOException {
        if (scorer == null) {
          scorer = newScorer(leaf);
        }
        return scorer;
      }

      @Override
      public long cost() {
        try {
          return get(Long.MAX_VALUE).iterator().cost();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  /** The leaf must have XML. */
  private Scorer newScorer(LeafReaderContext leaf) throws IOException {
    if (ranker != null) {
      return new RankedScorer(this, Objects.requireNonNull(ranker.documents(leaf, boost)));
    }
    Evaluator evaluator = Objects.requireNonNull(query.evaluator(searcher, leaf));
    PlanIterator candidates = new PlanIterator(evaluator);
    return evaluator.provesMatch()
        ? constant(boost, scoreMode, candidates)
        : constant(boost, scoreMode, candidates.confirmed());
  }

  @Override
  public int count(LeafReaderContext leaf) throws IOException {
    Evaluator evaluator = query.evaluator(searcher, leaf);
    return evaluator == null ? 0 : evaluator.docCount();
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
