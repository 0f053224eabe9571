package dev.xmlpath.internal.regex;

import dev.xmlpath.internal.regex.RegexNode.Boundary;
import dev.xmlpath.internal.regex.RegexNode.Choice;
import dev.xmlpath.internal.regex.RegexNode.Repeat;
import dev.xmlpath.internal.regex.RegexNode.Single;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.IntsRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Thompson's automaton for a pattern without back-references, with counted repeats unrolled. A
 * state reads a character, tests a boundary, or forks. For one thread.
 */
final class Nfa {
  private static final int MOST_STATES = 1 << 18;
  private static final int BYTES_PER_STATE = 24;
  private static final int MATCH = 0;

  /** Null for a fork. */
  private final @Nullable RegexNode[] tests;

  private final int[] nexts;
  private final int[] forks;
  private final int start;
  private final boolean anchored;
  private boolean seesLines;
  private int size = MATCH + 1;

  /** The states that the last step came through, as a sparse set, which needs no clearing. */
  private final int[] reached;

  private final int[] placeOf;
  private int reachedCount;

  Nfa(RegexNode tree, LongConsumer memory) {
    int capacity = 1 + (int) states(tree);
    memory.accept((long) BYTES_PER_STATE * capacity);
    tests = new RegexNode[capacity];
    nexts = new int[capacity];
    forks = new int[capacity];
    reached = new int[capacity];
    placeOf = new int[capacity];
    start = add(tree, MATCH);
    anchored = isAnchored(tree);
  }

  static boolean canUnroll(RegexNode tree) {
    return states(tree) < MOST_STATES;
  }

  /** At least as many as a node needs, or {@link #MOST_STATES}. */
  private static long states(RegexNode node) {
    long states = node instanceof Choice || node.parts().isEmpty() ? 1 + node.parts().size() : 0;
    for (RegexNode part : node.parts()) {
      states += states(part);
    }
    if (node instanceof Repeat repeat) {
      states =
          repeat.max() == Repeat.ENDLESS
              ? 1 + states * Math.max(1, repeat.min())
              : 1 + states * repeat.max() + repeat.max() - repeat.min();
    }
    return Math.min(states, MOST_STATES);
  }

  /** Adds the states that match a node and then go on to {@code next}, and returns the first. */
  private int add(RegexNode node, int next) {
    if (node instanceof Single || node instanceof Boundary) {
      seesLines |= node == Boundary.LINE_START || node == Boundary.LINE_END;
      tests[size] = node;
      nexts[size] = next;
      return size++;
    } else if (node instanceof Repeat repeat) {
      return addRepeat(repeat, next);
    }
    List<RegexNode> parts = node.parts();
    int first = next;
    for (int i = parts.size() - 1; i >= 0; i--) {
      boolean branch = node instanceof Choice && i < parts.size() - 1;
      first = branch ? fork(add(parts.get(i), next), first) : add(parts.get(i), first);
    }
    return first;
  }

  private int addRepeat(Repeat repeat, int next) {
    int first = next;
    int required = repeat.min();
    if (repeat.max() == Repeat.ENDLESS) {
      // The last required time is the loop's own body, or nested + would double at each level.
      int loop = fork(MATCH, next);
      int body = add(repeat.body(), loop);
      nexts[loop] = body;
      first = required-- > 0 ? body : loop;
    } else {
      for (int i = required; i < repeat.max(); i++) {
        first = fork(add(repeat.body(), first), next);
      }
    }
    for (int i = 0; i < required; i++) {
      first = add(repeat.body(), first);
    }
    return first;
  }

  private int fork(int one, int other) {
    nexts[size] = one;
    forks[size] = other;
    return size++;
  }

  private static boolean isAnchored(RegexNode node) {
    int anchoredParts = 0;
    for (RegexNode part : node.parts()) {
      anchoredParts += isAnchored(part) ? 1 : 0;
    }
    if (node instanceof Choice) {
      return anchoredParts == node.parts().size();
    }
    boolean optional = node instanceof Repeat repeat && repeat.min() == 0;
    return node == Boundary.TEXT_START || (anchoredParts > 0 && !optional);
  }

  /** Whether a match can start only where the text does. */
  boolean isAnchored() {
    return anchored;
  }

  /** Whether it matters that a character was a line feed. */
  boolean seesLines() {
    return seesLines;
  }

  /**
   * Goes on from some states, and from the start, over one character.
   *
   * @param before the character before, as far as boundaries care
   * @param c the character to read, or {@link Boundary#OUTSIDE}
   * @param out gets the states after it, sorted, perhaps with repeats
   * @return whether a match ends before the character; then {@code out} means nothing
   */
  boolean step(IntsRef states, int before, int c, IntsRefBuilder out) {
    out.clear();
    reachedCount = 0;
    reach(start);
    for (int i = 0; i < states.length; i++) {
      reach(states.ints[states.offset + i]);
    }
    for (int i = 0; i < reachedCount; i++) {
      int state = reached[i];
      RegexNode test = tests[state];
      if (state == MATCH) {
        return true;
      } else if (test == null) {
        reach(nexts[state]);
        reach(forks[state]);
      } else if (test instanceof Boundary boundary) {
        if (boundary.liesBetween(before, c)) {
          reach(nexts[state]);
        }
      } else if (c != Boundary.OUTSIDE && ((Single) test).accepts(c)) {
        out.append(nexts[state]);
      }
    }
    Arrays.sort(out.ints(), 0, out.length());
    return false;
  }

  private void reach(int state) {
    if (placeOf[state] >= reachedCount || reached[placeOf[state]] != state) {
      placeOf[state] = reachedCount;
      reached[reachedCount++] = state;
    }
  }

  /** The states that the last step came through. */
  int work() {
    return reachedCount;
  }
}
