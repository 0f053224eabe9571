package dev.xmlpath.internal.text;

import dev.xmlpath.internal.token.ElementRoles;
import dev.xmlpath.internal.token.WordMap;
import dev.xmlpath.internal.token.WordRules;
import dev.xmlpath.internal.tree.TreeReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.IntsRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Tells the <em>strands</em> of a document apart: the running text, and the text of each aside
 * without the asides in it. Their words have positions in document order, one among the other. A
 * strand is named by its aside, or by 0.
 */
final class Asides {

  private final TreeReader tree;
  private final WordMap map;
  private final ElementRoles roles;

  Asides(WordRules rules, TreeReader tree, WordMap map) {
    this.tree = tree;
    this.map = map;
    roles = new ElementRoles(rules, tree);
    roles.reset();
  }

  /** Moves to the document that a tree and map are on, keeping what it can. */
  static Asides of(@Nullable Asides earlier, WordRules rules, TreeReader tree, WordMap map) {
    if (earlier == null || !earlier.tree.equals(tree) || !earlier.map.equals(map)) {
      return new Asides(rules, tree, map);
    }
    earlier.roles.reset();
    return earlier;
  }

  int strandAt(int position) {
    return roles.asideAt(map.nodeAt(position));
  }

  /** Whether a range of positions lies in the text node that has one of them. */
  boolean isUnbroken(int from, int to, int position) {
    int text = map.nodeAt(position);
    return from >= map.firstWord(text) && to <= map.firstWord(text + 1);
  }

  /** The next position of the same strand in a direction, 1 or -1; or -1 if it has no more. */
  int step(int position, int direction) {
    int strand = strandAt(position);
    int next = position + direction;
    while (next >= 0 && next < map.positions()) {
      int node = map.nodeAt(next);
      if (node < strand || node > tree.end(strand)) {
        break;
      }
      int passed = 0;
      for (int aside = roles.asideAt(node); aside > strand; aside = above(aside)) {
        passed = aside;
      }
      if (passed == 0) {
        return next;
      }
      next = direction > 0 ? map.firstWord(tree.end(passed) + 1) : map.firstWord(passed) - 1;
    }
    return -1;
  }

  private int above(int aside) {
    return roles.asideAt(tree.parent(aside));
  }

  /** See {@link dev.xmlpath.internal.match.WordRange#strands}. */
  List<IntsRef> strands(int from, int to) {
    int last = map.nodeAt(to - 1);
    int outermost = strandAt(from);
    while (tree.end(outermost) < last) {
      outermost = above(outermost);
    }
    Map<Integer, IntsRefBuilder> strands = new LinkedHashMap<>();
    strands.put(outermost, new IntsRefBuilder());
    for (int start = from, end; start < to; start = end) {
      int text = map.nodeAt(start);
      end = Math.min(to, map.firstWord(text + 1));
      IntsRefBuilder edges =
          strands.computeIfAbsent(roles.asideAt(text), key -> new IntsRefBuilder());
      if (edges.length() > 0 && edges.intAt(edges.length() - 1) == start) {
        edges.setIntAt(edges.length() - 1, end);
      } else {
        edges.append(start);
        edges.append(end);
      }
    }
    return strands.size() == 1
        ? List.of()
        : strands.values().stream().map(IntsRefBuilder::get).toList();
  }
}
