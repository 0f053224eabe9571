package dev.xmlpath.internal.conditions;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;

/** Something that is true of some members of a base operator, whatever their positions. */
public abstract class Condition {
  protected final NodeOp base;
  protected final Workspace workspace;

  /**
   * What a condition yields and costs in a whole leaf.
   *
   * @param selectivity the part of the base that passes
   * @param perNode the cost of checking the whole base node by node
   * @param bulk the cost of checking any number of nodes at once, or {@link NodeOp#NEVER}
   * @param drive the cost of {@link #drive}, or {@link NodeOp#NEVER}
   */
  public record Estimate(double selectivity, double perNode, double bulk, double drive) {
    /** The cost of checking a part of the base. */
    public double retainCost(double share) {
      return Math.min(bulk, share * perNode);
    }
  }

  protected Condition(NodeOp base) {
    this.base = base;
    this.workspace = base.workspace;
  }

  /** Keeps the nodes that meet the condition. They are members of the base, and at least one. */
  public abstract void retain(NodeSet set) throws IOException;

  /** Produces all members of the base that meet the condition, if it can without reading all. */
  public void drive(NodeSet out) throws IOException {
    base.select(out);
    if (!out.isEmpty()) {
      retain(out);
    }
  }

  /** As {@link NodeOp#nextDoc}. It must not move the base. */
  public int nextDoc(int target) throws IOException {
    return target;
  }

  /** Whether it ties the base to the context node. Such a condition always drives. */
  boolean isContextual() {
    return false;
  }

  /** Is asked often, so it is computed once. */
  public abstract Estimate estimate();

  public abstract void describe(PlanText text);

  /** The estimated number of nodes that pass. */
  protected final double size() {
    return base.size() * estimate().selectivity();
  }

  /** A selectivity: the part of the base that so many nodes are. */
  protected static double part(double nodes, NodeOp base) {
    return Math.min(1, nodes / Math.max(1, base.size()));
  }
}
