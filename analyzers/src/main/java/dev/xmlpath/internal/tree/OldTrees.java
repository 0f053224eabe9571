package dev.xmlpath.internal.tree;

/** Gives small trees of version 1 the layout of a record, which that version lacks. */
final class OldTrees {
  private OldTrees() {}

  /** Whether a tree is of version 1, small, and without stored labels. */
  static boolean mayBeRecord(TreeReader tree) {
    return (tree.input().readLong(0) >>> Short.SIZE & 0xFF) == 1
        && tree.nodeCount() <= RecordFormat.MAX_NODES
        && (int) tree.input().readLong(tree.section(TreeFormat.STEPS_AT)) == 0;
  }

  /** Builds such a tree again. */
  static TreeBytes rebuild(TreeReader tree) {
    TreeBuilder builder = new TreeBuilder();
    if (tree.isXml11()) {
      builder.xml11();
    }
    for (int node = 1, open = 0; node < tree.nodeCount(); node++) {
      int type = tree.type(node);
      String local = tree.localName(type);
      switch (tree.kind(node)) {
        case Kinds.ELEMENT -> {
          builder.startElement(tree.prefix(type), tree.uri(type), local);
          open = node;
        }
        case Kinds.ATTRIBUTE ->
            builder.attribute(
                tree.prefix(type), tree.uri(type), local, tree.value(node), tree.typeIsId(type));
        case Kinds.NAMESPACE -> builder.namespace(local, tree.value(node));
        case Kinds.COMMENT -> builder.comment(tree.value(node));
        case Kinds.INSTRUCTION -> builder.instruction(local, tree.value(node));
        default -> builder.text(tree.value(node));
      }
      for (; open > 0 && tree.end(open) == node; open = tree.parent(open)) {
        builder.endElement();
      }
    }
    return builder.finish();
  }
}
