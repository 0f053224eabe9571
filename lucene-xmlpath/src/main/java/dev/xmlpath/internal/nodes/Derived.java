package dev.xmlpath.internal.nodes;

import java.io.IOException;

/** An operator that is computed from all the members of another, and cannot be probed. */
abstract class Derived extends NodeOp {
  final NodeOp input;

  Derived(NodeOp input) {
    super(input.workspace);
    this.input = input;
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
    return input.cost() + TREE_READ * input.size();
  }
}
