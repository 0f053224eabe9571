package dev.xmlpath.internal.tree;

import java.util.Objects;
import org.apache.lucene.util.BitUtil;

/** A {@link TreeInput} over the start of a byte array. */
public final class ArrayTreeInput extends TreeInput {
  private byte[] bytes;
  private int length;

  public ArrayTreeInput(byte[] bytes) {
    this.bytes = bytes;
    this.length = bytes.length;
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
  public long readLong(int position) {
    return (long) BitUtil.VH_LE_LONG.get(bytes, position);
  }

  @Override
  public void readBytes(int position, byte[] target, int offset, int length) {
    System.arraycopy(bytes, position, target, offset, length);
  }
}
