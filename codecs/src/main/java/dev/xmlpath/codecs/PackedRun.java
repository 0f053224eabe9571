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

  /** The sum of the first values, which wraps around. */
  static int sum(FileView file, long start, int bits, int count) throws IOException {
    int sum = 0;
    for (int i = 0; bits > 0 && i < count; i += PER_LOAD[bits]) {
      sum += add(load(file, start, bits, i, Math.min(PER_LOAD[bits], count - i)), bits);
    }
    return sum;
  }

  /**
   * Adds each value and {@code min} to a sum until it reaches a key; the sums must ascend. Returns
   * the index, or the count if there is none, in the high half and the sum in the low.
   */
  static long firstSumAtLeast(
      FileView file, long start, int bits, int count, int before, int min, int key)
      throws IOException {
    int index = 0;
    int sum = before;
    if (bits == 0) {
      index =
          min == 0 ? 0 : (int) Math.max(0, Math.min(count - 1, ((long) key - before - 1) / min));
      sum += index * min;
    }
    for (int step = PER_LOAD[bits]; bits > 0 && index + step < count; index += step) {
      int after = sum + step * min + add(load(file, start, bits, index, step), bits);
      if (after >= key) {
        break;
      }
      sum = after;
    }
    // What is left, if not of equal values, fits one load.
    long values =
        bits == 0 ? 0 : load(file, start, bits, index, Math.min(PER_LOAD[bits], count - index));
    for (long mask = (1L << bits) - 1; index < count; index++, values >>>= bits) {
      sum += min + (int) (values & mask);
      if (sum >= key) {
        break;
      }
    }
    return (long) index << Integer.SIZE | Integer.toUnsignedLong(sum);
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
