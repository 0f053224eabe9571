package dev.xmlpath.internal.label;

import org.apache.lucene.util.BytesRefBuilder;

/**
 * Unsigned ints in one to five bytes that sort as the numbers do. The first byte starts with as
 * many 1 bits as bytes follow; the number is big-endian.
 */
public final class SortableInts {
  private SortableInts() {}

  public static void append(int value, BytesRefBuilder out) {
    if (value >>> 7 == 0) {
      out.append((byte) value);
      return;
    }
    int following = (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value)) / 7;
    long marked = (long) (0xFF00 >>> following) << (8 * following) | Integer.toUnsignedLong(value);
    for (int i = following; i >= 0; i--) {
      out.append((byte) (marked >>> (8 * i)));
    }
  }

  /** Returns the number of bytes in the number that starts with this byte. */
  public static int length(byte first) {
    return 1 + Integer.numberOfLeadingZeros(~first << 24 | 0x800000);
  }

  /** Reads a number; the caller has checked that its {@link #length} fits. */
  public static int read(byte[] bytes, int offset) {
    int length = length(bytes[offset]);
    int value = bytes[offset] & 0xFF >>> length;
    for (int i = 1; i < length; i++) {
      value = value << 8 | (bytes[offset + i] & 0xFF);
    }
    return value;
  }
}
