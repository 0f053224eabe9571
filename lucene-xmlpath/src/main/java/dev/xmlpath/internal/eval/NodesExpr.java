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

  static NodesExpr of(Workspace workspace, NodeOp op) {
    NodeSet nodes = new NodeSet();
    return () -> {
      op.select(nodes);
      NamespaceNodes.toDocumentOrder(workspace, nodes);
      return nodes;
    };
  }
}
