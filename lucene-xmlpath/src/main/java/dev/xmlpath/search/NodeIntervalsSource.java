package dev.xmlpath.search;

import dev.xmlpath.internal.engine.Evaluator;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.queries.intervals.IntervalIterator;
import org.apache.lucene.queries.intervals.IntervalMatchesIterator;
import org.apache.lucene.queries.intervals.IntervalsSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.jspecify.annotations.Nullable;

/** See {@link XmlIntervals#nodes}. */
final class NodeIntervalsSource extends IntervalsSource {

  private final NodeQuery query;

  NodeIntervalsSource(NodeQuery query) {
    this.query = query;
  }

  @Override
  public @Nullable IntervalIterator intervals(String field, LeafReaderContext leaf)
      throws IOException {
    Evaluator evaluator = query.evaluator(new IndexSearcher(leaf.reader()), leaf);
    return evaluator == null ? null : new NodeIntervals(evaluator);
  }

  @Override
  public @Nullable IntervalMatchesIterator matches(String field, LeafReaderContext leaf, int doc)
      throws IOException {
    IntervalIterator intervals = intervals(field, leaf);
    return intervals == null || intervals.advance(doc) != doc ? null : new Matches(intervals);
  }

  @Override
  public void visit(String field, QueryVisitor visitor) {
    query.visit(visitor);
  }

  @Override
  public int minExtent() {
    return 1;
  }

  @Override
  public Collection<IntervalsSource> pullUpDisjunctions() {
    return List.of(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NodeIntervalsSource that && query.equals(that.query);
  }

  @Override
  public int hashCode() {
    return query.hashCode() + 1;
  }

  @Override
  public String toString() {
    return "NODES(" + query + ")";
  }

  private final class Matches implements IntervalMatchesIterator {
    private final IntervalIterator intervals;

    Matches(IntervalIterator intervals) {
      this.intervals = intervals;
    }

    @Override
    public boolean next() throws IOException {
      return intervals.nextInterval() != IntervalIterator.NO_MORE_INTERVALS;
    }

    @Override
    public int startPosition() {
      return intervals.start();
    }

    @Override
    public int endPosition() {
      return intervals.end();
    }

    @Override
    public int gaps() {
      return 0;
    }

    @Override
    public int width() {
      return intervals.width();
    }

    @Override
    public int startOffset() {
      return -1;
    }

    @Override
    public int endOffset() {
      return -1;
    }

    @Override
    public @Nullable MatchesIterator getSubMatches() {
      return null;
    }

    @Override
    public Query getQuery() {
      return query;
    }
  }
}
