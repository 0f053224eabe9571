package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.sets.NodeSet;

/** The context node, where a path inside a computed expression starts. */
public final class ContextNode extends NodeOp {
  private final double size;

  /**
   * @param size about how many context nodes the leaf has; estimates are sums over them all
   */
  public ContextNode(Workspace workspace, double size) {
    super(workspace);
    this.size = size;
  }

  @Override
  public void select(NodeSet out) {
    out.only(workspace.node());
  }

  @Override
  public boolean isContextual() {
    return true;
  }

  @Override
  public double size() {
    return size;
  }

  @Override
  public double cost() {
    return size;
  }

  @Override
  public void describe(PlanText text) {
    text.add("context node", size);
  }
}
