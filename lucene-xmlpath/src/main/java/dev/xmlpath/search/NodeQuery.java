package dev.xmlpath.search;

import dev.xmlpath.internal.index.XmlSegment;
import dev.xmlpath.internal.plan.Planned;
import dev.xmlpath.internal.plan.Planner;
import dev.xmlpath.internal.plan.SegmentPlan;
import dev.xmlpath.internal.plan.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * A query that selects nodes in an XML field, and matches the documents where it selects any. To
 * get the nodes themselves, give it to an {@link XmlSearcher}. Immutable.
 */
public abstract sealed class NodeQuery extends Query
    permits XmlPathQuery, PathLookupQuery, StructuralJoinQuery, NodeSetQuery {
  private final String field;

  NodeQuery(String field) {
    this.field = Objects.requireNonNull(field, "field");
  }

  /** Returns the field that holds the XML. */
  public final String field() {
    return field;
  }

  abstract Planned plan(Planner planner) throws IOException;

  /** The settings that planning starts with. */
  Settings settings() {
    return Settings.DEFAULT;
  }

  /** What stops an evaluation. */
  @Nullable QueryTimeout timeout(IndexSearcher searcher) {
    return searcher.getTimeout();
  }

  /** Returns null if the segment has no XML in the field. */
  final @Nullable Planner planner(IndexSearcher searcher, LeafReaderContext leaf)
      throws IOException {
    XmlSegment segment = XmlSegment.open(leaf.reader(), field);
    return segment == null ? null : Planner.of(segment, settings(), timeout(searcher));
  }

  /** Returns null if the segment has no XML in the field. */
  final @Nullable SegmentPlan plan(IndexSearcher searcher, LeafReaderContext leaf)
      throws IOException {
    Planner planner = planner(searcher, leaf);
    return planner == null ? null : new SegmentPlan(planner, plan(planner).op());
  }

  /** Plans this query as part of another. */
  final Planned planOperand(Planner planner) throws IOException {
    Planned planned = plan(planner.with(settings()));
    if (planned.shape().mayBeNamespace()) {
      throw new IllegalArgumentException("namespace nodes cannot be joined or combined: " + this);
    }
    return planned;
  }

  /** Returns the field that the operands share. */
  static String fieldOf(List<NodeQuery> operands) {
    if (operands.isEmpty()) {
      throw new IllegalArgumentException("at least one operand is needed");
    }
    String field = operands.get(0).field();
    for (NodeQuery operand : operands) {
      if (!operand.field().equals(field)) {
        throw new IllegalArgumentException(
            "operands must share one field: " + field + " and " + operand.field());
      }
      if (operand instanceof XmlPathQuery xpath && !xpath.selectsNodes()) {
        throw new IllegalArgumentException("an operand must select nodes: " + operand);
      }
    }
    return field;
  }

  final String withField(String defaultField, String text) {
    return field.equals(defaultField) ? text : field + ":" + text;
  }

  @Override
  public final Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    return new NodeWeight(this, searcher, scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(field)) {
      visitor.visitLeaf(this);
    }
  }
}
