package dev.xmlpath.internal.substring;

import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.tree.PoolReader;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds needles in a pool as it is stored.
 *
 * <p>A needle can be coded in many ways, but at its rarest place only a few codes fit: the
 * <em>anchors</em>. Only from there are the codes on either side compared. Offsets are those of the
 * pool.
 */
final class PoolScanner {
  /** The most codes that are searched at once. */
  private static final int WINDOW = 1 << 16;

  /** A window is to have about so many anchors at most, since the caller may want only one. */
  private static final int ANCHORS_IN_WINDOW = 1024;

  // Fewer codes, or more anchors, or denser ones, are searched one code after another.
  private static final int FEWEST_FLAGGED = 128;
  private static final int MOST_ANCHORS = 32;
  private static final float DENSE = 0.07f;

  private static final byte ESCAPE = (byte) PoolReader.ESCAPE;

  private final Workspace workspace;
  private final Needle[] needles;

  /** How far a match can reach from its anchor, if every byte is escaped. */
  private final int margin;

  private final long[] symbols = new long[256];
  private final byte[] lengths = new byte[2 * Needle.ESCAPED];

  private final Stretches stretches;
  private final Anchors anchors = new Anchors();
  private boolean prepared;

  /** Whether the anchors have been chosen for the current pool. */
  private boolean ready;

  private @Nullable PoolReader pool;
  private Flags buffer = new Flags(0);
  private byte[] codes = buffer.codes;

  // The buffer starts at the origin, and serves for the anchors in a part of it.
  private int origin;
  private int windowFrom;
  private int windowTo;

  /** If the window is flagged: the anchors of its matches, ascending, from the origin. */
  private final NodeSet found = new NodeSet();

  private boolean flagged;

  private int matchStart;
  private int matchEnd;

  PoolScanner(Workspace workspace, List<Needle> needles) {
    this.workspace = workspace;
    this.needles = needles.toArray(new Needle[0]);
    margin =
        2 * (needles.stream().mapToInt(needle -> needle.end - Needle.FIRST).max().orElse(0) + 1);
    Arrays.fill(lengths, (byte) 1);
    stretches = new Stretches(needles);
  }

  /** Whether searching a pool needs no preparing, because it has the symbols of the last one. */
  boolean isPreparedFor(PoolReader other) {
    return prepared && Arrays.equals(symbols, other.table());
  }

  /** Turns to a pool. */
  void open(PoolReader other) {
    pool = other;
    windowTo = 0;
    ready = false;
    stretches.open(other);
  }

  /** False only if no match starts between two offsets. It costs next to nothing. */
  boolean mayFind(int from, int to) {
    return stretches.start(from, to) < to;
  }

  private void prepare(PoolReader other) {
    ready = true;
    if (isPreparedFor(other)) {
      return;
    }
    System.arraycopy(other.table(), 0, symbols, 0, symbols.length);
    for (int code = 0; code < symbols.length; code++) {
      lengths[code] = (byte) (Long.BYTES - (Long.numberOfLeadingZeros(symbols[code]) >>> 3));
    }
    anchors.clear();
    for (Needle needle : needles) {
      needle.prepare(symbols, lengths, anchors);
    }
    prepared = true;
  }

  /** About how many codes of the pool cost as much to search as it does to start a search. */
  int codesPerStart() {
    return (int)
        ((isDense() ? 16 : 128 / (1 + 64 * anchors.density)) / (stretches.share() + 0.01f));
  }

  private boolean isDense() {
    return anchors.count() > MOST_ANCHORS || anchors.density > DENSE;
  }

