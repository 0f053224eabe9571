package dev.xmlpath.internal.regex;

import dev.xmlpath.internal.regex.BacktrackProgram.Instruction;
import dev.xmlpath.internal.regex.RegexNode.BackReference;
import dev.xmlpath.internal.regex.RegexNode.Boundary;
import dev.xmlpath.internal.regex.RegexNode.Repeat;
import dev.xmlpath.internal.regex.RegexNode.Single;
import dev.xmlpath.xpath.XPathException;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;

/** Tries one way after another to match, with its stack on the heap and a bound on its steps. */
final class Backtracker implements RegexMatcher {
  /** About a second's worth for any text, and more for a long one. */
  private static final long MOST_STEPS = 200_000_000;

  private static final int MORE_STEPS_PER_BYTE = 100;
  private static final int STEPS_BETWEEN_REPORTS = 1 << 12;
  private static final int BYTES_PER_INSTRUCTION = 64;
  private static final int FAIL = -1;
  private static final int UNSET = -1;

  /**
   * An entry of the stack is an instruction to try, the place to try it at, and the earliest place
   * to try it at after that; or a register, inverted, and the value to give it back.
   */
  private static final int ENTRY = 3;

  private final BacktrackProgram program;
  private final IntConsumer work;
  private final LongConsumer memory;
  private final int[] registers;
  private int[] stack = new int[16 * ENTRY];
  private int depth;
  private byte[] text = BytesRef.EMPTY_BYTES;
  private int from;
  private int to;
  private int at;
  private int unreported;
  private long stepsLeft;

  Backtracker(BacktrackProgram program, IntConsumer work, LongConsumer memory) {
    memory.accept((long) BYTES_PER_INSTRUCTION * program.instructions.length);
    this.program = program;
    this.work = work;
    this.memory = memory;
    registers = new int[program.registers];
  }

  @Override
  public boolean find(byte[] utf8, int from, int to) {
    text = utf8;
    this.from = from;
    this.to = to;
    stepsLeft = MOST_STEPS + (long) MORE_STEPS_PER_BYTE * (to - from);
    depth = 0;
    Arrays.fill(registers, UNSET);
    Instruction first = program.instructions[program.start];
    boolean readsFirst = first.opcode() == BacktrackProgram.Opcode.CHARACTER;
    for (int start = from; start < to; start += Utf8.length(utf8[start])) {
      if ((!readsFirst || utf8[start] < 0 || first.readsAscii(utf8[start])) && matchesAt(start)) {
        return true;
      }
    }
    return matchesAt(to);
  }

  private boolean matchesAt(int start) {
    at = start;
    for (int counter = program.start; counter != FAIL; ) {
      Instruction instruction = program.instructions[counter];
      if (instruction.opcode() == BacktrackProgram.Opcode.MATCH) {
        return true;
      }
      spend(1);
      counter = execute(instruction);
      counter = counter == FAIL ? backtrack() : counter;
    }
    return false;
  }

  /** Returns the next instruction, or {@link #FAIL}. */
  private int execute(Instruction instruction) {
    RegexNode node = instruction.node();
    int register = instruction.register();
    boolean passed = true;
    switch (instruction.opcode()) {
      case CHARACTER -> passed = read(instruction, node);
      case RUN -> passed = run((Repeat) node, instruction);
      case BOUNDARY -> passed = ((Boundary) node).liesBetween(byteAt(at - 1), byteAt(at));
      case BACK_REFERENCE -> passed = readAgain(register, ((BackReference) node).anyCase());
      case FORK -> push(instruction.other(), at, at);
      case FORGET -> forget(register, instruction.other());
      case OPEN -> set(register, at);
      case CLOSE -> {
        set(register + 1, registers[register]);
        set(register + 2, at);
      }
      case ENTER -> {
        set(register, 0);
        set(register + 1, UNSET);
      }
      case LOOP -> {
        return loop((Repeat) node, instruction);
      }
      case MATCH -> throw new AssertionError();
    }
    return passed ? instruction.next() : FAIL;
  }

