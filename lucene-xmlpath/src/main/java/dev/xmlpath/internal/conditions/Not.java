package dev.xmlpath.internal.conditions;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;

/** The opposite of a condition. It can neither drive nor rule out a document. */
public final class Not extends Condition {
  /** The operand's estimate is an upper bound, so its opposite is never taken for empty. */
  private static final double LEAST_SELECTIVITY = 0.2;

  private final Condition negated;
  private final Estimate estimate;

  private Not(Condition negated) {
    super(negated.base);
    this.negated = negated;
    Estimate one = negated.estimate();
    // The selectivity is an upper bound, so its complement may be far too low.
    estimate =
        new Estimate(
            Math.max(LEAST_SELECTIVITY, 1 - one.selectivity()),
            one.perNode(),
            one.bulk(),
            NodeOp.NEVER);
  }

  public static Condition of(Condition condition) {
    if (condition instanceof Constant) {
      return new Constant(condition.base, Constant.isFalse(condition));
    }
    return condition instanceof Not not ? not.negated : new Not(condition);
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    NodeSet unwanted = workspace.take();
    unwanted.copyFrom(set);
    negated.retain(unwanted);
    set.removeSubset(unwanted);
    workspace.release(unwanted);
  }

  @Override
  public Estimate estimate() {
    return estimate;
  }

  @Override
  public void describe(PlanText text) {
    text.add("not", size(), () -> negated.describe(text));
  }
}
