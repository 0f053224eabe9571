package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;

/**
 * Finds the members of a target along an axis from some nodes. Asked again and again, as inside a
 * predicate, it settles on all members of the target, which then serve for the whole document.
 */
public final class Reach {
  /** The fixed cost of reaching out from one set. */
  private static final double REACH = 500;

  /** The cost of each node that is found. */
  private static final double REACHED_NODE = 10;

  private final Relation relation;
  private final NodeOp target;
  private int epoch = -1;
  private double spent;
  private boolean whole;

  public Reach(Relation relation, NodeOp target) {
    this.relation = relation;
    this.target = target;
  }

  /** Produces the members or more, or returns false if what it produced last still serves. */
  public boolean renew(NodeOp op, NodeSet from, NodeSet out) throws IOException {
    if (epoch != op.workspace.epoch()) {
      epoch = op.workspace.epoch();
      spent = 0;
      whole = false;
    }
    if (whole) {
      return false;
    }
    whole = spent > target.cost() / op.workspace.docCount();
    if (whole) {
      target.select(out);
    } else {
      relation.reach(op, from, target.base(), out);
      spent += REACH + REACHED_NODE * out.size;
      target.filter(out);
    }
    return true;
  }
}
