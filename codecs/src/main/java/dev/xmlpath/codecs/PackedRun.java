package dev.xmlpath.codecs;

import java.io.IOException;

/**
 * Reads what {@link Packing} wrote without decoding all of it. It adds up as many values at a time
 * as one load holds.
 */
final class PackedRun {
  /** A load that may start at any bit of a byte has at least so many. */
  private static final int LOADED_BITS = 56;

  /** Narrower values would overflow the lanes in which they are added, and are counted by bits. */
  private static final int LEAST_IN_LANES = 4;

  // By width: the values of one load, and the lowest bit of every value and of every second one.
  private static final int[] PER_LOAD = new int[Integer.SIZE + 1];
  private static final long[] EVERY = new long[Integer.SIZE + 1];
  private static final long[] EVERY_SECOND = new long[Integer.SIZE + 1];

  static {
    for (int bits = 1; bits <= Integer.SIZE; bits++) {
      PER_LOAD[bits] = Math.max(1, (LOADED_BITS / bits) & ~1);
      for (int i = 0; i < PER_LOAD[bits]; i++) {
        EVERY[bits] |= 1L << (i * bits);
        EVERY_SECOND[bits] |= i % 2 == 0 ? 1L << (i * bits) : 0;
      }
    }
  }

  private PackedRun() {}

  static int get(FileView file, long start, int bits, int index) throws IOException {
    return bits == 0 ? 0 : (int) load(file, start, bits, index, 1);
  }

  /** Reads some values, and adds {@code min} to each. */
  static void get(
      FileView file, long start, int bits, int min, int from, int count, int[] target, int offset)
      throws IOException {
    long mask = (1L << bits) - 1;
    long values = 0;
    for (int i = 0, loaded = 0; i < count; i++, loaded--, values >>>= bits) {
      if (loaded == 0 && bits > 0) {
        loaded = PER_LOAD[bits];
        values = load(file, start, bits, from + i, loaded);
      }
      target[offset + i] = min + (int) (values & mask);
    }
  }

  /** The sum of some values, which wraps around. */
  static int sum(FileView file, long start, int bits, int from, int to) throws IOException {
    int sum = 0;
    for (int i = from; bits > 0 && i < to; i += PER_LOAD[bits]) {
      sum += add(load(file, start, bits, i, Math.min(PER_LOAD[bits], to - i)), bits);
    }
    return sum;
  }

  /**
   * Adds each value from an index on, and {@code min}, to a sum until it reaches a key; the sums
   * must ascend. Returns the index, or the count if there is none, in the high half and the sum in
   * the low.
   */
  static long firstSumAtLeast(
      FileView file, long start, int bits, int from, int count, int before, int min, int key)
      throws IOException {
    int index = from;
    int sum = before;
    long values = 0;
    if (bits == 0) {
      int skipped =
          min == 0 ? 0 : (int) Math.max(0, Math.min(count - from, (key - 1L - before) / min));
      index += skipped;
      sum += skipped * min;
    }
    while (bits > 0 && index < count) {
      int step = Math.min(PER_LOAD[bits], count - index);
      values = load(file, start, bits, index, step);
      int after = sum + step * min + add(values, bits);
      if (after >= key) {
        break;
      }
      sum = after;
      index += step;
    }
    for (long mask = (1L << bits) - 1; index < count; index++, values >>>= bits) {
      sum += min + (int) (values & mask);
      if (sum >= key) {
        break;
      }
    }
    return (long) index << Integer.SIZE | Integer.toUnsignedLong(sum);
  }

  /**
   * Finds the first set bit from a key on, in a bit set of whole longs. Returns the number of set
   * bits before it in the high half, and its place in the low, unless all are before the key.
   *
   * @param before the number of set bits before {@code from}, which is at most the key
   */
  static long firstBitAtLeast(FileView file, long start, int longs, int from, int before, int key)
      throws IOException {
    int count = before;
    long mask = -1L << from;
    for (int word = from >>> 6; word < longs; word++, mask = -1L) {
      long bits = file.readLong(start + (long) word * Long.BYTES) & mask;
      long wanted = word < key >>> 6 ? 0 : word == key >>> 6 ? bits & (-1L << key) : bits;
      count += Long.bitCount(bits ^ wanted);
      if (wanted != 0) {
        return (long) count << Integer.SIZE | ((word << 6) + Long.numberOfTrailingZeros(wanted));
      }
    }
    return (long) count << Integer.SIZE;
  }

  private static long load(FileView file, long start, int bits, int index, int count)
      throws IOException {
    int bit = index * bits;
    return (file.readLong(start + (bit >>> 3)) >>> (bit & 7)) & ((1L << (count * bits)) - 1);
  }

  private static int add(long values, int bits) {
    if (PER_LOAD[bits] == 1) {
      return (int) values;
    } else if (bits < LEAST_IN_LANES) {
      int sum = 0;
      for (int bit = 0; bit < bits; bit++) {
        sum += Long.bitCount(values & (EVERY[bits] << bit)) << bit;
      }
      return sum;
    }
    // Neighbours are added into lanes of twice the width, and a product gathers all in the last.
    long lanes = EVERY_SECOND[bits];
    long mask = lanes * ((1L << bits) - 1);
    long product = ((values & mask) + ((values >>> bits) & mask)) * lanes;
    return (int) ((product >>> ((PER_LOAD[bits] - 2) * bits)) & ((1L << (2 * bits)) - 1));
  }
}
