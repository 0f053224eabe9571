package dev.xmlpath.internal.nodes;

import java.io.IOException;

/** Being in another set too, such as the nodes with some value. */
public final class Member extends Condition {
  private final NodeOp other;
  private final Estimate estimate;

  private Member(NodeOp base, NodeOp other) {
    super(base);
    this.other = other;
    double selectivity = part(other.size(), base);
    double probing =
        base.size() * Math.min(other.probeCost(), 100) + selectivity * other.filterCost();
    double drive =
        other.cost() + Math.min(other.size() * base.probeCost(), base.cost() + 2 * base.size());
    estimate = new Estimate(selectivity, probing, other.cost() + 2 * base.size(), drive);
  }

  public static Condition of(NodeOp base, NodeOp other) {
    return other instanceof Nothing ? new Constant(base, false) : new Member(base, other);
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
