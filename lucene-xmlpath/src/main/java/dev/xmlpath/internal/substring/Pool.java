package dev.xmlpath.internal.substring;

import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.tree.PoolReader;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;

/**
 * The two places where a tree keeps strings. A node's range in the one that is not its own is
 * empty.
 */
public enum Pool {
  /** Of text nodes, and so of elements and documents. */
  TEXT,
  /** Of attributes, comments and instructions. */
  VALUES;

  PoolReader reader(TreeReader tree) {
    return this == TEXT ? tree.textPool() : tree.valuePool();
  }

  /** Where a node's range starts, which is where that of the nodes before it ends. */
  int offset(TreeReader tree, int node) {
    return this == TEXT ? tree.textOffset(node) : tree.valueOffset(node);
  }

  /** Lists for some members of an operator, at least one, the last node of their range. */
  void ends(NodeOp op, NodeSet members, NodeSet out) throws IOException {
    if (this == TEXT) {
      op.ends(members, out);
      // The document node may have an open end.
      out.set(0, Math.min(out.get(0), op.workspace.tree().nodeCount() - 1));
    } else {
      out.copyFrom(members);
    }
  }
}
