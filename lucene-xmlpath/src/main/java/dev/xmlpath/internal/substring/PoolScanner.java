package dev.xmlpath.internal.substring;

import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.tree.PoolReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds needles in a pool as it is stored.
 *
 * <p>A needle can be coded in many ways, but at its rarest place only a few codes fit: the
 * <em>anchors</em>. A loop that the JIT compiler turns into vector instructions flags them, and
 * only from there are the codes on either side compared. Offsets are those of the pool.
 */
final class PoolScanner {
  /** Small enough for the first-level cache, three times over. */
  private static final int WINDOW = 8192;

  /** With more anchors than this, flagging them costs more than trying every code. */
  private static final int MOST_ANCHORS = 32;

  private static final int SAMPLE = 768;
  private static final byte ESCAPE = (byte) PoolReader.ESCAPE;
  private static final long ONES = 0x0101010101010101L;
  private static final long FLAGS = 0x8080808080808080L;

  /** A plain pool is one in which each byte is its own code. */
  private static final long[] PLAIN = LongStream.range(0, 256).map(b -> b % 255).toArray();

  private final Workspace workspace;
  private final Needle[] needles;

  /** How far a match can reach from its anchor, if every byte is escaped. */
  private final int margin;

  private final long[] symbols = new long[256];
  private final byte[] lengths = new byte[2 * Needle.ESCAPED];

  private final byte[] anchors = new byte[256];
  private int anchorCount;
  private boolean prepared;

  private @Nullable PoolReader pool;
  private byte[] codes = {};

  /** The codes again, eight to a word, and the high bit of each byte that may be an anchor. */
  private long[] words = {};

  private long[] flags = {};
  private LongBuffer codesAsWords = LongBuffer.allocate(0);

  // The buffers start at the origin, and the flags are good for a part of them.
  private int origin;
  private int flaggedFrom;
  private int flaggedTo;

  private int matchStart;
  private int matchEnd;

  PoolScanner(Workspace workspace, List<Needle> needles) {
    this.workspace = workspace;
    this.needles = needles.toArray(new Needle[0]);
    margin =
        2 * (needles.stream().mapToInt(needle -> needle.end - Needle.FIRST).max().orElse(0) + 1);
    Arrays.fill(lengths, (byte) 1);
  }

  /** Whether opening a pool costs nothing, because it has the symbols of the last one. */
  boolean isPreparedFor(PoolReader other) {
    return prepared && Arrays.equals(symbols, symbolsOf(other));
  }

  private static long[] symbolsOf(PoolReader pool) {
    return Objects.requireNonNullElse(pool.symbols(), PLAIN);
  }

  /** Turns to a pool, of which the part from some offset on will be searched. */
  void open(PoolReader other, int from) {
    pool = other;
    flaggedTo = 0;
    if (isPreparedFor(other)) {
      return;
    }
    System.arraycopy(symbolsOf(other), 0, symbols, 0, symbols.length);
    boolean[] escaped = new boolean[256];
    Arrays.fill(escaped, 1, PoolReader.ESCAPE, true);
    for (int code = 0; code < symbols.length; code++) {
      int length = Long.BYTES - Long.numberOfLeadingZeros(symbols[code]) / Byte.SIZE;
      lengths[code] = (byte) length;
      escaped[length == 1 ? (int) symbols[code] : 0] = false;
    }
    int[] counts = new int[256];
    int sample = Math.min(SAMPLE, other.length() - from);
    int start = from + (other.length() - from - sample) / 2;
    read(start, start + sample);
    for (int i = 0; i < sample; i++) {
      counts[codes[i] & 0xFF]++;
    }
    boolean[] isAnchor = new boolean[256];
    for (Needle needle : needles) {
      needle.prepare(symbols, lengths, counts, escaped, isAnchor);
    }
    anchorCount = 0;
    for (int code = 0; code < isAnchor.length; code++) {
      if (isAnchor[code]) {
        anchors[anchorCount++] = (byte) code;
      }
    }

    prepared = true;
  }

  /** Returns the first anchor of a match that lies between two nodes' offsets, or -1. */
  int find(int from, int to) {
    for (int at = from; at < to && anchorCount > 0; at = flaggedTo) {
      if (at < flaggedFrom || at >= flaggedTo) {
        flag(at, Math.min(to, at + WINDOW));
      }
      long[] flagged = flags;
      int start = at - origin;
      int stop = Math.min(to, flaggedTo) - origin;
      for (int word = start >>> 3, last = (stop - 1) >>> 3; word <= last; word++) {
        for (long eight = flagged[word] & FLAGS; eight != 0; eight &= eight - 1) {
          int anchor = word << 3 | Long.numberOfTrailingZeros(eight) >>> 3;
          if (anchor >= start
              && anchor < stop
              && matchesAround(anchor, from - origin, to - origin)) {
            return origin + anchor;
          }
        }
      }
    }
    return -1;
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
    if (to - from + Long.BYTES > codes.length) {
      int size = Math.min(2 * (to - from), WINDOW + 2 * margin) + Long.BYTES;
      workspace.charge(3L * (size - codes.length));
      codes = new byte[size];
      words = new long[size / Long.BYTES];
      flags = new long[words.length];
      codesAsWords = ByteBuffer.wrap(codes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    }
    Objects.requireNonNull(pool).readStored(from, to, codes);
    origin = from;
  }

  private void flag(int from, int to) {
    read(Math.max(0, from - margin), Math.min(Objects.requireNonNull(pool).length(), to + margin));
    workspace.work(1 + ((to - from) >>> 5));
    flaggedFrom = from;
    flaggedTo = to;
    int count = (to - origin + Long.BYTES - 1) >>> 3;
    boolean all = anchorCount > MOST_ANCHORS;
    Arrays.fill(flags, 0, count, all ? FLAGS : 0);
    codesAsWords.get(0, words, 0, count);
    for (int i = 0; i < anchorCount && !all; i += 2) {
      flagEqual(
          words,
          flags,
          count,
          ONES * (anchors[i] & 0xFF),
          ONES * (anchors[Math.min(i + 1, anchorCount - 1)] & 0xFF));
    }
  }

  /**
   * Flags the bytes that equal either of two, and now and then the byte after. Java 17 makes vector
   * instructions of this loop, but not of the same on bytes.
   */
  private static void flagEqual(long[] words, long[] flags, int count, long first, long second) {
    for (int i = 0; i < count; i++) {
      long x = words[i] ^ first;
      long y = words[i] ^ second;
      flags[i] |= ((x - ONES) & ~x) | ((y - ONES) & ~y);
    }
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
