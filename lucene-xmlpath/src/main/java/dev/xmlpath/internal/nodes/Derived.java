package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;

/** An operator that is computed from all the members of another, and cannot be probed. */
abstract class Derived extends NodeOp {
  static final int FIRST_TIDY = 1 << 16;

  final NodeOp input;

  Derived(NodeOp input) {
    super(input.workspace);
    this.input = input;
  }

  /**
   * Drops the repeats from a list that has outgrown a limit, since many context nodes may reach the
   * same nodes. Returns the next limit.
   */
  final int tidy(NodeSet list, int limit) {
    if (list.size <= limit) {
      return limit;
    }
    workspace.sortDistinct(list);
    return Math.max(limit, 2 * list.size);
  }

  @Override
  public int nextDoc(int target) throws IOException {
    return input.nextDoc(target);
  }

  @Override
  public boolean isContextual() {
    return input.isContextual();
  }

  @Override
  public double size() {
    return input.size();
  }

  @Override
  public double cost() {
    return input.cost() + Costs.TREE_READ * input.size();
  }
}
