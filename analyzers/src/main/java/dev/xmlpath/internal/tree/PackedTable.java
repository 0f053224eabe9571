package dev.xmlpath.internal.tree;

/** Reads a Table of {@link TreeFormat} in place. */
final class PackedTable {
  private final int[] shifts;
  private final int[] masks;
  private TreeInput input = TreeReader.NO_INPUT;
  private int start;
  private int count;
  private int rowBits;

  PackedTable(int columns) {
    shifts = new int[columns];
    masks = new int[columns];
  }

  void reset(TreeInput input, int position, int treeLength) {
    long header = input.readLong(position);
    this.input = input;
    start = position + Long.BYTES;
    count = (int) header;
    rowBits = 0;
    for (int column = 0; column < shifts.length; column++) {
      int width = TreeFormat.width((int) (header >>> Integer.SIZE), column);
      shifts[column] = rowBits;
      masks[column] = (1 << width) - 1;
      rowBits += width;
    }
    if (count < 0 || (long) count * Math.max(rowBits, 1) > (treeLength - (long) start) * 8) {
      throw TreeFormat.corrupt("a table of " + count + " rows does not fit");
    }
  }

  /** Moves to a table without rows. */
  void clear() {
    count = 0;
  }

  int count() {
    return count;
  }

  /** Where the table ends. */
  int end() {
    return start + (int) (((long) count * rowBits + 7) >>> 3);
  }

  int get(int row, int column) {
    long bit = (long) row * rowBits + shifts[column];
    return (int) (input.readLong(start + (int) (bit >>> 3)) >>> (bit & 7)) & masks[column];
  }

  /** Returns the row whose first column, which must be sorted, holds {@code key}, or -1. */
  int find(int key) {
    int low = 0;
    int high = count - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int found = get(middle, 0);
      if (found < key) {
        low = middle + 1;
      } else if (found > key) {
        high = middle - 1;
      } else {
        return middle;
      }
    }
    return -1;
  }
}
