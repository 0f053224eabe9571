package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.function.Supplier;

/** The nodes that pass a test for which there is no term, such as {@code *} or {@code text()}. */
public final class TreeScan extends NodeOp {
  /** About how many nodes are read to find the members near one node. */
  private static final int READS_PER_PROBE = 4;

  private static final double OPEN_TREE = 600;

  /** Fewer nodes than this are read one by one. */
  private static final int FEW = 12;

  private final Supplier<String> description;
  private final NodeMatcher matcher;
  private final int[] types = new int[TreeReader.RUN];
  private final double size;
  private final double allNodes;

  /**
   * @param size about how many of the members can matter to the query
   * @param allNodes about how many nodes the leaf has
   */
  public TreeScan(
      Workspace workspace,
      Supplier<String> description,
      NodeMatcher matcher,
      double size,
      double allNodes) {
    super(workspace);
    this.description = description;
    this.matcher = matcher;
    this.size = size;
    this.allNodes = allNodes;
  }

  @Override
  public void select(NodeSet out) throws IOException {
    out.clear();
    append(matcher.open(), 0, Ranges.OPEN, out);
  }

  @Override
  public boolean tryEdge(boolean last, int count, NodeSet out) throws IOException {
    TreeReader tree = matcher.open();
    out.clear();
    for (int i = 0, all = tree.nodeCount(); i < all && out.size < count; i++) {
      int node = last ? all - 1 - i : i;
      if (matcher.matches(tree, node)) {
        out.add(node);
      }
      workspace.work(1);
    }
    if (last) {
      out.reverseFrom(0);
    }
    return true;
  }

  /** Lists for each member of another operator its nearest sibling among these nodes, or -1. */
  void nearestSiblings(NodeOp op, NodeSet from, boolean following, NodeSet out) throws IOException {
    TreeReader tree = matcher.open();
    NodeSet parents = workspace.take();
    op.uppers(from, 1, parents);
    if (following) {
      op.ends(from, out);
    } else {
      out.copyFrom(from);
    }
    for (int i = 0; i < from.size; i++) {
      out.nodes[i] =
          following
              ? after(tree, out.nodes[i], parents.nodes[i])
              : before(tree, out.nodes[i], parents.nodes[i]);
    }
    workspace.release(parents);
  }

  private int after(TreeReader tree, int end, int parent) {
    for (int at = end + 1;
        at < tree.nodeCount() && tree.parent(at) == parent;
        at = tree.end(at) + 1) {
      if (matcher.matches(tree, at)) {
        return at;
      }
    }
    return -1;
  }

  private int before(TreeReader tree, int node, int parent) {
    for (int at = node - 1; at > parent; at--) {
      for (int up = tree.parent(at); up > parent; up = tree.parent(at)) {
        at = up;
      }
      if (matcher.matches(tree, at)) {
        return at;
      }
    }
    return -1;
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    if (set.isEmpty()) {
      return;
    }
    TreeReader tree = matcher.open();
    int kept = 0;
    for (int i = 0; i < set.size; i++) {
      if (matcher.matches(tree, set.nodes[i])) {
        set.nodes[kept++] = set.nodes[i];
      }
    }
    workspace.work(set.size);
    set.size = kept;
  }

  @Override
  void below(NodeOp upperOp, NodeSet uppers, int levels, NodeSet out) throws IOException {
    if (levels != 1) {
      super.below(upperOp, uppers, levels, out);
      return;
    }
    TreeReader tree = matcher.open();
    boolean attributes = matcher.acceptsOnlyAttributes();
    out.clear();
    for (int i = 0; i < uppers.size; i++) {
      int end = tree.end(uppers.nodes[i]);
      int visited = 1;
      for (int child = uppers.nodes[i] + 1; child <= end; child = tree.end(child) + 1, visited++) {
        if (matcher.matches(tree, child)) {
          out.add(child);
        } else if (attributes && tree.kind(child) < Kinds.ATTRIBUTE) {
          break;
        }
      }
      workspace.work(visited);
    }
    workspace.sortDistinct(out);
  }

  @Override
  void within(Ranges ranges, NodeSet out) throws IOException {
    TreeReader tree = matcher.open();
    out.clear();
    for (int i = 0; i < ranges.size(); i++) {
      append(tree, ranges.starts().nodes[i] + 1, ranges.ends().nodes[i], out);
    }
  }

  private void append(TreeReader tree, int first, int last, NodeSet out) {
    int end = Math.min(last, tree.nodeCount() - 1);
    if (end - first > tree.typeCount() && !matcher.matchesAny(tree)) {
      return;
    }
    int node = first;
    for (int count; end - node >= FEW; node += count) {
      count = Math.min(tree.readTypes(node, types), end + 1 - node);
      matcher.appendRun(tree, node, types, count, out);
      workspace.work(count);
    }
    workspace.work(FEW);
    for (; node <= end; node++) {
      if (matcher.matches(tree, node)) {
        out.add(node);
      }
    }
  }

  @Override
  public double size() {
    return size;
  }

  @Override
  public double cost() {
    return Costs.TREE_STEP * allNodes + OPEN_TREE * workspace.docCount();
  }

  @Override
  public double probeCost() {
    // Among small documents, nearly every probe opens another tree.
    return READS_PER_PROBE * Costs.TREE_READ
        + OPEN_TREE * Math.min(1, workspace.docCount() / Math.max(1, size));
  }

  @Override
  public void describe(PlanText text) {
    text.add("walk the tree for " + description.get(), size());
  }
}
