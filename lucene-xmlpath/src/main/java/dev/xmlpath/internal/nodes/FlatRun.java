package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.sets.NodeSet;

/** Some context nodes of which none lies inside another, so that what is below each is its own. */
public final class FlatRun extends NodeOp {
  private final NodeSet nodes = new NodeSet();
  private final NodeSet ends = new NodeSet();
  private final double size;

  /**
   * @param size about how many context nodes the leaf has
   */
  public FlatRun(Workspace workspace, double size) {
    super(workspace);
    this.size = size;
  }

  /** Becomes the longest such run that starts at an index of a set, and returns where it stops. */
  int take(NodeSet set, NodeSet setEnds, int from) {
    int to = from + 1;
    while (to < set.size && set.nodes[to] > setEnds.nodes[to - 1]) {
      to++;
    }
    System.arraycopy(set.nodes, from, nodes.resize(to - from), 0, to - from);
    System.arraycopy(setEnds.nodes, from, ends.resize(to - from), 0, to - from);
    return to;
  }

  @Override
  public void select(NodeSet out) {
    out.copyFrom(nodes);
  }

  @Override
  public void ends(NodeSet members, NodeSet out) {
    int[] found = out.resize(members.size);
    for (int i = 0, at = 0; i < members.size; i++) {
      at = nodes.seek(at, members.nodes[i]);
      found[i] = ends.nodes[at++];
    }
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
    text.add("context nodes", size);
  }
}
