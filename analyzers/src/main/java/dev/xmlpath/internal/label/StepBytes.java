package dev.xmlpath.internal.label;

import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * The byte form of {@link Steps}. It sorts as they do and no step starts another, so labels sort in
 * document order when their steps are simply joined.
 *
 * <p>A regular step is twice its rank as a {@link SortableInts sortable int}: one byte for the
 * first 63 children, three for a million. Any other step is that number plus one, then its bits
 * after the first and a closing 1, seven to a byte, the lowest bit of each byte telling whether
 * more follow. In a label, an attribute's step comes after the byte {@link #ATTRIBUTE}.
 */
public final class StepBytes {
  /** No step starts with this byte, so attributes sort before children. */
  public static final byte ATTRIBUTE = 0;

  private StepBytes() {}

  public static void appendRegular(int rank, BytesRefBuilder out) {
    SortableInts.append(rank << 1, out);
  }

  public static void append(String step, BytesRefBuilder out) {
    int rank = Steps.rank(step);
    if (Steps.regular(rank).equals(step)) {
      appendRegular(rank, out);
      return;
    }
    SortableInts.append(rank << 1 | 1, out);
    for (int next = 1; next <= step.length(); ) {
      int bits = 0;
      for (int i = 0; i < 7; i++) {
        bits = bits << 1 | Steps.fractionBit(step, next++);
      }
      out.append((byte) (bits << 1 | (next <= step.length() ? 1 : 0)));
    }
  }

  /** Returns the rank of one whole step. */
  public static int rank(BytesRef step) {
    return SortableInts.read(step.bytes, step.offset) >>> 1;
  }

  /** Tells whether one whole step is the regular step of this rank. */
  public static boolean isRegular(BytesRef step, int rank) {
    return SortableInts.read(step.bytes, step.offset) == rank << 1;
  }

  /**
   * Returns the end of the step that starts at {@code from}, or -1 if it runs past {@code limit}.
   */
  public static int end(byte[] bytes, int from, int limit) {
    if (from >= limit) {
      return -1;
    }
    int end = from + SortableInts.length(bytes[from]);
    while (end <= limit && (bytes[end - 1] & 1) != 0) {
      end++;
    }
    return end <= limit ? end : -1;
  }

  /**
   * Decodes the step between two offsets that {@link #end} gave. Bytes that {@link #append} did not
   * write give some step that encodes differently.
   */
  public static String read(byte[] bytes, int from, int to) {
    int next = from + SortableInts.length(bytes[from]);
    if (next == to) {
      int rank = SortableInts.read(bytes, from) >>> 1;
      return Steps.regular(Math.max(1, Math.min(rank, Steps.MAX_RANK)));
    }
    StringBuilder bits = new StringBuilder("1");
    for (; next < to; next++) {
      for (int bit = 7; bit > 0; bit--) {
        bits.append((bytes[next] >> bit & 1) == 0 ? '0' : '1');
      }
    }
    return bits.substring(0, Math.max(1, bits.lastIndexOf("1")));
  }
}
