package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.sets.NodeSet;

/**
 * The nodes that a predicate is being evaluated for, one after another. Knowing them all, it can
 * follow a path from all at once, and hand each node its part of the result.
 */
public final class Contexts {
  private final NodeSet nodes = new NodeSet();
  private final NodeOp op;
  private final boolean announced;
  private int index;
  private int version;

  private Contexts(NodeOp op, boolean announced) {
    this.op = op;
    this.announced = announced;
  }

  /** For members of an operator, which {@link #announce} names beforehand. */
  public static Contexts among(NodeOp op) {
    return new Contexts(op, true);
  }

  /** For where no more is known than the workspace's context node. */
  public static Contexts single(Workspace workspace) {
    return new Contexts(workspace.anyNodes(), false);
  }

  /** Names the next context nodes: a part of a set. */
  public void announce(NodeSet set, int from, int to) {
    System.arraycopy(set.nodes, from, nodes.resize(to - from), 0, to - from);
    version++;
  }

  /** Turns to one of the announced nodes. */
  public void moveTo(int index) {
    this.index = index;
  }

  /** Changes whenever the nodes do. Ask for it before them. */
  public int version() {
    if (!announced) {
      nodes.only(op.workspace.node());
      version++;
    }
    return version;
  }

  public NodeOp op() {
    return op;
  }

  public NodeSet nodes() {
    return nodes;
  }

  /** The place of the current node among {@link #nodes}. */
  public int index() {
    return index;
  }
}
