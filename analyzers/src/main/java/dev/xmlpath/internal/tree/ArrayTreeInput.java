package dev.xmlpath.internal.tree;

import java.util.Objects;
import org.apache.lucene.util.BitUtil;

/** A {@link TreeInput} over the start of a byte array. */
public final class ArrayTreeInput extends TreeInput {
  private final boolean stored;
  private byte[] bytes;
  private int length;

  /** Reads a tree that is in no index. */
  public ArrayTreeInput(byte[] bytes) {
    this(bytes, false);
  }

  private ArrayTreeInput(byte[] bytes, boolean stored) {
    this.bytes = bytes;
    this.length = bytes.length;
    this.stored = stored;
  }

  /** Reads a document's chunks, joined. */
  public static ArrayTreeInput stored(byte[] bytes) {
    return new ArrayTreeInput(bytes, true);
  }

  /** Moves to the first {@code length} bytes of another array. */
  public void reset(byte[] bytes, int length) {
    Objects.checkFromToIndex(0, length, bytes.length);
    this.bytes = bytes;
    this.length = length;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public boolean isStored() {
    return stored;
  }

  @Override
  public long readLong(int position) {
    return position <= bytes.length - Long.BYTES
        ? (long) BitUtil.VH_LE_LONG.get(bytes, position)
        : readLast(position);
  }

  private long readLast(int position) {
    Objects.checkIndex(position, bytes.length + 1);
    long last = 0;
    for (int at = bytes.length - 1; at >= position; at--) {
      last = last << Byte.SIZE | (bytes[at] & 0xFF);
    }
    return last;
  }

  @Override
  public void readBytes(int position, byte[] target, int offset, int length) {
    System.arraycopy(bytes, position, target, offset, length);
  }
}
