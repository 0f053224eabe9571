package dev.xmlpath.internal.conditions;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.sets.NodeSet;

/** A condition that the plan has decided already. */
public final class Constant extends Condition {
  private final boolean value;

  public Constant(NodeOp base, boolean value) {
    super(base);
    this.value = value;
  }

  public static boolean isTrue(Condition condition) {
    return condition instanceof Constant constant && constant.value;
  }

  public static boolean isFalse(Condition condition) {
    return condition instanceof Constant constant && !constant.value;
  }

  @Override
  public void retain(NodeSet set) {
    if (!value) {
      set.clear();
    }
  }

  @Override
  public Estimate estimate() {
    return new Estimate(value ? 1 : 0, 0, 0, NodeOp.NEVER);
  }

  @Override
  public void describe(PlanText text) {
    text.add(value ? "always" : "never", size());
  }
}
