package dev.xmlpath.codecs;

import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/**
 * Reads the blocks of one stream, pairs or documents, through its fixed-width skip table. Each
 * entry has a head and the first value of its block, on which the table is searched.
 */
final class Blocks {

  static final int SHIFT = 7;
  static final int SIZE = 1 << SHIFT;

  /** The most documents, or pairs, that the dictionary holds itself. */
  static final int MAX_INLINE = 16;

  /** For up to this many visits to a block, picking values out of it beats decoding it. */
  static final int FEW_VISITS = 12;

  static final int ENTRY_BYTES = 3 * Long.BYTES;

  // The fields of a head, above the three widths.
  static final int WIDTH_BITS = 6;
  static final long RELATIVE = 1L << 18;
  static final long EXCEPTIONS = 1L << 19;
  static final int POINTER_SHIFT = 20;

  /** Nodes are stored as they are, or documents as a bit set. Never so in version 1. */
  static final long NO_DELTAS = 1L << 63;

  private final FileView file;
  private byte[] buffer = BytesRef.EMPTY_BYTES;
  private long table;
  private long values;

  // The entry last read: several columns of a block are mostly read together.
  private int entry;
  private long head;
  private long firstAndMin;
  private long tail;

  Blocks(FileView file) {
    this.file = file;
  }

  /** The number of blocks that so many values take. */
  static int count(long values) {
    return (int) ((values + SIZE - 1) >>> SHIFT);
  }

  static int width(long head, int column) {
    return (int) (head >>> (column * WIDTH_BITS)) & ((1 << WIDTH_BITS) - 1);
  }

  /** Where a column starts; column 3 is whatever follows the last. */
  static long pointer(long head, int length, int column) {
    long pointer = (head & ~NO_DELTAS) >>> POINTER_SHIFT;
    for (int before = 0; before < column; before++) {
      pointer += Packing.byteLength(length, width(head, before));
    }
    return pointer;
  }

  void reset(long table, long values) {
    this.table = table;
    this.values = values;
    entry = -1;
    int needed = Packing.bufferLength(length(0));
    if (buffer.length < needed) {
      buffer = new byte[needed];
    }
  }

  FileView file() {
    return file;
  }

  /** The number of values in a block. */
  int length(int block) {
    return (int) Math.min(SIZE, values - ((long) block << SHIFT));
  }

  long head(int block) throws IOException {
    read(block);
    return head;
  }

  /** The last eight bytes of an entry, whose meaning depends on the stream. */
  long tail(int block) throws IOException {
    read(block);
    return tail;
  }

  private void read(int block) throws IOException {
    if (entry != block) {
      long at = table + (long) block * ENTRY_BYTES;
      entry = -1;
      head = file.readLong(at);
      firstAndMin = file.readLong(at + Long.BYTES);
      tail = file.readLong(at + 2 * Long.BYTES);
      entry = block;
    }
  }

  /** The first value of a block's first column. */
  int first(int block) throws IOException {
    return file.readInt(table + (long) block * ENTRY_BYTES + Long.BYTES);
  }

  /** What is added to every number of a block's first column. */
  int min(int block) throws IOException {
    read(block);
    return (int) (firstAndMin >>> 32);
  }

  /** Decodes the first column. */
  void decodeFirst(int block, int[] target, int offset) throws IOException {
    int min = min(block);
    if ((head & NO_DELTAS) != 0) {
      decode(block, head, 0, min, target, offset);
      return;
    }
    int length = length(block);
    int bits = width(head, 0);
    file.readBytes(head >>> POINTER_SHIFT, buffer, 0, Packing.byteLength(length, bits));
    Packing.unpackSums(buffer, bits, (int) firstAndMin, min, length, target, offset);
  }

  /** Decodes a column that holds values. */
  void decode(int block, long head, int column, int min, int[] target, int offset)
      throws IOException {
    int length = length(block);
    int bits = width(head, column);
    if (bits > 0) {
      file.readBytes(pointer(head, length, column), buffer, 0, Packing.byteLength(length, bits));
    }
    Packing.unpack(buffer, bits, min, length, target, offset);
  }

  /** Picks some values out of the first column. */
  void pickFirst(int block, int from, int count, int[] target, int offset) throws IOException {
    int min = min(block);
    if ((head & NO_DELTAS) != 0) {
      pick(block, head, 0, min, from, count, target, offset);
      return;
    }
    long pointer = head >>> POINTER_SHIFT;
    int bits = width(head, 0);
    int sum = (int) firstAndMin + (from - 1) * min + PackedRun.sum(file, pointer, bits, 0, from);
    for (int i = 0; i < count; i++) {
      sum += min + PackedRun.get(file, pointer, bits, from + i);
      target[offset + i] = sum;
    }
  }

  /** Picks some values out of a column that holds values. */
  void pick(
      int block, long head, int column, int min, int from, int count, int[] target, int offset)
      throws IOException {
    long pointer = pointer(head, length(block), column);
    PackedRun.get(file, pointer, width(head, column), min, from, count, target, offset);
  }

  /**
   * Returns the last block up to {@code last} whose first value is below {@code key}, or {@code
   * from} if no later one is. Gallops, since the block is mostly near.
   */
  int lastBelow(int from, int last, int key) throws IOException {
    int low = from;
    int step = 1;
    while (step <= last - low && first(low + step) < key) {
      low += step;
      step <<= 1;
    }
    int high = Math.min(last, low + step - 1);
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (first(middle) < key) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