  private int byteAt(int place) {
    return place < from || place >= to ? Boundary.OUTSIDE : text[place] & 0xFF;
  }

  private boolean read(Instruction instruction, RegexNode single) {
    boolean found =
        at < to
            && (text[at] >= 0
                ? instruction.readsAscii(text[at])
                : ((Single) single).accepts(Utf8.codePointAt(text, at)));
    at += found ? Utf8.length(text[at]) : 0;
    return found;
  }

  private boolean run(Repeat repeat, Instruction instruction) {
    int count = 0;
    int earliest = at;
    while (count < repeat.max() && read(instruction, repeat.body())) {
      earliest = ++count == repeat.min() ? at : earliest;
    }
    spend(count);
    if (count > repeat.min()) {
      push(instruction.next(), Utf8.startOf(text, at - 1), earliest);
    }
    return count >= repeat.min();
  }

  /** A group that took no part matches the empty string. */
  private boolean readAgain(int register, boolean anyCase) {
    int start = at;
    int place = registers[register + 1];
    int end = registers[register + 2];
    for (; place < end && at < to; place += Utf8.length(text[place])) {
      int wanted = Utf8.codePointAt(text, place);
      int c = Utf8.codePointAt(text, at);
      if (c != wanted && !(anyCase && CaseVariants.fold(c) == CaseVariants.fold(wanted))) {
        break;
      }
      at += Utf8.length(text[at]);
    }
    spend(at - start);
    return place >= end;
  }

  private void forget(int first, int last) {
    for (int group = first; group <= last; group += BacktrackProgram.GROUP_REGISTERS) {
      set(group + 2, UNSET);
    }
    spend(last - first);
  }

  private int loop(Repeat repeat, Instruction instruction) {
    int register = instruction.register();
    int count = registers[register];
    if (count >= repeat.min()) {
      // After a round that read nothing, more of them would never end.
      if (count == repeat.max() || registers[register + 1] == at) {
        return instruction.next();
      }
      push(instruction.next(), at, at);
    }
    set(register, count + 1);
    set(register + 1, at);
    return instruction.other();
  }

  /** Undoes all since the last choice, and returns the instruction that it left to try. */
  private int backtrack() {
    while (depth > 0) {
      depth -= ENTRY;
      int counter = stack[depth];
      if (counter < 0) {
        registers[~counter] = stack[depth + 1];
        continue;
      }
      at = stack[depth + 1];
      if (at > stack[depth + 2]) {
        push(counter, Utf8.startOf(text, at - 1), stack[depth + 2]);
      }
      return counter;
    }
    return FAIL;
  }

  private void set(int register, int value) {
    if (registers[register] != value) {
      push(~register, registers[register], 0);
      registers[register] = value;
    }
  }

  private void push(int first, int second, int third) {
    if (depth + ENTRY > stack.length) {
      if (stack.length > ArrayUtil.MAX_ARRAY_LENGTH / 2) {
        throw tooManySteps();
      }
      memory.accept((long) Integer.BYTES * stack.length);
      stack = Arrays.copyOf(stack, 2 * stack.length);
    }
    stack[depth] = first;
    stack[depth + 1] = second;
    stack[depth + 2] = third;
    depth += ENTRY;
  }

  private void spend(int steps) {
    stepsLeft -= steps;
    if (stepsLeft < 0) {
      throw tooManySteps();
    }
    unreported += Math.min(steps, STEPS_BETWEEN_REPORTS);
    if (unreported >= STEPS_BETWEEN_REPORTS) {
      unreported = 0;
      work.accept(STEPS_BETWEEN_REPORTS);
    }
  }

  private XPathException tooManySteps() {
    return new XPathException(
        "a regular expression takes too many steps on a text of "
            + (to - from)
            + " bytes; without back-references, and with smaller counts in {n,m}, it takes linear"
            + " time");
  }
}
