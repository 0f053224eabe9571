package dev.xmlpath.internal.substring;

import java.util.List;

/**
 * A run of bytes to look for, each place allowing some, and how a pool's codes fit into it.
 *
 * <p>Places are bits of a long, from {@link #FIRST} on. The bits on either side allow any byte, so
 * that a symbol may hang over the ends. A <em>token</em> is a code, or 256 plus an escaped byte.
 */
final class Needle {
  /** More bytes are left out. With the longest overhang on both sides they fit a long. */
  static final int LONGEST = 48;

  static final int FIRST = Long.BYTES - 1;
  static final int ESCAPED = 256;

  /** What an anchor costs just by being looked for, as a count in the sample of codes. */
  private static final int ANCHOR_COST = 2;

  /** For each token, the places at which its first byte can stand. */
  private final long[] starts = new long[2 * ESCAPED];

  /** The place after the last. */
  final int end;

  /** The place at which the fewest tokens of the text fit. */
  private int anchor;

  /** Takes for each character its alternatives, which have one length. */
  Needle(List<List<byte[]>> characters) {
    int place = FIRST;
    for (List<byte[]> alternatives : characters) {
      for (int i = 0; i < alternatives.get(0).length && place < FIRST + LONGEST; i++, place++) {
        for (byte[] bytes : alternatives) {
          starts[ESCAPED + (bytes[i] & 0xFF)] |= 1L << place;
        }
      }
    }
    end = place;
    for (int b = 0; b < ESCAPED; b++) {
      starts[ESCAPED + b] |= ~inside();
    }
    starts[ESCAPED] = -1; // No text has a zero byte, but short symbols are padded with them.
  }

  private long inside() {
    return (1L << end) - (1L << FIRST);
  }

  /**
   * Turns to a pool's symbols, and chooses the anchor.
   *
   * @param counts how often each stored byte occurs in a sample
   * @param escaped the bytes that have no symbol of their own
   * @param anchors gets the stored bytes of which every match has one
   */
  void prepare(long[] symbols, byte[] lengths, int[] counts, boolean[] escaped, boolean[] anchors) {
    long[] covered = new long[ESCAPED];
    int[] costs = new int[Long.SIZE];
    for (int code = 0; code < ESCAPED; code++) {
      long symbol = symbols[code];
      long fits = symbol == 0 ? 0 : -1;
      for (int i = 0; i < Long.BYTES; i++) {
        fits &= starts[ESCAPED + ((int) (symbol >>> (i * Byte.SIZE)) & 0xFF)] >> i;
      }
      starts[code] = fits;
      // A stored byte is also what follows an escape.
      long places = escaped[code] ? starts[ESCAPED + code] & inside() : 0;
      int length = lengths[code];
      for (fits &= (1L << end) - (1L << (FIRST + 1 - length)); fits != 0; fits &= fits - 1) {
        places |= (((1L << length) - 1) << Long.numberOfTrailingZeros(fits)) & inside();
      }
      covered[code] = places;
      for (; places != 0; places &= places - 1) {
        costs[Long.numberOfTrailingZeros(places)] += ANCHOR_COST + counts[code];
      }
    }
    anchor = FIRST;
    for (int place = FIRST; place < end; place++) {
      anchor = costs[place] < costs[anchor] ? place : anchor;
    }
    for (int code = 0; code < ESCAPED; code++) {
      anchors[code] |= (covered[code] >>> anchor & 1) != 0;
    }
  }

  /** The places at which a token of some length can start if it covers the anchor. */
  long startsOverAnchor(int token, int length) {
    return starts[token] & ((1L << length) - 1) << (anchor + 1 - length);
  }

  boolean fits(int token, int place) {
    return (starts[token] >>> place & 1) != 0;
  }
}
