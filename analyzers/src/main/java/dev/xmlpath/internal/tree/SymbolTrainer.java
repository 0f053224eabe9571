package dev.xmlpath.internal.tree;

import java.util.Arrays;

/**
 * Chooses the symbols for one pool. Each round encodes a sample with the table so far, credits
 * every symbol used and every join of two neighbours with the bytes that it covers, and keeps the
 * best. The same strings always give the same table.
 */
final class SymbolTrainer {
  private static final int ROUNDS = 6;
  private static final int EARLY_ROUNDS = 2;
  private static final int MAX_SAMPLE = 1 << 16;
  private static final int PIECE = 256;

  /** A byte without a symbol costs two, so single bytes are worth more than they cover. */
  private static final int SINGLE_BYTE_GAIN = 4;

  private final byte[] source;
  private final int length;
  private final IntRows nodes;
  private final int column;
  private final int pieces;

  // Open addressing; a sampled byte adds at most one join, and 0 is no symbol.
  private final long[] candidates;
  private final int[] gains;

  /** The strings are those between the offsets in one column of the nodes. */
  SymbolTrainer(byte[] source, int length, IntRows nodes, int column) {
    this.source = source;
    this.length = length;
    this.nodes = nodes;
    this.column = column;
    int sample = Math.min(MAX_SAMPLE, Integer.highestOneBit(length / 4));
    pieces = sample / PIECE;
    candidates = new long[2 * sample];
    gains = new int[2 * sample];
  }

  void train(SymbolTable table) {
    table.clear();
    for (int round = 1; round <= ROUNDS; round++) {
      Arrays.fill(candidates, 0);
      Arrays.fill(gains, 0);
      // The first rounds only find the short symbols, for which a part of the sample will do.
      for (int piece = 0; piece < pieces; piece += round <= EARLY_ROUNDS ? 4 : 1) {
        int from = (int) ((long) length * piece / pieces);
        countPiece(table, from, from + PIECE, round < ROUNDS);
      }
      keepBest(table);
    }
  }

  private void countPiece(SymbolTable table, int from, int to, boolean join) {
    int node = firstNodeAfter(from);
    for (int start = from; start < to; node++) {
      int end = node < nodes.count() ? Math.min(to, nodes.get(node, column)) : to;
      countString(table, start, end, join);
      start = end;
    }
  }

  private int firstNodeAfter(int offset) {
    int low = 0;
    int high = nodes.count();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (nodes.get(middle, column) <= offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void countString(SymbolTable table, int from, int to, boolean join) {
    long previous = 0;
    for (int position = from; position < to; ) {
      long word = SymbolTable.word(source, position, to);
      int matched = table.match(word) >>> 8;
      long symbol = SymbolTable.head(word, matched);
      if (symbol != 0) {
        credit(symbol);
        if (matched > 1) {
          add(symbol & 0xFF, 1);
        }
        int before = SymbolTable.length(previous);
        if (join && before > 0 && before < Long.BYTES) {
          credit(previous | (symbol << (before << 3)));
        }
      }
      previous = symbol;
      position += matched;
    }
  }

  private void credit(long symbol) {
    add(symbol, symbol <= 0xFF ? SINGLE_BYTE_GAIN : SymbolTable.length(symbol));
  }

  private void add(long symbol, int gain) {
    int mask = candidates.length - 1;
    int slot = (int) ((symbol * 0x9E3779B97F4A7C15L) >>> 40) & mask;
    while (candidates[slot] != symbol && candidates[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    candidates[slot] = symbol;
    gains[slot] += gain;
  }

  private void keepBest(SymbolTable table) {
    long[] ranked = new long[1024];
    int count = 0;
    for (int slot = 0; slot < gains.length; slot++) {
      // A long symbol seen once would not repay its eight bytes in the table.
      if (gains[slot] > Long.BYTES || (gains[slot] > 0 && candidates[slot] <= 0xFF)) {
        if (count == ranked.length) {
          ranked = Arrays.copyOf(ranked, count * 2);
        }
        ranked[count++] = (long) gains[slot] << Integer.SIZE | slot;
      }
    }
    Arrays.sort(ranked, 0, count);
    table.clear();
    while (count > 0 && table.count() < SymbolTable.MAX_SYMBOLS) {
      table.offer(candidates[(int) ranked[--count]]);
    }
  }
}
