package dev.xmlpath.internal.conditions;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.Costs;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Nothing;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;

/** Keeps the nodes that a second operator also selects, such as those with some value. */
public final class Intersection extends Condition {
  private final NodeOp other;
  private final Estimate estimate;

  private Intersection(NodeOp base, NodeOp other) {
    super(base);
    this.other = other;
    double selectivity = part(other.size(), base);
    double probing =
        base.size() * Math.min(other.probeCost(), Costs.PROBE) + selectivity * other.filterCost();
    double drive =
        other.cost()
            + Math.min(other.size() * base.probeCost(), base.cost() + Costs.MERGE * base.size());
    estimate = new Estimate(selectivity, probing, other.cost() + Costs.MERGE * base.size(), drive);
  }

  public static Condition of(NodeOp base, NodeOp other) {
    return other instanceof Nothing ? new Constant(base, false) : new Intersection(base, other);
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    other.retain(set);
  }

  @Override
  public void drive(NodeSet out) throws IOException {
    other.select(out);
    base.retain(out);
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
    text.add("is in", size(), () -> other.describe(text));
  }
}
