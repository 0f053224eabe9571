package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.conditions.Condition;
import dev.xmlpath.internal.conditions.Constant;
import dev.xmlpath.internal.conditions.Filtered;
import dev.xmlpath.internal.nodes.NodeOp;

/**
 * An operator with the shape of its nodes.
 *
 * @param complete whether they are all the nodes on the shape's paths
 */
public record Planned(NodeOp op, Shape shape, boolean complete) {

  /** Keeps the nodes that meet a condition, built on the operator's base. */
  public Planned where(Condition condition) {
    return Constant.isTrue(condition) ? this : with(Filtered.of(op, condition));
  }

  /** Some of these nodes. */
  Planned with(NodeOp subset) {
    return new Planned(subset, shape, false);
  }
}
