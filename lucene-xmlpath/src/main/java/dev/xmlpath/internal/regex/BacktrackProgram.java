package dev.xmlpath.internal.regex;

import dev.xmlpath.internal.regex.RegexNode.BackReference;
import dev.xmlpath.internal.regex.RegexNode.Boundary;
import dev.xmlpath.internal.regex.RegexNode.Capture;
import dev.xmlpath.internal.regex.RegexNode.Choice;
import dev.xmlpath.internal.regex.RegexNode.Repeat;
import dev.xmlpath.internal.regex.RegexNode.Single;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * A pattern as instructions for the {@link Backtracker}. Repeats count in registers, so it is no
 * larger than the pattern. A group has three registers: where it opened, and the start and end of
 * what it last captured. A repeat has two: its count, and where its latest round began.
 */
final class BacktrackProgram {
  static final int GROUP_REGISTERS = 3;

  enum Opcode {
    MATCH,
    CHARACTER,
    /** A repeat of one character, which needs a single entry on the stack. */
    RUN,
    BOUNDARY,
    /** Goes to {@code next}, and failing that to {@code other}. */
    FORK,
    /** Forgets what was captured in the registers from its own up to {@code other}. */
    FORGET,
    OPEN,
    CLOSE,
    BACK_REFERENCE,
    /** Starts a repeat's count. */
    ENTER,
    /** Goes round once more through {@code other}, or leaves to {@code next}. */
    LOOP
  }

  /**
   * If it reads one character at a time, its bits say which of ASCII: the low half, and the high.
   */
  record Instruction(
      Opcode opcode, RegexNode node, int register, int next, int other, long low, long high) {
    boolean readsAscii(int c) {
      return ((c < Long.SIZE ? low : high) >>> c & 1) != 0;
    }
  }

  final Instruction[] instructions;
  final int start;
  int registers;

  private final List<Instruction> list = new ArrayList<>();
  private final BitSet referenced;

  /** The groups that were added, in that order. */
  private final List<Integer> groups = new ArrayList<>();

  BacktrackProgram(RegexNode tree, BitSet referenced) {
    this.referenced = referenced;
    registers = GROUP_REGISTERS * referenced.length();
    start = add(tree, emit(Opcode.MATCH, tree, 0, 0, 0));
    instructions = list.toArray(new Instruction[0]);
  }

  /** Adds what matches a node and then goes on to {@code next}, and returns where it begins. */
  private int add(RegexNode node, int next) {
    if (node instanceof Single) {
      return emit(Opcode.CHARACTER, node, 0, next, 0);
    } else if (node instanceof Boundary) {
      return emit(Opcode.BOUNDARY, node, 0, next, 0);
    } else if (node instanceof BackReference back) {
      return emit(Opcode.BACK_REFERENCE, node, GROUP_REGISTERS * back.group(), next, 0);
    } else if (node instanceof Repeat repeat) {
      return repeat.body() instanceof Single
          ? emit(Opcode.RUN, node, 0, next, 0)
          : addLoop(repeat, next);
    } else if (node instanceof Capture capture && referenced.get(capture.group())) {
      groups.add(capture.group());
      int register = GROUP_REGISTERS * capture.group();
      int body = add(capture.body(), emit(Opcode.CLOSE, node, register, next, 0));
      return emit(Opcode.OPEN, node, register, body, 0);
    }
    List<RegexNode> parts = node.parts();
    int first = next;
    for (int i = parts.size() - 1; i >= 0; i--) {
      first =
          node instanceof Choice && i < parts.size() - 1
              ? emit(Opcode.FORK, node, 0, add(parts.get(i), next), first)
              : add(parts.get(i), first);
    }
    return first;
  }

  /** A repeat that is entered anew forgets its groups: taken no times, they captured nothing. */
  private int addLoop(Repeat repeat, int next) {
    int register = registers;
    registers += 2;
    int outside = groups.size();
    int loop = emit(Opcode.LOOP, repeat, register, next, 0);
    int body = add(repeat.body(), loop);
    list.set(loop, new Instruction(Opcode.LOOP, repeat, register, next, body, 0, 0));
    int first = emit(Opcode.ENTER, repeat, register, loop, 0);
    if (groups.size() == outside) {
      return first;
    }
    List<Integer> inside = groups.subList(outside, groups.size());
    int from = GROUP_REGISTERS * Collections.min(inside);
    return emit(Opcode.FORGET, repeat, from, first, GROUP_REGISTERS * Collections.max(inside));
  }

  private int emit(Opcode opcode, RegexNode node, int register, int next, int other) {
    long[] ascii = new long[2];
    if (opcode == Opcode.CHARACTER || opcode == Opcode.RUN) {
      Single single = (Single) (node instanceof Repeat repeat ? repeat.body() : node);
      for (int c = 0; c < 2 * Long.SIZE; c++) {
        ascii[c / Long.SIZE] |= single.accepts(c) ? 1L << c : 0;
      }
    }
    list.add(new Instruction(opcode, node, register, next, other, ascii[0], ascii[1]));
    return list.size() - 1;
  }
}
