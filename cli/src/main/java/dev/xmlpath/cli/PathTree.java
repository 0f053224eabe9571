package dev.xmlpath.cli;

import dev.xmlpath.explore.PathStats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** Draws the structure summary as a tree. The counts come first, so that they line up. */
final class PathTree {
  private static final String COLUMNS = "%13s %10s %10s  ";

  private PathTree() {}

  static void print(Console console, List<PathStats> paths) throws IOException {
    console.println(String.format(Locale.ROOT, COLUMNS, "nodes", "docs", "repeats") + "path");
    BitSet followed = followedBySibling(paths);
    List<String> indents = new ArrayList<>(List.of(""));
    List<String> namespaces = new ArrayList<>(List.of(""));
    for (int i = 0; i < paths.size(); i++) {
      PathStats path = paths.get(i);
      indents.subList(path.depth(), indents.size()).clear();
      namespaces.subList(path.depth(), namespaces.size()).clear();
      String indent = indents.get(path.depth() - 1);
      boolean root = path.depth() == 1;
      indents.add(root ? "" : indent + (followed.get(i) ? "│  " : "   "));
      namespaces.add(path.name().substring(0, path.name().lastIndexOf('}') + 1));
      String name = name(path.name(), namespaces.get(path.depth() - 1));
      console
          .out()
          .write(
              counts(path)
                  + (root ? "" : indent + (followed.get(i) ? "├─ " : "└─ "))
                  + console.paint(
                      Terminal.Style.PLACE, Terminal.oneLine(console.withPrefixes(name))));
      console.endLine();
    }
  }

  /** As in XML, an element shows its namespace only where that differs from its parent's. */
  private static String name(String name, String inherited) {
    if (inherited.isEmpty() || name.startsWith("@")) {
      return name;
    } else if (name.startsWith(inherited)) {
      return name.substring(inherited.length());
    }
    return name.startsWith("Q{") ? name : "Q{}" + name;
  }

  private static String counts(PathStats path) {
    String repeats = path.maxRepeats() > 1 ? number(path.maxRepeats()) : "";
    return String.format(Locale.ROOT, COLUMNS, number(path.nodes()), number(path.docs()), repeats);
  }

  private static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  private static BitSet followedBySibling(List<PathStats> paths) {
    BitSet followed = new BitSet();
    BitSet depthsSeen = new BitSet();
    for (int i = paths.size() - 1; i >= 0; i--) {
      int depth = paths.get(i).depth();
      followed.set(i, depthsSeen.get(depth));
      depthsSeen.set(depth);
      depthsSeen.clear(depth + 1, depthsSeen.length());
    }
    return followed;
  }
}
