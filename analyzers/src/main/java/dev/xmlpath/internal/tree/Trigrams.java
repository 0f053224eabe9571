package dev.xmlpath.internal.tree;

import java.util.Arrays;
import org.apache.lucene.util.BitUtil;

/**
 * Says where in a pool a string cannot start, so that a search reads little of it.
 *
 * <p>The stored bytes are cut into <em>stretches</em> of {@link #STRETCH}. Each has a Bloom filter
 * of the <em>trigrams</em>, runs of three bytes without white space, in its text and the {@link
 * #REACH} bytes after. Bytes are {@linkplain #fold folded}, so one filter serves for any case. A
 * trigram that starts with a capital is also there as {@link #CAPITAL}, which is rarer. The filters
 * of 64 stretches, a <em>group</em>, lie side by side: one read tests a trigram in all.
 *
 * <pre>
 * Trigrams = a bit for each of the 256 bytes: whether the text may have it; Group*
 * Group    = for each of 768 hashes, a bit for each stretch, filled up to whole bytes
 * </pre>
 */
public final class Trigrams {
  public static final int STRETCH_SHIFT = 9;
  public static final int STRETCH = 1 << STRETCH_SHIFT;

  /** So many bytes of a string are in the filter of the stretch that it starts in. */
  public static final int REACH = 24;

  /** Is added to a trigram whose first byte is from A to Z. */
  public static final int CAPITAL = 1 << 24;

  private static final int HASHES = 768;
  private static final int GROUP_SHIFT = 6;
  private static final int BYTE_BITS = 256;
  private static final int GROUPS_AT = BYTE_BITS / Byte.SIZE;

  private final TreeInput input;
  private final int start;
  private final int stretches;

  /** Reads those that start at a position, for a pool of some length. */
  Trigrams(TreeInput input, int start, int length) {
    this.input = input;
    this.start = start;
    stretches = stretches(length);
  }

  private static int stretches(int length) {
    return (length + STRETCH - 1) >>> STRETCH_SHIFT;
  }

  /** The bytes that a group takes for each hash. */
  private static int width(int stretches, int group) {
    return (Math.min(Long.SIZE, stretches - (group << GROUP_SHIFT)) + 7) >>> 3;
  }

  /** Sets the bit in which the two cases of an ASCII or Latin-1 letter differ. */
  public static int fold(int utf8) {
    return utf8 | 0x20;
  }

  public static boolean isCapital(int utf8) {
    return (char) (utf8 - 'A') <= 'Z' - 'A';
  }

  /** Takes three folded bytes, the first highest. */
  public static int hash(int trigram) {
    return (((trigram * 0x9E3779B1) >>> 16) * HASHES) >>> 16;
  }

  /** False only if the text does not have a byte. */
  public boolean mayHave(int utf8) {
    return (input.readLong(start + (utf8 >>> 3)) >>> (utf8 & 7) & 1) != 0;
  }

  /** A bit for each stretch of a group that has a hash. Bits beyond the pool may be anything. */
  public long stretchesWith(int group, int hash) {
    return input.readLong(
        start + GROUPS_AT + group * HASHES * Long.BYTES + hash * width(stretches, group));
  }

  /** Appends those of a text, whose codes are the last that were written. */
  static void write(byte[] utf8, int length, SymbolTable symbols, int codesAt, ByteSink out) {
    int codesEnd = out.length();

    out.skip(GROUPS_AT);
    long[] present = new long[BYTE_BITS / Long.SIZE];
    byte[] lengths = new byte[BYTE_BITS];
    for (int code = 0; code < symbols.count(); code++) {
      lengths[code] = (byte) SymbolTable.length(symbols.symbol(code));
      for (long rest = symbols.symbol(code); rest != 0; rest >>>= Byte.SIZE) {
        present[(int) rest >>> 6 & 3] |= 1L << rest;
      }
    }
    long[] filters = new long[HASHES];
    int stretches = stretches(codesEnd - codesAt);
    for (int stretch = 0, at = codesAt, to = 0; stretch < stretches; stretch++) {
      int from = to;
      byte[] codes = out.array();
      for (int stop = codesAt + Math.min(codesEnd - codesAt, (stretch + 1) * STRETCH);
          at < stop;
          at++) {
        int code = codes[at] & 0xFF;
        to += lengths[code];
        if (code == SymbolTable.ESCAPE) {
          present[codes[++at] >>> 6 & 3] |= 1L << codes[at];
          to++;
        }
      }
      add(utf8, from, Math.min(length, to + REACH), 1L << stretch, filters);
      if (stretch % Long.SIZE == Long.SIZE - 1 || stretch == stretches - 1) {
        for (int hash = 0, width = width(stretches, stretch >>> GROUP_SHIFT);
            hash < HASHES;
            hash++) {
          out.writeLong(filters[hash]);
          out.setLength(out.length() - Long.BYTES + width);
        }
        Arrays.fill(filters, 0);
      }
    }
    for (int i = 0; i < present.length; i++) {
      BitUtil.VH_LE_LONG.set(out.array(), codesEnd + i * Long.BYTES, present[i]);
    }
  }

  /** White space takes no branch, since where words end is as good as random. */
  private static void add(byte[] utf8, int from, int to, long bit, long[] filters) {
    int three = 0;
    int solid = 0; // All ones if the last two bytes are above the space.
    for (int at = from, before = 0; at < to; at++) {
      int b = utf8[at] & 0xFF;
      int isSolid = (' ' - b) >> 31;
      three = (three << Byte.SIZE | b) & 0xFFFFFF;
      int trigram = three | fold(0) * 0x010101;
      filters[hash(trigram)] |= bit & (solid & isSolid);
      if (isCapital(three >>> 16)) {
        filters[hash(trigram + CAPITAL)] |= bit & (solid & isSolid);
      }
      solid = before & isSolid;
      before = isSolid;
    }
  }
}
