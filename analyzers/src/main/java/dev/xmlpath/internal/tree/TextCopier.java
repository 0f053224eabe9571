package dev.xmlpath.internal.tree;

import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Copies the text nodes of a subtree into XML, one after another. Most are a few codes long, so it
 * reads the stored codes ahead. It knows which symbols may need escaping, so that other text is
 * never looked at again. For one thread.
 */
final class TextCopier {
  private static final int WINDOW = 4096;

  /** Studying the symbols costs about as much as copying so many text nodes the plain way. */
  private static final int PLAIN_NODES = 48;

  private static final int LENGTH = 0xF;
  private static final int SUSPECT = 0x10;

  private byte[] codes = BytesRef.EMPTY_BYTES;

  /** For each code, the length of its symbol and whether that is suspect. */
  private byte[] facts = BytesRef.EMPTY_BYTES;

  private int copied;
  private int windowStart;
  private int windowEnd;

  // In the stored text: where the next text node starts, and where the subtree's text ends.
  private int next;
  private int limit;

  /** Notes that the next subtree is of another tree. */
  void forgetTree() {
    copied = 0;
    windowEnd = 0;
  }

  void begin(TreeReader tree, int first, int last) {
    next = tree.textOffset(first);
    limit = tree.textOffset(last + 1);
  }

  /** Adds the subtree's next text node, escaped. */
  void copy(TreeReader tree, int node, XmlBytes xml) {
    int from = next;
    int to = tree.textOffset(node + 1);
    int start = xml.length();
    next = to;
    PoolReader pool = tree.textPool();
    long[] symbols = studied(pool);
    if (symbols == null || to - from > WINDOW || from >= to || to > limit) {
      pool.append(from, to, xml);
      xml.escapeFrom(start, false);
      return;
    }
    if (from < windowStart || to > windowEnd) {
      windowEnd = 0;
      int end = from + Math.min(WINDOW, limit - from);
      pool.readStored(from, end, codes);
      windowStart = from;
      windowEnd = end;
    }
    if (decode(symbols, from - windowStart, to - windowStart, xml)) {
      xml.escapeFrom(start, false);
    }
  }

  /** Returns the pool's symbols once they have been studied, and otherwise null. */
  private long @Nullable [] studied(PoolReader pool) {
    if (copied < PLAIN_NODES) {
      copied++;
      return null;
    }
    long[] symbols = pool.symbols();
    if (copied == PLAIN_NODES && symbols != null) {
      copied++;
      study(symbols);
    }
    return symbols;
  }

  private void study(long[] symbols) {
    if (facts.length == 0) {
      facts = new byte[symbols.length];
      codes = new byte[WINDOW + 1];
    }
    for (int code = 0; code < symbols.length; code++) {
      int fact = SymbolTable.length(symbols[code]);
      for (long rest = symbols[code]; rest != 0; rest >>>= Byte.SIZE) {
        fact |= XmlBytes.isSuspectInText((byte) rest) ? SUSPECT : 0;
      }
      facts[code] = (byte) fact;
    }
  }

  /** Returns whether the text may need escaping. */
  private boolean decode(long[] symbols, int from, int to, XmlBytes xml) {
    int written = xml.length();
    xml.grow(written + (to - from) * Long.BYTES);
    byte[] target = xml.bytes();
    int seen = 0;
    for (int at = from; at < to; at++) {
      int code = codes[at] & 0xFF;
      if (code == PoolReader.ESCAPE) {
        byte literal = codes[++at];
        target[written++] = literal;
        seen |= XmlBytes.isSuspectInText(literal) ? SUSPECT : 0;
      } else {
        BitUtil.VH_LE_LONG.set(target, written, symbols[code]);
        written += facts[code] & LENGTH;
        seen |= facts[code];
      }
    }
    xml.setLength(written);
    return (seen & SUSPECT) != 0;
  }
}
