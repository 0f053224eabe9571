package dev.xmlpath.internal.conditions;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.Costs;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Nothing;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import java.util.List;

/** The members of a base that meet a condition, found from whichever side is cheaper. */
public final class Filtered extends NodeOp {
  /** How many members of the base are tried first, when looking for an edge. */
  private static final int FIRST_WINDOW = 16;

  /** The part of the cost of finding all members that may be risked on finding an edge. */
  private static final double EDGE_RISK = 0.2;

  /** The same for a first batch, after which most callers go on to the rest. */
  private static final double BATCH_RISK = 0.01;

  private final NodeOp base;
  private final Condition condition;
  private final boolean contextual;
  private final boolean driven;
  private final double cost;

  private Filtered(NodeOp base, Condition condition) {
    super(base.workspace);
    this.base = base;
    this.condition = condition;
    contextual = base.isContextual() || condition.isContextual();
    Condition.Estimate estimate = condition.estimate();
    double scanning = base.cost() + estimate.retainCost(1);
    // Estimates are for the whole leaf, and say nothing about one context node.
    driven = condition.isContextual() || (!base.isContextual() && estimate.drive() < scanning);
    cost = driven ? estimate.drive() : scanning;
  }

  /** Narrows an operator by a condition that was built on its {@link #base}. */
  public static NodeOp of(NodeOp op, Condition condition) {
    if (op instanceof Nothing || Constant.isTrue(condition)) {
      return op;
    }
    if (Constant.isFalse(condition)) {
      return new Nothing(op.workspace);
    }
    return op instanceof Filtered filtered
        ? new Filtered(
            filtered.base, AllOf.of(filtered.base, List.of(filtered.condition, condition)))
        : new Filtered(op, condition);
  }

  @Override
  public void select(NodeSet out) throws IOException {
    if (driven) {
      condition.drive(out);
    } else {
      base.select(out);
      filter(out);
    }
  }

  @Override
  public boolean selectBatch(int done, NodeSet out) throws IOException {
    if (done == 0 && tryEdge(false, 2, BATCH_RISK, out)) {
      // One is held back, so that more are sure to follow.
      boolean more = out.size > 1;
      out.size -= more ? 1 : 0;
      return more;
    }
    super.selectBatch(0, out);
    out.keepEdge(true, out.size - done);
    return false;
  }

  @Override
  public boolean tryEdge(boolean last, int count, NodeSet out) throws IOException {
    return tryEdge(last, count, EDGE_RISK, out);
  }

  /** Filters ever more of the base's edge, while that costs little beside finding all members. */
  private boolean tryEdge(boolean last, int count, double risk, NodeSet out) throws IOException {
    double perNode = Costs.MERGE + filterCost() / Math.max(1, base.size());
    double most = contextual ? 0 : Math.min(1 << 24, risk * cost / workspace.docCount() / perNode);
    for (long window = Math.max(FIRST_WINDOW, 2L * count); window <= most; window *= 8) {
      if (!base.tryEdge(last, (int) window, out)) {
        break;
      }
      boolean all = out.size < window;
      filter(out);
      if (all || out.size >= count) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    base.retain(set);
    filter(set);
  }

  @Override
  public NodeOp base() {
    return base;
  }

  @Override
  public void filter(NodeSet set) throws IOException {
    if (!set.isEmpty()) {
      condition.retain(set);
    }
  }

  @Override
  public double filterCost() {
    return condition.estimate().perNode();
  }

  @Override
  public int nextDoc(int target) throws IOException {
    int doc = condition.nextDoc(target);
    return doc > target ? doc : base.nextDoc(target);
  }

  @Override
  public boolean isContextual() {
    return contextual;
  }

  @Override
  public double size() {
    return base.size() * condition.estimate().selectivity();
  }

  @Override
  public double cost() {
    return cost;
  }

  @Override
  public double probeCost() {
    return isContextual() ? NEVER : base.probeCost();
  }

  @Override
  public void describe(PlanText text) {
    text.add(
        driven ? "keep, starting from the condition" : "keep",
        size(),
        () -> {
          base.describe(text);
          condition.describe(text);
        });
  }
}
