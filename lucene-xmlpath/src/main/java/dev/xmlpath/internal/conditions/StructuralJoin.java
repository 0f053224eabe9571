package dev.xmlpath.internal.conditions;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.Costs;
import dev.xmlpath.internal.nodes.Neighbours;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Nothing;
import dev.xmlpath.internal.nodes.Relation;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The structural semi-join: having a node of another set as parent, descendant, sibling and so on.
 * Pairs are never listed. Keeping the other side is the same join with the inverse relation.
 */
public final class StructuralJoin extends Condition {
  /** Up to this many nodes, a set looks to its side node by node. */
  private static final int FEW = 64;

  private final Relation relation;
  private final Relation inverse;
  private final NodeOp other;
  private final Estimate estimate;
  private @Nullable Neighbours neighbours;

  private StructuralJoin(NodeOp base, Relation relation, NodeOp other) {
    super(base);
    this.relation = relation;
    this.inverse = relation.inverse();
    this.other = other;
    double selectivity =
        relation.leadsDown() ? part(other.size(), base) : part(other.size(), other.base());
    double merging = Costs.MERGE * (base.size() + other.size());
    double reaching =
        Math.min(
            other.size() * base.probeCost() + selectivity * base.size(), base.cost() + merging);
    estimate =
        new Estimate(
            selectivity,
            Math.max(1, base.size()) * other.probeCost() + other.filterCost(),
            other.cost() + merging,
            other.cost() + reaching);
  }

  /** The condition that a member of {@code base} has a member of {@code other} as its relation. */
  public static Condition of(NodeOp base, Relation relation, NodeOp other) {
    return other instanceof Nothing
        ? new Constant(base, false)
        : new StructuralJoin(base, relation, other);
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    double share = base.share(set);
    if (relation.isSideways() && set.size < FEW && share < 0.5 && !other.isContextual()) {
      retainFew(set);
      return;
    }
    NodeSet others = workspace.take();
    if (other.probeCost() >= NodeOp.NEVER || other.cost() < share * estimate.perNode()) {
      other.select(others);
    } else {
      relation.reach(base, set, other.base(), others);
      other.filter(others);
    }
    if (others.isEmpty()) {
      set.clear();
    } else {
      relation.keep(base, set, other.base(), others);
    }
    workspace.release(others);
  }

  /** Small sets may come once for every context node, and each has many nodes to its side. */
  private void retainFew(NodeSet set) throws IOException {
    if (neighbours == null) {
      neighbours = new Neighbours(relation, other);
    }
    neighbours.prepare(base, set);
    int kept = 0;
    for (int i = 0; i < set.size; i++) {
      if (neighbours.moveTo(i) > 0) {
        set.nodes[kept++] = set.nodes[i];
      }
    }
    set.size = kept;
  }

  @Override
  public void drive(NodeSet out) throws IOException {
    NodeSet others = workspace.take();
    other.select(others);
    if (others.isEmpty()) {
      out.clear();
    } else {
      inverse.reach(other.base(), others, base, out);
    }
    workspace.release(others);
  }

  @Override
  public int nextDoc(int target) throws IOException {
    return other.nextDoc(target);
  }

  @Override
  boolean isContextual() {
    return other.isContextual();
  }

  @Override
  public Estimate estimate() {
    return estimate;
  }

  @Override
  public void describe(PlanText text) {
    text.addJoin("join: has " + relation, size(), () -> other.describe(text));
  }
}
