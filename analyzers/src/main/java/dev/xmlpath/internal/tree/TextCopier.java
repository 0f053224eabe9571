package dev.xmlpath.internal.tree;

import java.util.Arrays;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.LongsRef;

/**
 * Copies strings from one pool into XML. Most are a few codes long, so it reads the stored codes
 * ahead. It learns which symbols need no escaping, so that most text is never looked at again. For
 * one thread.
 */
final class TextCopier {
  private static final int WINDOW = 4096;

  /** So much is read beyond a subtree, where the next one often lies. */
  private static final int AHEAD = 256;

  private final boolean quoted;

  /** For each code, the length of its symbol if that is known to need no escaping; otherwise 0. */
  private final byte[] lengths = new byte[256];

  private byte[] codes = BytesRef.EMPTY_BYTES;

  /** The table that the lengths were learnt from. */
  private long[] symbols = LongsRef.EMPTY_LONGS;

  private int windowStart;
  private int windowEnd = -1;

  TextCopier(boolean quoted) {
    this.quoted = quoted;
  }

  /** Notes that the next string is of another tree. */
  void forgetTree() {
    windowEnd = -1;
  }

  /** Adds the string between two offsets, escaped. Those that follow go on to about a limit. */
  void copy(PoolReader pool, int from, int to, int limit, XmlBytes xml) {
    int start = xml.length;
    boolean suspect = false;
    for (int at = from; at < to; ) {
      if (at < windowStart || to > windowEnd) {
        read(pool, at, Math.max(to, limit));
      }
      int stop = Math.min(to, windowEnd);
      // An escape stays with its byte.
      stop -= stop < to && codes[stop - windowStart - 1] == (byte) PoolReader.ESCAPE ? 1 : 0;
      suspect |= decode(pool.table(), at - windowStart, stop - windowStart, xml);
      at = stop;
    }
    if (suspect) {
      xml.escapeFrom(start, quoted);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void read(PoolReader pool, int from, int to) {
    if (windowEnd < 0 && (pool.hasOwnSymbols() || pool.table() != symbols)) {
      symbols = pool.table();
      Arrays.fill(lengths, (byte) 0);
    }
    int end = Math.max(to, Math.min(pool.length(), to + AHEAD));
    int count = Math.min(WINDOW, end - from);
    if (codes.length <= count) {
      codes = new byte[Math.min(WINDOW, 2 * count) + 1];
    }
    pool.readStored(from, from + count, codes);
    windowStart = from;
    windowEnd = from + count;
  }

  /** Returns whether the text may need escaping. */
  private boolean decode(long[] table, int from, int to, XmlBytes xml) {
    byte[] target = xml.reserve((to - from) * Long.BYTES);
    byte[] source = codes;
    byte[] known = lengths;

    int written = xml.length;
    boolean suspect = false;
    for (int at = from; at < to; at++) {
      int code = source[at] & 0xFF;
      long symbol = table[code];
      int length = known[code];
      if (length == 0) {
        symbol = code == PoolReader.ESCAPE ? source[++at] & 0xFF : symbol;
        length = SymbolTable.length(symbol);
        if (XmlBytes.isSuspect(symbol, quoted)) {
          suspect = true;
        } else if (code != PoolReader.ESCAPE) {
          known[code] = (byte) length;
        }
      }
      BitUtil.VH_LE_LONG.set(target, written, symbol);
      written += length;
    }
    xml.length = written;
    return suspect;
  }
}