  /** Returns the first anchor of a match that lies between two nodes' offsets, or -1. */
  int find(int from, int to) {
    for (int at = from; at < to; at = windowTo) {
      if (at < windowFrom || at >= windowTo) {
        // An anchor may lie a little after the stretch in which its match starts.
        int start = stretches.start(Math.max(from, at - margin), to);
        if (start == to) {
          break;
        } else if (!ready) {
          prepare(Objects.requireNonNull(pool));
        }
        at = Math.max(at, start);
        int limit =
            at
                + Math.min(
                    Math.min(to - at, WINDOW), (int) (ANCHORS_IN_WINDOW / anchors.density + 1));
        read(at, Math.min(limit, stretches.end(start, limit) + margin));
      }
      int stop = Math.min(to, windowTo) - origin;
      for (int anchor = next(at - origin, stop); anchor < stop; anchor = next(anchor + 1, stop)) {
        if (matchesAround(anchor, from - origin, to - origin)) {
          return origin + anchor;
        }
      }
    }
    return -1;
  }

  private int next(int from, int to) {
    if (!flagged) {
      return anchors.next(codes, from, to);
    }
    int index = found.seek(0, from);
    return index < found.size ? found.nodes[index] : to;
  }

  /** The offset of the first code of the match that was found last. */
  int matchStart() {
    return matchStart;
  }

  /** The offset after its last code. */
  int matchEnd() {
    return matchEnd;
  }

  private void read(int from, int to) {
    PoolReader source = Objects.requireNonNull(pool);
    origin = Math.max(0, from - margin);
    int length = Math.min(source.length(), to + margin) - origin;
    if (length > buffer.capacity()) {
      int capacity = Math.min(2 * length, WINDOW + 2 * margin);
      workspace.charge(2L * (capacity - buffer.capacity()));
      buffer = new Flags(capacity);
      codes = buffer.codes;
    }
    source.readStored(origin, origin + length, codes);
    workspace.work(1 + (length >>> 5));
    windowFrom = from;
    windowTo = to;
    flagged = to - from >= FEWEST_FLAGGED && !isDense();
    if (flagged) {
      flag(length);
    }
  }

  private void flag(int length) {
    buffer.find(length, anchors, found);
    anchors.retain(codes, found);
    int kept = 0;
    for (int i = 0; i < found.size; i++) {
      int at = found.nodes[i];
      if (at >= windowFrom - origin && at < windowTo - origin && matchesAround(at, 0, length)) {
        found.nodes[kept++] = at;
      }
    }
    found.size = kept;
    Arrays.sort(found.nodes, 0, kept);
  }

  /** UTF-8 has no byte like the escape, so codes can be read backwards too. */
  private boolean matchesAround(int at, int low, int high) {
    boolean escaped = at > low && codes[at - 1] == ESCAPE;
    int token = (codes[at] & 0xFF) + (escaped ? Needle.ESCAPED : 0);
    int length = lengths[token];
    for (Needle needle : needles) {
      for (long places = needle.startsOverAnchor(token, length);
          places != 0;
          places &= places - 1) {
        int place = Long.numberOfTrailingZeros(places);
        if (goesOn(needle, place + length, at + 1, high)
            && goesBack(needle, place, escaped ? at - 1 : at, low)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean goesOn(Needle needle, int nextPlace, int next, int high) {
    int at = next;
    for (int place = nextPlace, token; place < needle.end; place += lengths[token]) {
      if (at >= high) {
        return false;
      }
      token = codes[at++] & 0xFF;
      if (token == PoolReader.ESCAPE) {
        token = Needle.ESCAPED + (codes[at++] & 0xFF);
      }
      if (!needle.fits(token, place)) {
        return false;
      }
    }
    matchEnd = origin + at;
    return true;
  }

  private boolean goesBack(Needle needle, int firstPlace, int first, int low) {
    int at = first;
    for (int place = firstPlace; place > Needle.FIRST; ) {
      if (at <= low) {
        return false;
      }
      int token = codes[--at] & 0xFF;
      if (at > low && codes[at - 1] == ESCAPE) {
        token += Needle.ESCAPED;
        at--;
      }
      place -= lengths[token];
      if (!needle.fits(token, place)) {
        return false;
      }
    }
    matchStart = origin + at;
    return true;
  }
}
