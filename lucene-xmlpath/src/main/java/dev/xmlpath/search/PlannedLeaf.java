package dev.xmlpath.search;

import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.plan.HitValues;
import dev.xmlpath.internal.plan.Planner;
import dev.xmlpath.internal.plan.SegmentPlan;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/** A query's plan for one segment, and the maker of its hits. */
final class PlannedLeaf {
  private final LeafReaderContext leaf;
  private final NodeQuery query;
  private final SegmentPlan plan;
  private final IdentityHashMap<XmlPathQuery, HitValues> expressions = new IdentityHashMap<>();

  /** Hits outlive the plan's visit to their document, so they read through one of their own. */
  private @Nullable OpenDocument hitsDocument;

  PlannedLeaf(LeafReaderContext leaf, NodeQuery query, SegmentPlan plan) {
    this.query = query;
    this.leaf = leaf;
    this.plan = plan;
  }

  /** Returns null if the segment has no XML in the query's field. */
  static @Nullable PlannedLeaf of(IndexSearcher searcher, NodeQuery query, LeafReaderContext leaf)
      throws IOException {
    SegmentPlan plan = query.plan(searcher, leaf);
    return plan == null ? null : new PlannedLeaf(leaf, query, plan);
  }

  SegmentPlan plan() {
    return plan;
  }

  int docBase() {
    return leaf.docBase;
  }

  /** Evaluates an expression at a node that the plan has just found. */
  Set<String> values(XmlPathQuery expression, int localDoc, int node) throws IOException {
    if (!expressions.containsKey(expression)) {
      Planner planner = plan.planner();
      expressions.put(
          expression,
          new HitValues(
              planner.with(expression.settings()), query.plan(planner), expression.expr()));
    }
    HitValues values = expressions.get(expression);
    return plan.evaluate(localDoc, () -> values.at(node));
  }

  /** The plan must have just found the node. */
  NodeHit hit(int localDoc, int node) {
    if (hitsDocument == null) {
      hitsDocument = new OpenDocument(Objects.requireNonNull(plan.segment()));
    }
    return NodeHit.of(hitsDocument, leaf.docBase, localDoc, node, plan.workspace());
  }
}
