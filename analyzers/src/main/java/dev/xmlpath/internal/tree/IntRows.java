package dev.xmlpath.internal.tree;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;

/** A growing table of non-negative ints, written bit-packed for {@link PackedTable} to read. */
final class IntRows {
  private static final int FIRST_ROWS = 16;
  private static final int KEPT_CELLS = 1 << 18;

  private final int columns;
  private int[] cells = IntsRef.EMPTY_INTS;
  private int count;

  IntRows(int columns) {
    this.columns = columns;
  }

  int count() {
    return count;
  }

  /** Adds a row and returns its number. The caller sets every column. */
  int add() {
    long needed = (count + 1L) * columns;
    if (needed > cells.length) {
      if (needed > ArrayUtil.MAX_ARRAY_LENGTH) {
        throw new IllegalArgumentException("the document is too large: over " + count + " nodes");
      }
      long grown = Math.max(needed * 3 / 2, (long) columns * FIRST_ROWS);
      cells = Arrays.copyOf(cells, (int) Math.min(grown, ArrayUtil.MAX_ARRAY_LENGTH));
    }
    return count++;
  }

  void removeLast() {
    count--;
  }

  void clear() {
    count = 0;
    if (cells.length > KEPT_CELLS) {
      cells = IntsRef.EMPTY_INTS;
    }
  }

  int get(int row, int column) {
    return cells[row * columns + column];
  }

  void set(int row, int column, int value) {
    cells[row * columns + column] = value;
  }

  /** Adds one to a cell and returns the sum. */
  int increment(int row, int column) {
    return ++cells[row * columns + column];
  }

  /** Writes all rows as a Table. */
  void writeTable(ByteSink out) {
    int start = out.length();
    out.skip(Long.BYTES);
    out.setInt(start, count);
    out.setInt(start + Integer.BYTES, pack(0, count, out));
  }

  /** Writes some rows, each column as narrow as its values allow, and returns the widths. */
  int pack(int from, int to, ByteSink out) {
    int widths = 0;
    for (int column = 0; column < columns; column++) {
      int union = 0;
      for (int row = from; row < to; row++) {
        union |= get(row, column);
      }
      int width = Integer.SIZE - Integer.numberOfLeadingZeros(union);
      widths |= width << (column * TreeFormat.WIDTH_BITS);
    }
    for (int row = from; row < to; row++) {
      for (int column = 0; column < columns; column++) {
        out.writeBits(get(row, column), TreeFormat.width(widths, column));
      }
    }
    out.endBits();
    return widths;
  }
}
