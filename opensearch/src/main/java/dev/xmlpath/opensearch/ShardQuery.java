package dev.xmlpath.opensearch;

import dev.xmlpath.search.XmlPathQuery;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;
import org.opensearch.search.query.QueryPhase.TimeExceededException;

/**
 * An XPath query that obeys a shard's timeout and cancellation, and carries the request for nodes
 * to the fetch phase. It meets its searcher only in the weight, since caches keep queries as keys.
 */
final class ShardQuery extends Query {
  private final XmlPathQuery xpath;
  private final @Nullable NodesRequest nodes;

  ShardQuery(XmlPathQuery xpath, @Nullable NodesRequest nodes) {
    this.xpath = xpath;
    this.nodes = nodes;
  }

  XmlPathQuery xpath() {
    return xpath;
  }

  @Nullable NodesRequest nodes() {
    return nodes;
  }

  /**
   * OpenSearch shows its limits to a query only through the searcher's reader, which throws when
   * asked for an iterator over terms once the search is cancelled or out of time.
   */
  QueryTimeout limitsOf(IndexSearcher searcher) throws IOException {
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      if (leaf.reader().terms(xpath.field()) != null) {
        return () -> touchTerms(leaf.reader());
      }
    }
    return () -> false;
  }

  private boolean touchTerms(LeafReader reader) {
    try {
      Objects.requireNonNull(Terms.getTerms(reader, xpath.field()).iterator());
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    Weight weight;
    try {
      weight = xpath.withTimeout(limitsOf(searcher)).createWeight(searcher, scoreMode, boost);
    } catch (TimeExceededException e) {
      return new TimedOut(this, e);
    }
    return new FilterWeight(this, weight) {
      @Override
      public @Nullable Scorer scorer(LeafReaderContext leaf) throws IOException {
        try {
          return in.scorer(leaf);
        } catch (TimeExceededException e) {
          return new TimedOut(getQuery(), e).scorer(leaf);
        }
      }
    };
  }

  /**
   * Holds a timeout back from planning until the first document. OpenSearch reports one as {@code
   * timed_out} only while it collects; before that, it is a failure of the shard.
   */
  private static final class TimedOut extends ConstantScoreWeight {
    private final TimeExceededException timeout;

    TimedOut(Query query, TimeExceededException timeout) {
      super(query, 0);
      this.timeout = timeout;
    }

    @Override
    public Scorer scorer(LeafReaderContext leaf) {
      TwoPhaseIterator failing =
          new TwoPhaseIterator(DocIdSetIterator.all(leaf.reader().maxDoc())) {
            @Override
            public boolean matches() {
              throw timeout;
            }

            @Override
            public float matchCost() {
              return 0;
            }
          };
      return new ConstantScoreScorer(this, 0, ScoreMode.COMPLETE, failing);
    }

    @Override
    public boolean isCacheable(LeafReaderContext leaf) {
      return false;
    }
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(xpath.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(String defaultField) {
    return xpath.toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ShardQuery that
        && xpath.equals(that.xpath)
        && Objects.equals(nodes, that.nodes);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), xpath, nodes);
  }
}
