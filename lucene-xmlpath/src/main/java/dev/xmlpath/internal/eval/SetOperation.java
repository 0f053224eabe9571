package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.Costs;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;

/** {@code intersect} and {@code except}. The right side is evaluated only if the left has nodes. */
public final class SetOperation extends NodeOp {
  private final NodeOp left;
  private final NodeOp right;
  private final PerDocument.Source<NodeSet> rightNodes;
  private final boolean intersects;

  public SetOperation(NodeOp left, NodeOp right, boolean intersects) {
    super(left.workspace);
    this.left = left;
    this.right = right;
    this.intersects = intersects;
    NodeSet buffer = new NodeSet();
    PerDocument.Source<NodeSet> nodes =
        () -> {
          right.select(buffer);
          return buffer;
        };
    rightNodes = right.isContextual() ? nodes : new PerDocument<>(workspace, nodes)::get;
  }

  @Override
  public void select(NodeSet out) throws IOException {
    left.select(out);
    if (out.isEmpty()) {
      return;
    }
    NodeSet others = rightNodes.get();
    int kept = 0;
    for (int i = 0, at = 0; i < out.size(); i++) {
      at = others.seek(at, out.get(i));
      if ((at < others.size() && others.get(at) == out.get(i)) == intersects) {
        out.set(kept++, out.get(i));
      }
    }
    workspace.work(out.size());
    out.truncate(kept);
  }

  @Override
  public int nextDoc(int target) throws IOException {
    return left.nextDoc(target);
  }

  @Override
  public boolean isContextual() {
    return left.isContextual() || right.isContextual();
  }

  @Override
  public double size() {
    return intersects ? Math.min(left.size(), right.size()) : left.size();
  }

  @Override
  public double cost() {
    return left.cost() + right.cost() + Costs.MERGE * left.size();
  }

  @Override
  public void describe(PlanText text) {
    text.add(
        intersects ? "intersect" : "except",
        size(),
        () -> {
          left.describe(text);
          right.describe(text);
        });
  }
}
