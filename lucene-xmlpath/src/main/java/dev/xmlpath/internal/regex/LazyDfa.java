package dev.xmlpath.internal.regex;

import dev.xmlpath.internal.regex.RegexNode.Boundary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.IntsRefBuilder;

/**
 * Runs an {@link Nfa} and remembers each step, so that a byte mostly costs one look in a table.
 *
 * <p>A state is the place of its row in that table, and the row holds the next state for each byte.
 * Inside a character of several bytes there are short rows, for continuation bytes alone. When the
 * table is full it is emptied, so time stays linear and memory bounded.
 */
final class LazyDfa implements RegexMatcher {
  private static final int UNKNOWN = 0;
  private static final int MATCHED = -1;
  private static final int FAILED = -2;

  private static final int ROW = 256;

  /**
   * UTF-8 has no bytes 254 and 255. Their cells hold a state's number and its answer at the end.
   */
  private static final int NUMBER = 254;

  private static final int AT_END = 255;

  /** A short row starts at this byte, and its last cell names the state before the character. */
  private static final int CONTINUATION = 0x80;

  private static final int OWNER = 0xC0;

  /** The states before the first character, and while no match is under way. */
  private static final int FIRST = 1;

  private static final int IDLE = FIRST + ROW;

  /** What the table and the states may take together, in ints: 8 MB. */
  private static final int MOST_INTS = 1 << 21;

  /** The objects around a state's members, in ints. */
  private static final int STATE_INTS = 28;

  /** Stands for any character before, that is no line feed. */
  private static final int ORDINARY = ' ';

  private record Members(IntsRef states, int before) {
    // Written out, since a record's own methods take long to link, and most queries are brief.
    @Override
    public boolean equals(Object other) {
      return other instanceof Members that && before == that.before && states.equals(that.states);
    }

    @Override
    public int hashCode() {
      return 31 * states.hashCode() + before;
    }
  }

  private final Nfa nfa;
  private final IntConsumer work;
  private final LongConsumer memory;
  private final List<Members> members = new ArrayList<>();
  private final Map<Members, Integer> rows = new HashMap<>();
  private final IntsRefBuilder reached = new IntsRefBuilder();
  private int[] table = new int[FIRST + 4 * ROW];
  private int used;
  private long memberInts;
  private long chargedInts;

  LazyDfa(Nfa nfa, IntConsumer work, LongConsumer memory) {
    this.nfa = nfa;
    this.work = work;
    this.memory = memory;
    forget();
  }

  private void forget() {
    Arrays.fill(table, 0, used, UNKNOWN);
    used = FIRST;
    memberInts = 0;
    members.clear();
    rows.clear();
    rowOf(new Members(new IntsRef(), Boundary.OUTSIDE));
    rowOf(new Members(new IntsRef(), ORDINARY));
  }

  @Override
  public boolean find(byte[] utf8, int from, int to) {
    int[] cells = table;
    int state = FIRST;
    int at = from;
    while (at < to) {
      int next = cells[state + (utf8[at] & 0xFF)];
      if (next == IDLE) {
        at = skipIdle(cells, utf8, at + 1, to);
      } else if (next > UNKNOWN) {
        at++;
      } else if (next == UNKNOWN) {
        int start = Utf8.startOf(utf8, at);
        next = learn(start == at ? state : cells[state + OWNER], utf8, start);
        at = start + Utf8.length(utf8[start]);
        cells = table;
      }
      if (next < UNKNOWN) {
        return next == MATCHED;
      }
      state = next;
    }
    if (cells[state + AT_END] == UNKNOWN) {
      cells[state + AT_END] = step(members.get(cells[state + NUMBER]), Boundary.OUTSIDE);
    }
    return cells[state + AT_END] == MATCHED;
  }

  /** Most text starts no match. Here no look waits for the one before, so several run at once. */
  private static int skipIdle(int[] cells, byte[] utf8, int from, int to) {
    int at = from;
    while (at < to && cells[IDLE + (utf8[at] & 0xFF)] == IDLE) {
      at++;
    }
    return at;
  }

  /** Works out where a character leads from a state, and enters that in the table. */
  private int learn(int state, byte[] utf8, int start) {
    Members from = members.get(table[state + NUMBER]);
    int owner = state;
    if (used + memberInts > MOST_INTS - 4 * ROW) {
      forget();
      owner = rowOf(from);
    }
    int next = step(from, Utf8.codePointAt(utf8, start));
    int cell = owner + (utf8[start] & 0xFF);
    for (int i = 1; i < Utf8.length(utf8[start]); i++) {
      if (table[cell] == UNKNOWN) {
        int row = allocate(OWNER + 1 - CONTINUATION, 0) - CONTINUATION;
        table[row + OWNER] = owner;
        table[cell] = row;
      }
      cell = table[cell] + (utf8[start + i] & 0xFF);
    }
    table[cell] = next;
    return next;
  }

  private int step(Members from, int c) {
    boolean matched = nfa.step(from.states, from.before, c, reached);
    work.accept(nfa.work());
    if (matched) {
      return MATCHED;
    } else if (c == Boundary.OUTSIDE || (reached.length() == 0 && nfa.isAnchored())) {
      return FAILED;
    }
    return rowOf(new Members(reached.toIntsRef(), c == '\n' && nfa.seesLines() ? c : ORDINARY));
  }

  private int rowOf(Members state) {
    Integer known = rows.get(state);
    if (known != null) {
      return known;
    }
    int row = allocate(ROW, STATE_INTS + state.states.length);
    table[row + NUMBER] = members.size();
    members.add(state);
    rows.put(state, row);
    return row;
  }

  private int allocate(int cells, int otherInts) {
    int length = table.length;
    if (used + cells > length) {
      length = Math.max(used + cells, Math.min(2 * length, MOST_INTS));
    }
    long needed = length + memberInts + otherInts;
    if (needed > chargedInts) {
      memory.accept(Integer.BYTES * (needed - chargedInts));
      chargedInts = needed;
    }
    if (length > table.length) {
      table = Arrays.copyOf(table, length);
    }
    memberInts += otherInts;
    used += cells;
    return used - cells;
  }
}
