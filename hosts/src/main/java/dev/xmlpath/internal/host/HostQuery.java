package dev.xmlpath.internal.host;

import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.jspecify.annotations.Nullable;

/**
 * An XPath query that stops and fails in a host's terms, and carries the request for nodes to where
 * hits are fetched. It meets its searcher only in the weight, since caches keep queries as keys.
 */
public final class HostQuery extends Query implements Accountable {
  private final XmlPathQuery xpath;
  private final @Nullable NodesRequest nodes;
  private final QueryGuard guard;

  public HostQuery(XmlPathQuery xpath, @Nullable NodesRequest nodes, QueryGuard guard) {
    this.xpath = xpath;
    this.nodes = nodes;
    this.guard = guard;
  }

  /** Finds those in some queries, leaving out what they must not match. */
  public static Set<HostQuery> within(Collection<? extends @Nullable Query> queries) {
    return within(queries, parent -> List.of());
  }

  /**
   * The same, where some queries hide parts of themselves.
   *
   * @param unvisited gives the parts that a query does not show to visitors
   */
  public static Set<HostQuery> within(
      Collection<? extends @Nullable Query> queries, Function<Query, List<Query>> unvisited) {
    Set<HostQuery> found = new LinkedHashSet<>();
    QueryVisitor visitor =
        new QueryVisitor() {
          @Override
          public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
            if (parent instanceof HostQuery own) {
              found.add(own);
            }
            unvisited.apply(parent).forEach(part -> part.visit(this));
            return super.getSubVisitor(occur, parent);
          }
        };
    for (Query query : queries) {
      if (query != null) {
        query.visit(visitor);
      }
    }
    return found;
  }

  public XmlPathQuery xpath() {
    return xpath;
  }

  @Nullable NodesRequest nodes() {
    return nodes;
  }

  @Override
  public Query rewrite(IndexSearcher searcher) throws IOException {
    try {
      Query answer = Percolation.answer(xpath, searcher, guard);
      return answer == null ? this : answer;
    } catch (XPathException e) {
      throw guard.refusal(e);
    }
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    XmlPathQuery limited = xpath.withTimeout(guard.timeout(searcher));
    return new GuardedWeight(this, guard, () -> limited.createWeight(searcher, scoreMode, boost));
  }

  /** Shows the XPath query as a part, which is where highlighters look for it. */
  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(xpath.field())) {
      xpath.visit(visitor.getSubVisitor(BooleanClause.Occur.MUST, this));
    }
  }

  @Override
  public long ramBytesUsed() {
    return xpath.ramBytesUsed();
  }

  @Override
  public String toString(String defaultField) {
    return xpath.toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HostQuery that
        && xpath.equals(that.xpath)
        && Objects.equals(nodes, that.nodes);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), xpath, nodes);
  }
}
