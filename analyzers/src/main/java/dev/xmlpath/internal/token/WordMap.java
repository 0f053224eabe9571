package dev.xmlpath.internal.token;

import dev.xmlpath.internal.tree.TreeInput;
import dev.xmlpath.internal.tree.TreeReader;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Ties a document's word positions to its nodes, so that the words of any node are a range of
 * positions. It is stored right after the tree and read in place. For one thread.
 *
 * <p>For each node it holds the first position that starts at or after the node, and how many
 * positions straddle the node's start, as a word split by an inline tag does.
 *
 * <pre>
 * WordMap = Short | Entry^(blocks + 1), Block^blocks, Signpost*, 8 bytes of padding
 * Entry   = long: the block's first position (32 bits), its offset in longs (27), S (5)
 * Block   = for each of 64 nodes, packed: (position - first position) &lt;&lt; S | straddling
 * Signpost = int: the block in which every 256th position starts; none for up to 16 blocks
 * Short   = byte: 1, the bytes of the next field less one (2 bits), S (5); the number of
 *           positions; Changes?; for each node, packed: position &lt;&lt; S | straddling
 * Changes = for up to 56 nodes, a bit for each: whether it differs from the node before, or the
 *           first from 0; only those that do are packed
 * </pre>
 *
 * A block's bits for each node are the difference between its offset and the next. The last entry
 * holds the number of positions. From version 2 on, a tree of up to 1,024 nodes has the Short form,
 * in which a position is as wide as their number.
 */
public final class WordMap {

  static final int BLOCK_SHIFT = 6;
  static final int BLOCK_SIZE = 1 << BLOCK_SHIFT;
  static final int SHORT_SHIFT = 10;
  static final int MOST_WITH_CHANGES = 56;
  static final int SHORT_FLAG = 0x80;
  static final int WIDTH_BITS = 5;
  static final int SIGNPOST_SHIFT = 8;
  static final int MOST_WITHOUT_SIGNPOSTS = 16;

  /** As many look-ups as keep the memory busy, and as stay in the CPU's nearest cache. */
  public static final int BATCH = 32;

  private final int[] batchBlocks = new int[BATCH];
  private final int[] batchHalves = new int[BATCH];

  private @Nullable TreeInput input;
  private @Nullable TreeReader tree;
  private int nodeCount;
  private int blocks;
  private int blockShift;
  private int entriesStart;
  private int blocksStart;
  private int signpostsStart;
  private int positions;

  /** The Changes, or -1 if every node is packed. */
  private long changes;

  // The block last read.
  private int block;
  private int blockFirst;
  private int blockEnd;
  private int blockStart;
  private int width;
  private int straddleWidth;

  /** Moves to the map of the tree that {@code tree} was just reset to. */
  public void reset(TreeInput input, TreeReader tree) {
    reset(input, tree.wordMapStart(), tree);
  }

  void reset(TreeInput input, int start, TreeReader tree) {
    this.input = input;
    this.tree = tree;
    nodeCount = tree.nodeCount();
    long head = input.readLong(start);
    changes = -1;
    if ((head & SHORT_FLAG) == 0) {
      openBlocks(start);
      return;
    }
    int bytes = ((int) head >>> WIDTH_BITS & 3) + 1;
    positions = (int) (head >>> Byte.SIZE) & -1 >>> (Integer.SIZE - bytes * Byte.SIZE);
    blocks = 1;
    blockShift = SHORT_SHIFT;
    block = 0;
    blockFirst = 0;
    blockEnd = positions;
    blockStart = start + 1 + bytes;
    if (nodeCount <= MOST_WITH_CHANGES) {
      changes = input.readLong(blockStart) & (1L << nodeCount) - 1;
      blockStart += (nodeCount + 7) >>> 3;
    }
    straddleWidth = (int) head & ((1 << WIDTH_BITS) - 1);
    width = Integer.SIZE - Integer.numberOfLeadingZeros(positions) + straddleWidth;
  }

  private void openBlocks(int start) {
    blocks = blocks(nodeCount);
    blockShift = BLOCK_SHIFT;
    entriesStart = start;
    blocksStart = start + (blocks + 1) * Long.BYTES;
    long last = entry(blocks);
    positions = (int) (last >>> Integer.SIZE);
    signpostsStart = blocksStart + ((int) last >>> WIDTH_BITS) * Long.BYTES;
    load(0);
  }

  static int blocks(int nodeCount) {
    return (nodeCount + BLOCK_SIZE - 1) >>> BLOCK_SHIFT;
  }

  /** The number of word positions in the document, removed stop words included. */
  public int positions() {
    return positions;
  }

  /** The first position that starts at or after the node. Accepts the node count. */
  public int firstWord(int node) {
    if (node >= nodeCount) {
      return positions;
    }
    long packed = packed(node);
    return blockFirst + (int) (packed >>> straddleWidth);
  }

  /**
   * The position after the last word wholly inside a document, element or text node. At most {@link
   * #firstWord} if there is none.
   */
  public int endWord(int node) {
    return endWordBefore(tree().end(node) + 1);
  }

