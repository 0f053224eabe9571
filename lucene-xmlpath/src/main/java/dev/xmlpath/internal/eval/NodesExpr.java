package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.nodes.NamespaceNodes;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;

/** A compiled node-set expression. */
@FunctionalInterface
public interface NodesExpr {
  /**
   * Returns nodes in document order, valid until the next call. The caller must not change them.
   */
  NodeSet get() throws IOException;

  default int count() throws IOException {
    return get().size();
  }

  /** Returns the first node, or -1. */
  default int first() throws IOException {
    NodeSet nodes = get();
    return nodes.isEmpty() ? -1 : nodes.get(0);
  }

  /** The context node. */
  static NodesExpr context(Workspace workspace) {
    NodeSet node = new NodeSet();
    return () -> {
      node.only(workspace.node());
      return node;
    };
  }

  /** The first node of an operator that has no namespace nodes, and perhaps some after it. */
  static NodesExpr firstOf(NodeOp op) {
    NodeSet nodes = new NodeSet();
    return () -> {
      op.selectEdge(false, 1, nodes);
      return nodes;
    };
  }

  static NodesExpr of(Workspace workspace, NodeOp op) {
    NodeSet nodes = new NodeSet();
    return () -> {
      op.select(nodes);
      NamespaceNodes.toDocumentOrder(workspace, nodes);
      return nodes;
    };
  }
}
