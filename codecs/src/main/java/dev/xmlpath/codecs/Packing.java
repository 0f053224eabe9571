package dev.xmlpath.codecs;

import java.util.Arrays;
import org.apache.lucene.util.BitUtil;

/**
 * Packs ints into a fixed number of bits each, low bits first.
 *
 * <p>Eight values fill whole bytes at any width, so the decoders work in groups of eight. They may
 * write up to seven values, and read up to {@link #bufferLength} bytes, past those asked for.
 */
final class Packing {

  private Packing() {}

  static int byteLength(int count, int bits) {
    return (count * bits + 7) >>> 3;
  }

  /** The length of an array that can take {@code count} decoded values. */
  static int arrayLength(int count) {
    return (count + 7) & ~7;
  }

  /** The length of a buffer for {@code count} values of any width. */
  static int bufferLength(int count) {
    return arrayLength(count) * Integer.BYTES + Long.BYTES;
  }

  /** Packs each value less {@code min}, and returns the number of bytes. */
  static int pack(int[] values, int count, int min, int bits, byte[] target) {
    long pending = 0;
    int pendingBits = 0;
    int at = 0;
    for (int i = 0; i < count; i++) {
      pending |= Integer.toUnsignedLong(values[i] - min) << pendingBits;
      pendingBits += bits;
      if (pendingBits >= Integer.SIZE) {
        BitUtil.VH_LE_INT.set(target, at, (int) pending);
        at += Integer.BYTES;
        pending >>>= Integer.SIZE;
        pendingBits -= Integer.SIZE;
      }
    }
    BitUtil.VH_LE_INT.set(target, at, (int) pending);
    return byteLength(count, bits);
  }

  /** Decodes values and adds {@code min} to each. */
  static void unpack(byte[] packed, int bits, int min, int count, int[] target, int offset) {
    int end = offset + count;
    if (bits == 0) {
      Arrays.fill(target, offset, end, min);
    } else if (bits <= 16) {
      int mask = (1 << bits) - 1;
      for (int i = offset, bit = 0; i < end; i += 4, bit += 4 * bits) {
        long word = load(packed, bit);
        target[i] = min + ((int) word & mask);
        target[i + 1] = min + ((int) (word >>>= bits) & mask);
        target[i + 2] = min + ((int) (word >>>= bits) & mask);
        target[i + 3] = min + ((int) (word >>> bits) & mask);
      }
    } else {
      int mask = -1 >>> (Integer.SIZE - bits);
      for (int i = offset, bit = 0; i < end; i++, bit += bits) {
        target[i] = min + ((int) load(packed, bit) & mask);
      }
    }
  }

  /** Decodes deltas over {@code min} into running sums. The first delta is 0, for {@code first}. */
  static void unpackSums(
      byte[] packed, int bits, int first, int min, int count, int[] target, int offset) {
    int sum = first - min;
    if (bits <= 8) {
      sumsOfEight(packed, bits, sum, min, target, offset, offset + count);
    } else if (bits <= 16) {
      sumsOfFour(packed, bits, sum, min, target, offset, offset + count);
    } else {
      int mask = -1 >>> (Integer.SIZE - bits);
      for (int i = offset, bit = 0; i < offset + count; i++, bit += bits) {
        target[i] = sum += min + ((int) load(packed, bit) & mask);
      }
    }
  }

  private static void sumsOfEight(
      byte[] packed, int bits, int before, int min, int[] target, int from, int to) {
    int mask = (1 << bits) - 1;
    int sum = before;
    for (int i = from, at = 0; i < to; i += 8, at += bits) {
      long word = (long) BitUtil.VH_LE_LONG.get(packed, at);
      target[i] = sum += min + ((int) word & mask);
      target[i + 1] = sum += min + ((int) (word >>>= bits) & mask);
      target[i + 2] = sum += min + ((int) (word >>>= bits) & mask);
      target[i + 3] = sum += min + ((int) (word >>>= bits) & mask);
      target[i + 4] = sum += min + ((int) (word >>>= bits) & mask);
      target[i + 5] = sum += min + ((int) (word >>>= bits) & mask);
      target[i + 6] = sum += min + ((int) (word >>>= bits) & mask);
      target[i + 7] = sum += min + ((int) (word >>> bits) & mask);
    }
  }

  private static void sumsOfFour(
      byte[] packed, int bits, int before, int min, int[] target, int from, int to) {
    int mask = (1 << bits) - 1;
    int sum = before;
    for (int i = from, bit = 0; i < to; i += 4, bit += 4 * bits) {
      // Four values start at bit 0 of a byte, or at bit 4 if the width is odd: 64 bits at most.
      long word = load(packed, bit);
      target[i] = sum += min + ((int) word & mask);
      target[i + 1] = sum += min + ((int) (word >>>= bits) & mask);
      target[i + 2] = sum += min + ((int) (word >>>= bits) & mask);
      target[i + 3] = sum += min + ((int) (word >>> bits) & mask);
    }
  }

  private static long load(byte[] packed, int bit) {
    return (long) BitUtil.VH_LE_LONG.get(packed, bit >>> 3) >>> (bit & 7);
  }
}
