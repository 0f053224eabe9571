package dev.xmlpath.codecs;

import java.io.IOException;
import org.apache.lucene.util.IntsRef;

/**
 * One column of a term's pairs, over all its documents. It keeps the block last decoded, which many
 * small documents share; whole blocks go straight to the caller.
 */
abstract class PairColumn {
  /** Picking more values than this at once costs as much as decoding their block. */
  static final int MOST_PICKED = 16;

  private int[] values = IntsRef.EMPTY_INTS;
  private int block = -1;

  // The block last read from, how often, and whether the one before had few visits.
  private int visited = -1;
  private int visits;
  private boolean sparse;

  abstract void decode(int block, int[] target, int offset) throws IOException;

  /** Reads some of a block's values alone. */
  abstract void pick(int block, int from, int count, int[] target, int offset) throws IOException;

  /** The number of values in the term's longest block. */
  abstract int capacity();

  final void forget() {
    block = -1;
    visited = -1;
    sparse = false;
  }

  /** Returns the array of a block for the caller to fill. */
  final int[] claim(int number) {
    int needed = Packing.arrayLength(capacity());
    if (values.length < needed) {
      values = new int[needed];
    }
    block = number;
    return values;
  }

  final boolean holds(int number) {
    return block == number;
  }

  final int[] load(int number) throws IOException {
    if (block != number) {
      decode(number, claim(-1), 0);
      block = number;
    }
    return values;
  }

  final int get(long pair) throws IOException {
    return load((int) (pair >>> Blocks.SHIFT))[(int) pair & (Blocks.SIZE - 1)];
  }

  final void read(long first, int count, int[] target, int offset) throws IOException {
    int number = (int) (first >>> Blocks.SHIFT);
    int start = (int) first & (Blocks.SIZE - 1);
    int end = offset + count;
    for (int at = offset; at < end; number++, start = 0) {
      int length = Math.min(end - at, Blocks.SIZE - start);
      if (length == Blocks.SIZE && number != block) {
        decode(number, target, at);
      } else if (isRarelyVisited(number) && length <= MOST_PICKED && number != block) {
        pick(number, start, length, target, at);
      } else if (length == 1) {
        target[at] = load(number)[start];
      } else {
        System.arraycopy(load(number), start, target, at, length);
      }
      at += length;
    }
  }

  /** Counts a visit. A filter that passes few documents leaves few to each block. */
  private boolean isRarelyVisited(int number) {
    if (number != visited) {
      sparse = visited >= 0 && visits <= Blocks.FEW_VISITS;
      visited = number;
      visits = 0;
    }
    return ++visits <= Blocks.FEW_VISITS && sparse;
  }
}
