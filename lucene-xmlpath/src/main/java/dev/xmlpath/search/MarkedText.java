package dev.xmlpath.search;

import dev.xmlpath.internal.text.WordMarks;
import dev.xmlpath.internal.token.ElementRoles;
import dev.xmlpath.internal.token.WordRules;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.search.PassageHighlighter.Passage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.lucene.util.IntsRefBuilder;

/**
 * A document's text as a person reads it, with some characters marked. Skipped elements are left
 * out, and a tag that ends a word is a space.
 */
final class MarkedText {
  /** Needs no space before it. */
  private static final String CLOSING = ",.;:!?)";

  private final StringBuilder text = new StringBuilder();
  private final BitSet marked = new BitSet();

  // For each text node that is shown: its number, and its start in the string value and in text.
  private final IntsRefBuilder nodes = new IntsRefBuilder();
  private final IntsRefBuilder valueStarts = new IntsRefBuilder();
  private final IntsRefBuilder textStarts = new IntsRefBuilder();

  private record Ranked(Passage passage, int different) {}

  MarkedText(TreeReader tree, WordRules rules) {
    ElementRoles roles = new ElementRoles(rules, tree);
    roles.reset();
    BitSet afterBlock = new BitSet();
    int valueLength = 0;
    int skippedThrough = 0;
    boolean apart = false;
    for (int node = 1; node < tree.nodeCount(); node++) {
      apart |= afterBlock.get(node);
      if (tree.kind(node) == Kinds.TEXT) {
        String value = tree.value(node);
        if (node > skippedThrough && !value.isEmpty()) {
          text.append(apart && CLOSING.indexOf(value.charAt(0)) < 0 ? " " : "");
          apart = false;
          nodes.append(node);
          valueStarts.append(valueLength);
          textStarts.append(text.length());
          text.append(value);
        }
        valueLength += value.length();
      } else if (tree.kind(node) == Kinds.ELEMENT && node > skippedThrough) {
        int role = roles.of(node);
        skippedThrough = (role & ElementRoles.SKIPPED) != 0 ? tree.end(node) : skippedThrough;
        if ((role & (ElementRoles.INLINE | ElementRoles.ASIDE)) != ElementRoles.INLINE) {
          apart = true;
          afterBlock.set(tree.end(node) + 1);
        }
      }
    }
  }

  /** Takes marks on the document's string value. */
  void markValue(List<Highlight.Mark> marks) {
    for (int i = 0, end = 0; i < marks.size(); i++) {
      Highlight.Mark mark = marks.get(i);
      int piece = floor(valueStarts, mark.start());
      int start = textStarts.intAt(piece) + mark.start() - valueStarts.intAt(piece);
      boolean goesOn = i > 0 && marks.get(i - 1).match() == mark.match();
      end = mark(goesOn ? end : start, start, mark.end() - mark.start());
    }
  }

  void markNodes(List<WordMarks.Mark> marks) {
    for (int i = 0, end = 0; i < marks.size(); i++) {
      WordMarks.Mark mark = marks.get(i);
      int start = textStarts.intAt(floor(nodes, mark.node())) + mark.start();
      boolean goesOn = i > 0 && marks.get(i - 1).hit() == mark.hit();
      end = mark(goesOn ? end : start, start, mark.end() - mark.start());
    }
  }

  /** Joins a mark to the last of its match, where only white space lies between. */
  private int mark(int lastEnd, int start, int length) {
    boolean joins = lastEnd <= start && text.substring(lastEnd, start).isBlank();
    marked.set(joins ? lastEnd : start, start + length);
    return start + length;
  }

  private static int floor(IntsRefBuilder sorted, int value) {
    int found = Arrays.binarySearch(sorted.ints(), 0, sorted.length(), value);
    return found >= 0 ? found : -found - 2;
  }

  /** Makes each run of white space one space, and none at the ends. No mark may follow. */
  private void collapse() {
    int length = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c > ' ' || (length > 0 && text.charAt(length - 1) != ' ')) {
        marked.set(length, marked.get(at));
        text.setCharAt(length++, c > ' ' ? c : ' ');
      }
    }
    length -= length > 0 && text.charAt(length - 1) == ' ' ? 1 : 0;
    marked.clear(length, text.length());
    text.setLength(length);
  }

  List<Passage> best(int count, int length) {
    collapse();
    List<Ranked> all = new ArrayList<>();
    int free = 0;
    for (int first = marked.nextSetBit(0); first >= 0; ) {
      int last = marked.nextClearBit(first);
      int next = marked.nextSetBit(last);
      while (next >= 0 && marked.nextClearBit(next) - first <= length) {
        last = marked.nextClearBit(next);
        next = marked.nextSetBit(last);
      }
      int limit = next < 0 ? text.length() : next;
      int spare = Math.max(0, length - (last - first));
      int before = Math.min(first - free, Math.max(spare / 2, spare - (limit - last)));
      int after = Math.min(limit - last, spare - before);
      int start = edge(first - before, first, 1);
      free = edge(last + after, last, -1);
      all.add(ranked(start, free));
      first = next;
    }
    return all.stream()
        .sorted(
            Comparator.comparingInt(Ranked::different)
                .thenComparingInt(each -> each.passage.parts().size())
                .reversed())
        .limit(count)
        .map(Ranked::passage)
        .toList();
  }

  List<Passage> opening(int length) {
    collapse();
    int end = edge(Math.min(length, text.length()), 0, -1);
    return end == 0 ? List.of() : List.of(ranked(0, end).passage);
  }

  /** Moves an edge inward to a space, or in a script without spaces to a whole character. */
  private int edge(int wanted, int innermost, int step) {
    if (wanted == 0 || wanted == text.length()) {
      return wanted;
    }
    for (int at = wanted; at != innermost + step; at += step) {
      if (at > 0 && text.charAt(step > 0 ? at - 1 : at) == ' ') {
        return at;
      }
    }
    return Character.isLowSurrogate(text.charAt(wanted)) ? wanted + step : wanted;
  }

  private Ranked ranked(int start, int end) {
    List<String> parts = new ArrayList<>();
    Set<String> different = new HashSet<>();
    int at = start;
    for (int from = marked.nextSetBit(at); from >= 0 && from < end; from = marked.nextSetBit(at)) {
      parts.add(text.substring(at, from));
      at = marked.nextClearBit(from);
      parts.add(text.substring(from, at));
      different.add(text.substring(from, at).toLowerCase(Locale.ROOT));
    }
    parts.add(text.substring(at, end));
    parts.set(0, parts.get(0).stripLeading());
    parts.set(parts.size() - 1, parts.get(parts.size() - 1).stripTrailing());
    return new Ranked(new Passage(start, parts), different.size());
  }
}
