package dev.xmlpath.internal.conditions;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.Costs;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;

/** Keeps the nodes that have text other than white space, for which nothing is decoded. */
public final class TextCheck extends Condition {
  private final boolean own;
  private final Estimate estimate;

  /**
   * The base has no namespace nodes. Attributes, comments and instructions count as having no text.
   *
   * @param own whether only the text nodes among a node's children count
   */
  public TextCheck(NodeOp base, boolean own) {
    super(base);
    this.own = own;
    double cost = (own ? 3 : 2) * Costs.TREE_READ * base.size();
    estimate = new Estimate(Costs.UNKNOWN_SELECTIVITY, cost, NodeOp.NEVER, NodeOp.NEVER);
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    TreeReader tree = workspace.tree();
    int kept = 0;
    for (int i = 0; i < set.size; i++) {
      int node = set.nodes[i];
      if (own ? hasOwnText(tree, node) : hasText(tree, node, tree.end(node) + 1)) {
        set.nodes[kept++] = node;
      }
    }
    workspace.work(set.size);
    set.size = kept;
  }

  /** Of the children without nodes below them, only text nodes have any text. */
  private boolean hasOwnText(TreeReader tree, int node) {
    if (!tree.vocabulary().mayHaveOwnText(tree.type(node))) {
      return false;
    }
    int last = tree.end(node);
    for (int child = node + 1, next; child <= last; child = next) {
      next = tree.end(child) + 1;
      if (next == child + 1 && hasText(tree, child, next)) {
        return true;
      }
    }
    workspace.work(1 + ((last - node) >>> 4));
    return false;
  }

  private boolean hasText(TreeReader tree, int node, int beyond) {
    int from = tree.textOffset(node);
    int to = tree.textOffset(beyond);
    workspace.work(1 + ((to - from) >>> 8));
    return from < to && !tree.textPool().isBlank(from, to);
  }

  @Override
  public Estimate estimate() {
    return estimate;
  }

  @Override
  public void describe(PlanText text) {
    text.add(own ? "has a text child that is not blank" : "is not blank", size());
  }
}
