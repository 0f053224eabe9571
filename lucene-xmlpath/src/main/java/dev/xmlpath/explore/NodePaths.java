package dev.xmlpath.explore;

import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.IntsRefBuilder;

/**
 * Gives the nodes of one tree their paths without positions. It remembers the ancestors of the last
 * node, so nodes in document order cost a constant each, at any depth.
 */
final class NodePaths {

  /** One distinct path, spelled once. */
  private static final class Path {
    final String text;
    final Map<Integer, Path> childrenByType = new HashMap<>(4);

    Path(String text) {
      this.text = text;
    }
  }

  private record Open(int node, int end, Path path) {}

  private final TreeReader tree;
  private final List<Open> open = new ArrayList<>();
  private final IntsRefBuilder missing = new IntsRefBuilder();

  NodePaths(TreeReader tree) {
    this.tree = tree;
    open.add(new Open(0, tree.nodeCount(), new Path("")));
  }

  /** The path of a node; empty for the document. */
  String of(int node) {
    while (node < last().node || node > last().end) {
      open.remove(open.size() - 1);
    }
    missing.clear();
    for (int above = node; above != last().node; above = tree.parent(above)) {
      missing.append(above);
    }
    for (int i = missing.length() - 1; i >= 0; i--) {
      int step = missing.intAt(i);
      Path parent = last().path;
      Path path =
          parent.childrenByType.computeIfAbsent(
              tree.type(step), type -> new Path(parent.text + "/" + step(type)));
      open.add(new Open(step, tree.end(step), path));
    }
    return last().path.text;
  }

  private Open last() {
    return open.get(open.size() - 1);
  }

  private String step(int type) {
    int kind = tree.typeKind(type);
    return switch (kind) {
      case Kinds.TEXT -> "text()";
      case Kinds.COMMENT -> "comment()";
      case Kinds.INSTRUCTION -> "processing-instruction(" + tree.localName(type) + ")";
      default ->
          new Name(kind == Kinds.ATTRIBUTE, tree.uri(type), tree.localName(type))
              .shortened()
              .toString();
    };
  }
}
