package dev.xmlpath.internal.substring;

import dev.xmlpath.internal.sets.NodeSet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;

/**
 * A buffer of codes, and a search for anchors in it that the JIT compiler turns into vector
 * instructions. The codes are cut into up to eight <em>lanes</em>, which share one array of flags:
 * each has one bit of every byte. So the flags, which are read a word at a time, are few.
 */
final class Flags {
  /** In words: the loop over a shorter lane would mostly be starting and ending. */
  private static final int SHORTEST_LANE = 64;

  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  final byte[] codes;
  private final LongBuffer codesAsWords;
  private final long[] words;
  private final long[] flags;

  Flags(int capacity) {
    codes = new byte[capacity + 2 * Long.SIZE];
    codesAsWords = ByteBuffer.wrap(codes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    words =
        new long
            [Math.min(capacity / Long.BYTES, Math.max(2 * SHORTEST_LANE, capacity / Long.SIZE))
                + 2];
    flags = new long[words.length];
  }

  int capacity() {
    return codes.length - 2 * Long.SIZE;
  }

  /** Lists, in no order, the anchors among the first codes and a few other places near them. */
  void find(int length, Anchors anchors, NodeSet out) {
    int all = (length + Long.BYTES - 1) >>> 3;
    int lanes = Math.max(1, Math.min(Byte.SIZE, all / SHORTEST_LANE));
    int count = (all + lanes - 1) / lanes;
    Arrays.fill(flags, 0, count, 0);
    for (int lane = 0; lane < lanes; lane++) {
      codesAsWords.get(lane * count, words, 0, count);
      for (int i = 0, last = anchors.count() - 1; i <= last; i += 2) {
        flagEqual(
            words,
            flags,
            count,
            ONES * anchors.get(i),
            ONES * anchors.get(Math.min(i + 1, last)),
            7 - lane);
      }
    }
    if (lanes > 1) {
      list(count, out);
      return;
    }
    out.clear();
    for (int word = 0; word < count; word++) {
      for (long left = flags[word]; left != 0; left &= left - 1) {
        out.add(word << 3 | Long.numberOfTrailingZeros(left) >>> 3);
      }
    }
  }

  /**
   * Flags the bytes that equal either of two, and now and then the byte after. Java 17 makes vector
   * instructions of this loop, but not of the same on bytes.
   */
  private static void flagEqual(
      long[] words, long[] flags, int count, long first, long second, int shift) {
    for (int i = 0; i < count; i++) {
      long x = words[i] ^ first;
      long y = words[i] ^ second;
      flags[i] |= ((((x - ONES) & ~x) | ((y - ONES) & ~y)) & HIGH_BITS) >>> shift;
    }
  }

  /** Takes two bits of each word whether it has them or not, which spares a branch that fails. */
  private void list(int count, NodeSet out) {
    int[] bits = out.resize(2 * Long.SIZE);
    int size = 0;
    for (int word = 0; word < count; word++) {
      if (size + Long.SIZE + 2 > bits.length) {
        out.size = size;
        out.extend(Long.SIZE + 2);
        bits = out.nodes;
      }
      long left = flags[word];
      int at = size;
      size += Long.bitCount(left);
      do {
        bits[at++] = word << 6 | Long.numberOfTrailingZeros(left);
        left &= left - 1;
        bits[at++] = word << 6 | Long.numberOfTrailingZeros(left);
        left &= left - 1;
      } while (left != 0);
    }
    for (int i = 0, laneBytes = count * Long.BYTES; i < size; i++) {
      bits[i] = (bits[i] & 7) * laneBytes + (bits[i] >>> 3);
    }
    out.size = size;
  }
}
