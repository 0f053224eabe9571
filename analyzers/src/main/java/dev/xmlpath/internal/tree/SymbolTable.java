package dev.xmlpath.internal.tree;

import java.util.Arrays;
import org.apache.lucene.util.BitUtil;

/**
 * Compresses strings one by one with up to 255 symbols of one to eight bytes, after the idea of
 * FSST (Boncz, Neumann and Leis, 2020). A code is a symbol's number, or {@link #ESCAPE} before a
 * literal byte. Unlike a block compressor, this lets any string be read without its neighbours.
 *
 * <p>A symbol is a long that holds its bytes, first byte lowest. It never contains a zero byte, so
 * its length need not be stored.
 */
final class SymbolTable {
  static final int ESCAPE = 255;
  static final int MAX_SYMBOLS = 255;

  private static final int SLOT_BITS = 12;
  private static final int LITERAL = 1 << 8 | ESCAPE;

  private final long[] symbols = new long[MAX_SYMBOLS];
  private int count;

  /** Bounds the probes for one match. */
  private static final int MAX_IN_SLOT = 4;

  // A match is (length << 8 | code). Symbols of three or more bytes are hashed by their first
  // three and chained by code, the longest first; the others are looked up by their bytes.
  private final short[] shorterMatches = new short[MAX_SYMBOLS];
  private final short[] slotMatches = new short[1 << SLOT_BITS];
  private final short[] pairMatches = new short[1 << 16];
  private final short[] byteMatches = new short[1 << 8];

  SymbolTable() {
    clear();
  }

  /** Takes a full set of symbols, each of which must keep its code. */
  SymbolTable(long[] fixed) {
    this();
    for (int code = 0; code < MAX_SYMBOLS; code++) {
      offer(fixed[code]);
      if (count != code + 1) {
        throw new IllegalArgumentException("symbol " + code + " has no slot");
      }
    }
  }

  static int length(long symbol) {
    return Long.BYTES - (Long.numberOfLeadingZeros(symbol) >>> 3);
  }

  /** Keeps the first {@code length} bytes of a word; 0 keeps all eight. */
  static long head(long word, int length) {
    return word & (-1L >>> -(length << 3));
  }

  private static int slot(long word) {
    return (((int) word & 0xFFFFFF) * 0x9E3779B1) >>> (Integer.SIZE - SLOT_BITS);
  }

  int count() {
    return count;
  }

  long symbol(int code) {
    return symbols[code];
  }

  void clear() {
    for (int code = 0; code < count; code++) {
      slotMatches[slot(symbols[code])] = 0;
      pairMatches[(int) symbols[code] & 0xFFFF] = 0;
    }
    Arrays.fill(byteMatches, (short) LITERAL);
    count = 0;
  }

  /** Adds a symbol unless earlier ones have filled its slot. */
  void offer(long symbol) {
    int length = length(symbol);
    short match = (short) (length << 8 | count);
    if (length == 1) {
      byteMatches[(int) symbol] = match;
    } else if (length == 2) {
      pairMatches[(int) symbol] = match;
    } else if (!chain(slot(symbol), match)) {
      return;
    }
    symbols[count++] = symbol;
  }

  private boolean chain(int slot, short match) {
    int longer = -1;
    int chained = 0;
    for (int other = slotMatches[slot]; other != 0; other = shorterMatches[other & 0xFF]) {
      longer = other > match ? other & 0xFF : longer;
      chained++;
    }
    if (chained == MAX_IN_SLOT) {
      return false;
    }
    if (longer < 0) {
      shorterMatches[count] = slotMatches[slot];
      slotMatches[slot] = match;
    } else {
      shorterMatches[count] = shorterMatches[longer];
      shorterMatches[longer] = match;
    }
    return true;
  }

  /** Reads up to eight bytes, with zeros from {@code end} on so that no symbol matches past it. */
  static long word(byte[] source, int position, int end) {
    long word = (long) BitUtil.VH_LE_LONG.get(source, position);
    return end - position >= Long.BYTES ? word : head(word, end - position);
  }

  /** Returns {@code length << 8 | code} for the longest symbol that starts the word. */
  int match(long word) {
    for (int match = slotMatches[slot(word)]; match != 0; match = shorterMatches[match & 0xFF]) {
      if (head(word, match >>> 8) == symbols[match & 0xFF]) {
        return match;
      }
    }
    int match = pairMatches[(int) word & 0xFFFF];
    return match != 0 ? match : byteMatches[(int) word & 0xFF];
  }

  /** Encodes one string. The source must have eight readable bytes after {@code to}. */
  void encode(byte[] source, int from, int to, ByteSink out) {
    byte[] target = out.reserve(2L * (to - from));
    int length = out.length();
    for (int position = from; position < to; ) {
      long word = word(source, position, to);
      int match = match(word);
      target[length] = (byte) match;
      target[length + 1] = (byte) word;
      length += match == LITERAL ? 2 : 1;
      position += match >>> 8;
    }
    out.setLength(length);
  }
}
