package dev.xmlpath.internal.token;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/** Encodes a {@link WordMap}, node by node. */
final class WordMapWriter {

  /** Keeps a packed value within the 57 bits that one read of a long yields. */
  private static final int MAX_STRADDLING = (1 << 26) - 1;

  private final BytesRefBuilder bytes = new BytesRefBuilder();
  private int[] firsts = new int[WordMap.BLOCK_SIZE];
  private int[] straddles = new int[WordMap.BLOCK_SIZE];
  private boolean isShort;
  private int nodeCount;
  private int nodes;
  private int blocksStart;
  private int offset;

  void start(int nodeCount) {
    this.nodeCount = nodeCount;
    nodes = 0;
    offset = 0;
    isShort = nodeCount <= 1 << WordMap.SHORT_SHIFT;
    if (isShort) {
      firsts = ArrayUtil.grow(firsts, nodeCount);
      straddles = ArrayUtil.grow(straddles, nodeCount);
    }
    blocksStart = (WordMap.blocks(nodeCount) + 1) * Long.BYTES;
    bytes.grow(blocksStart);
  }

  /** Gives every node that has no values yet, up to and including {@code node}, these. */
  void addThrough(int node, int first, int straddling) {
    while (nodes <= node) {
      int index = isShort ? nodes : nodes & (WordMap.BLOCK_SIZE - 1);
      firsts[index] = first;
      straddles[index] = Math.min(straddling, MAX_STRADDLING);
      nodes++;
      if (!isShort && (index == WordMap.BLOCK_SIZE - 1 || nodes == nodeCount)) {
        writeBlock(index + 1);
      }
    }
  }

  /** Returns the map, valid until the next start. */
  BytesRef finish(int positions) {
    addThrough(nodeCount - 1, positions, 0);
    if (isShort) {
      writeShort(positions);
    } else {
      writeEntry(WordMap.blocks(nodeCount), positions, 0);
      if (WordMap.blocks(nodeCount) > WordMap.MOST_WITHOUT_SIGNPOSTS) {
        writeSignposts(positions);
      }
    }
    return new BytesRef(bytes.bytes(), 0, bytes.length());
  }

  private void writeShort(int positions) {
    int straddleWidth = straddleWidth(nodeCount);
    int more = Math.max(0, bitsOf(positions) - 1) / Byte.SIZE;
    long head = WordMap.SHORT_FLAG | more << WordMap.WIDTH_BITS | straddleWidth;
    BitUtil.VH_LE_LONG.set(bytes.bytes(), 0, (long) positions << Byte.SIZE | head);
    int start = 2 + more;
    int count = nodeCount;
    if (nodeCount <= WordMap.MOST_WITH_CHANGES) {
      long changes = keepChanges();
      BitUtil.VH_LE_LONG.set(bytes.bytes(), start, changes);
      start += (nodeCount + 7) >>> 3;
      count = Long.bitCount(changes);
    }
    pack(start, count, 0, bitsOf(positions) + straddleWidth, straddleWidth);
    bytes.setLength(bytes.length() - Long.BYTES);
  }

  /** Drops the nodes that are like the one before, and returns a bit for each of the others. */
  private long keepChanges() {
    long changes = 0;
    for (int node = 0, kept = 0, first = 0, straddling = 0; node < nodeCount; node++) {
      if (firsts[node] != first || straddles[node] != straddling) {
        first = firsts[node];
        straddling = straddles[node];
        firsts[kept] = first;
        straddles[kept++] = straddling;
        changes |= 1L << node;
      }
    }
    return changes;
  }

  private void writeSignposts(int positions) {
    int count = (positions >>> WordMap.SIGNPOST_SHIFT) + 1;
    int start = blocksStart + offset * Long.BYTES;
    int end = start + count * Integer.BYTES + Long.BYTES;
    bytes.grow(end);
    byte[] target = bytes.bytes();
    Arrays.fill(target, Math.min(start, bytes.length()), end, (byte) 0);
    bytes.setLength(end);
    int last = WordMap.blocks(nodeCount) - 1;
    for (int post = 0, block = 0; post < count; post++) {
      while (block < last && firstOf(block + 1) <= post << WordMap.SIGNPOST_SHIFT) {
        block++;
      }
      BitUtil.VH_LE_INT.set(target, start + post * Integer.BYTES, block);
    }
  }

  private int firstOf(int block) {
    return (int)
        ((long) BitUtil.VH_LE_LONG.get(bytes.bytes(), block * Long.BYTES) >>> Integer.SIZE);
  }

  private int straddleWidth(int count) {
    int straddleBits = 0;
    for (int index = 0; index < count; index++) {
      straddleBits |= straddles[index];
    }
    return bitsOf(straddleBits);
  }

  private void writeBlock(int count) {
    int straddleWidth = straddleWidth(count);
    int width = bitsOf(firsts[count - 1] - firsts[0]) + straddleWidth;
    pack(blocksStart + offset * Long.BYTES, count, firsts[0], width, straddleWidth);
    writeEntry((nodes - 1) >>> WordMap.BLOCK_SHIFT, firsts[0], straddleWidth);
    offset += width;
  }

  /** Writes the nodes' values, and eight bytes of padding. */
  private void pack(int start, int count, int base, int width, int straddleWidth) {
    int end = start + (count * width + 7) / Byte.SIZE + Long.BYTES;
    bytes.grow(end);
    bytes.setLength(end);
    byte[] target = bytes.bytes();
    Arrays.fill(target, start, end, (byte) 0);
    long pending = 0;
    int pendingBits = 0;
    for (int index = 0, at = start; index < count; index++) {
      long value = (long) (firsts[index] - base) << straddleWidth | straddles[index];
      pending |= value << pendingBits;
      BitUtil.VH_LE_LONG.set(target, at, pending);
      for (pendingBits += width; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
        pending >>>= Byte.SIZE;
        at++;
      }
    }
  }

  private void writeEntry(int block, int first, int straddleWidth) {
    long entry = (long) first << Integer.SIZE | (long) offset << WordMap.WIDTH_BITS | straddleWidth;
    BitUtil.VH_LE_LONG.set(bytes.bytes(), block * Long.BYTES, entry);
  }

  private static int bitsOf(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(value);
  }
}
