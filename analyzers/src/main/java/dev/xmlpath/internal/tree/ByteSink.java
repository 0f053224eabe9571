package dev.xmlpath.internal.tree;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/** A growing byte array that takes bytes, ints and runs of bits. */
final class ByteSink {
  /** A larger buffer is dropped on {@link #clear}, so one huge document does not pin memory. */
  private static final int KEPT_BYTES = 1 << 20;

  private static final int FIRST_BYTES = 256;

  private byte[] bytes = BytesRef.EMPTY_BYTES;
  private int length;
  private long pendingBits;
  private int pendingCount;

  byte[] array() {
    return bytes;
  }

  int length() {
    return length;
  }

  void setLength(int length) {
    this.length = length;
  }

  void clear() {
    length = 0;
    pendingBits = 0;
    pendingCount = 0;
    if (bytes.length > KEPT_BYTES) {
      bytes = BytesRef.EMPTY_BYTES;
    }
  }

  /** Returns the array, with room for {@code more} bytes and then a long. */
  byte[] reserve(long more) {
    long needed = length + more + Long.BYTES;
    if (needed > bytes.length) {
      if (needed > ArrayUtil.MAX_ARRAY_LENGTH) {
        throw new IllegalArgumentException("the document is too large: a tree holds under 2 GB");
      }
      long grown = Math.max(needed, Math.max(FIRST_BYTES, bytes.length * 3L / 2));
      bytes = Arrays.copyOf(bytes, (int) Math.min(grown, ArrayUtil.MAX_ARRAY_LENGTH));
    }
    return bytes;
  }

  void writeBytes(byte[] source, int offset, int count) {
    System.arraycopy(source, offset, reserve(count), length, count);
    length += count;
  }

  void writeBytes(ByteSink source) {
    writeBytes(source.bytes, 0, source.length);
  }

  void writeVInt(int value) {
    reserve(5);
    int rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      bytes[length++] = (byte) (rest | 0x80);
    }
    bytes[length++] = (byte) rest;
  }

  void writeLong(long value) {
    BitUtil.VH_LE_LONG.set(reserve(Long.BYTES), length, value);
    length += Long.BYTES;
  }

  /** Leaves room that {@link #setInt} fills later. */
  void skip(int count) {
    reserve(count);
    length += count;
  }

  void setInt(int position, int value) {
    BitUtil.VH_LE_INT.set(bytes, position, value);
  }

  /** Appends up to 31 bits, lowest first. {@link #endBits} must end the run. */
  void writeBits(int value, int width) {
    pendingBits |= (long) value << pendingCount;
    pendingCount += width;
    if (pendingCount >= Integer.SIZE) {
      BitUtil.VH_LE_INT.set(reserve(Integer.BYTES), length, (int) pendingBits);
      length += Integer.BYTES;
      pendingBits >>>= Integer.SIZE;
      pendingCount -= Integer.SIZE;
    }
  }

  void endBits() {
    BitUtil.VH_LE_INT.set(reserve(Integer.BYTES), length, (int) pendingBits);
    length += (pendingCount + 7) >>> 3;
    pendingBits = 0;
    pendingCount = 0;
  }
}
