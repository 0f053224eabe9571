package dev.xmlpath.internal.saxon;

import dev.xmlpath.internal.xdm.IndexedNode;
import dev.xmlpath.internal.xdm.IndexedTree;
import net.sf.saxon.om.NoElementsSpaceStrippingRule;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.SpaceStrippingRule;
import net.sf.saxon.trans.XsltController;
import net.sf.saxon.tree.wrapper.SpaceStrippedDocument;
import net.sf.saxon.tree.wrapper.SpaceStrippedNode;
import org.jspecify.annotations.Nullable;

/** Stored nodes as a stylesheet with {@code xsl:strip-space} sees them. */
final class Views {
  private static final String KEY = Views.class.getName();

  private Views() {}

  /** Returns null for white space that the stylesheet strips. */
  static @Nullable NodeInfo of(IndexedNode node, XsltController controller) {
    SpaceStrippingRule rule = controller.getSpaceStrippingRule();
    if (rule == null || rule instanceof NoElementsSpaceStrippingRule) {
      return node;
    }
    // One view for each tree and with its number, so that nodes keep their identity and order.
    IndexedTree tree = node.tree();
    SpaceStrippedDocument view = (SpaceStrippedDocument) tree.getUserData(KEY);
    if (view == null) {
      view = new SpaceStrippedDocument(tree, rule);
      view.setDocumentNumber(tree.getDocumentNumber());
      tree.setUserData(KEY, view);
    }
    return SpaceStrippedNode.isPreservedNode(node, view, node.getParent()) ? view.wrap(node) : null;
  }
}
