package dev.xmlpath.internal.token;

import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The payload of a pair term: vInt node, vInt size, zInt (node - upper), then the node's label. An
 * instance is a reusable decoder for one thread.
 */
public final class PairPayload {

  private final BytesRef label = new BytesRef();
  private int node;
  private int size;
  private int upper;

  /** Replaces the content of {@code out} with a payload that lacks only its label. */
  public static void write(int node, int size, int upper, BytesRefBuilder out) {
    out.clear();
    appendVInt(node, out);
    appendVInt(size, out);
    appendVInt(BitUtil.zigZagEncode(node - upper), out);
  }

  static void appendVInt(int value, BytesRefBuilder out) {
    int at = out.length();
    out.grow(at + 5);
    byte[] bytes = out.bytes();
    int rest = value;
    while ((rest & ~0x7F) != 0) {
      bytes[at++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[at++] = (byte) rest;
    out.setLength(at);
  }

  /**
   * Decodes any bytes without throwing.
   *
   * @return whether {@link #write} and a label would give exactly these bytes
   */
  public boolean read(@Nullable BytesRef payload) {
    if (payload == null) {
      return false;
    }
    label.bytes = payload.bytes;
    label.offset = payload.offset;
    label.length = payload.length;
    long first = takeVInt();
    long second = takeVInt();
    long third = takeVInt();
    node = (int) first;
    size = (int) second;
    upper = node - BitUtil.zigZagDecode((int) third);
    return (first | second | third) >= 0 && (node | size) >= 0;
  }

  /** Takes an unsigned number off the front of the label; -1 unless it is in its shortest form. */
  private long takeVInt() {
    long value = 0;
    for (int shift = 0; shift < Integer.SIZE && label.length > 0; shift += 7) {
      byte next = label.bytes[label.offset++];
      label.length--;
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (next == 0 && shift > 0) || value >>> Integer.SIZE != 0 ? -1 : value;
      }
    }
    return -1;
  }

  public int node() {
    return node;
  }

  public int size() {
    return size;
  }

  /** The first node of a segment of two or more names, otherwise the parent. */
  public int upper() {
    return upper;
  }

  /** The rest of the payload last read, which it shares its bytes with. */
  public BytesRef label() {
    return label;
  }
}