  /** The position after the words that end before this node starts. Accepts the node count. */
  public int endWordBefore(int node) {
    if (node >= nodeCount) {
      return positions;
    }
    long packed = packed(node);
    int straddling = (int) packed & ((1 << straddleWidth) - 1);
    return blockFirst + (int) (packed >>> straddleWidth) - straddling;
  }

  /** The text node where the word at a position starts. */
  public int nodeAt(int position) {
    if (position < blockFirst || position >= blockEnd) {
      load(blockOf(position));
    }
    return changes < 0 ? search(position, 0, nodesInBlock()) : searchChanges(position);
  }

  /** The node before the first change that passes a position. */
  private int searchChanges(int position) {
    long later = changes;
    for (int index = 0; later != 0 && unpack(index) >>> straddleWidth <= position; index++) {
      later &= later - 1;
    }
    return Math.min(Long.numberOfTrailingZeros(later), nodeCount) - 1;
  }

  /**
   * Replaces up to {@link #BATCH} positions by their {@link #nodeAt}. Each step is taken for all of
   * them before the next, so that their cache misses overlap.
   */
  public void nodesAt(int[] values, int count) {
    if (blocks <= MOST_WITHOUT_SIGNPOSTS) {
      for (int i = 0; i < count; i++) {
        values[i] = nodeAt(values[i]);
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      batchBlocks[i] = signpost(values[i]);
    }
    for (int i = 0; i < count; i++) {
      batchBlocks[i] = blockFrom(batchBlocks[i], values[i]);
    }
    for (int i = 0; i < count; i++) {
      load(batchBlocks[i]);
      batchHalves[i] = step(values[i], 0, nodesInBlock() >>> 1);
    }
    for (int i = 0; i < count; i++) {
      load(batchBlocks[i]);
      values[i] = search(values[i], batchHalves[i], nodesInBlock() - (nodesInBlock() >>> 1));
    }
  }

  private int nodesInBlock() {
    return Math.min(1 << blockShift, nodeCount - (block << blockShift));
  }

  /** The last of some nodes of the block that starts at or before a position. */
  private int search(int position, int first, int count) {
    int low = first;
    for (int left = count; left > 1; left -= left >>> 1) {
      low = step(position, low, left >>> 1);
    }
    return (block << blockShift) + low;
  }

  /**
   * Moves on by {@code distance} unless that passes the position. A branch would be a coin toss.
   */
  private int step(int position, int index, int distance) {
    long limit = (position - blockFirst + 1L) << straddleWidth;
    return index + (distance & (int) ((unpack(index + distance) - limit) >> (Long.SIZE - 1)));
  }

  /** The lowest element that holds all of the word at a position. */
  public int holder(int position) {
    int text = nodeAt(position);
    int element = tree().parent(text);
    if (position >= endWordBefore(text + 1)) {
      while (position >= endWord(element)) {
        element = tree().parent(element);
      }
    }
    return element;
  }

  private int blockOf(int position) {
    return blockFrom(signpost(position), position);
  }

  /** A block that starts at or shortly before a position. */
  private int signpost(int position) {
    Objects.checkIndex(position, positions);
    return blocks <= MOST_WITHOUT_SIGNPOSTS
        ? 0
        : (int) input().readLong(signpostsStart + (position >>> SIGNPOST_SHIFT) * Integer.BYTES);
  }

  /** Gallops to the last block that starts at or before a position. */
  private int blockFrom(int start, int position) {
    int low = start;
    int high = start + 1;
    for (int step = 1; high < blocks && firstOf(high) <= position; step <<= 1) {
      low = high;
      high = Math.min(blocks, high + step);
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (firstOf(middle) <= position) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private long packed(int node) {
    if (changes >= 0) {
      int count = Long.bitCount(changes << ~node);
      return count == 0 ? 0 : unpack(count - 1);
    }
    if (node >>> blockShift != block) {
      load(node >>> blockShift);
    }
    return unpack(node - (block << blockShift));
  }

  private long unpack(int index) {
    int bit = index * width;
    return (input().readLong(blockStart + (bit >>> 3)) >>> (bit & 7)) & ((1L << width) - 1);
  }

  private void load(int number) {
    long entry = entry(number);
    long next = entry(number + 1);
    int offset = (int) entry >>> WIDTH_BITS;
    block = number;
    blockFirst = (int) (entry >>> Integer.SIZE);
    blockEnd = (int) (next >>> Integer.SIZE);
    blockStart = blocksStart + offset * Long.BYTES;
    width = ((int) next >>> WIDTH_BITS) - offset;
    straddleWidth = (int) entry & ((1 << WIDTH_BITS) - 1);
  }

  private int firstOf(int number) {
    return (int) (entry(number) >>> Integer.SIZE);
  }

  private long entry(int number) {
    return input().readLong(entriesStart + number * Long.BYTES);
  }

  private TreeInput input() {
    return Objects.requireNonNull(input);
  }

  private TreeReader tree() {
    return Objects.requireNonNull(tree);
  }
}
