package dev.xmlpath.internal.substring;

import dev.xmlpath.internal.tree.PoolReader;
import java.util.Arrays;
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

  /** Looking for an anchor costs as much as finding it at this part of the codes. */
  private static final float ANCHOR_COST = 0.004f;

  /** For each token, the places at which its first byte can stand. */
  private final long[] starts = new long[2 * ESCAPED];

  /** For each place from the first, the bytes that it allows. */
  private final int[][] places;

  /** The bytes of all places. */
  private final int[] bytes;

  // The tokens that can be part of a match, and what anchoring each place would cost.
  private final int[] fitting = new int[2 * ESCAPED];
  private int fittingCount;
  private final float[] costs = new float[Long.SIZE];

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
    int[] all = new int[ESCAPED];
    int count = 0;
    for (int b = 0; b < ESCAPED; b++) {
      all[count] = b;
      count += starts[ESCAPED + b] == 0 ? 0 : 1;
    }
    bytes = Arrays.copyOf(all, count);
    places = new int[end - FIRST][];
    for (int i = 0; i < places.length; i++) {
      count = 0;
      for (int b : bytes) {
        all[count] = b;
        count += fits(ESCAPED + b, FIRST + i) ? 1 : 0;
      }
      places[i] = Arrays.copyOf(all, count);
    }
    for (int b = 0; b < ESCAPED; b++) {
      starts[ESCAPED + b] |= ~inside();
    }
    starts[ESCAPED] = -1; // No text has a zero byte, but short symbols are padded with them.
  }

  int[][] places() {
    return places;
  }

  private long inside() {
    return (1L << end) - (1L << FIRST);
  }

  /** Turns to a pool's symbols, chooses the anchor, and adds the bytes that can stand there. */
  void prepare(long[] symbols, byte[] lengths, Anchors anchors) {
    fit(symbols, lengths);
    Arrays.fill(costs, 0);
    for (int i = 0; i < fittingCount; i++) {
      int token = fitting[i];
      int length = lengths[token];
      long covered = 0;
      for (long fits = overlapping(starts[token], length); fits != 0; fits &= fits - 1) {
        covered |= ((1L << length) - 1) << Long.numberOfTrailingZeros(fits);
      }
      float cost = ANCHOR_COST + share(token, length);
      for (covered &= inside(); covered != 0; covered &= covered - 1) {
        costs[Long.numberOfTrailingZeros(covered)] += cost;
      }
    }
    anchor = FIRST;
    for (int place = FIRST; place < end; place++) {
      anchor = costs[place] < costs[anchor] ? place : anchor;
    }
    for (int i = 0; i < fittingCount; i++) {
      int token = fitting[i];
      long places = startsOverAnchor(token, lengths[token]);
      if (places != 0) {
        addAnchor(token, places, lengths, anchors);
      }
      if (token >= ESCAPED) {
        anchors.allowBefore(token - ESCAPED);
      }
    }
  }

  /** Works out where each code can start, and lists the tokens that overlap the needle. */
  private void fit(long[] symbols, byte[] lengths) {
    long[] table = starts;
    int count = 0;
    for (int code = 0; code < PoolReader.ESCAPE; code++) {
      long symbol = symbols[code];
      long fits = fitOfThree(table, symbol);
      if (symbol >>> 24 != 0) {
        fits &= fitOfThree(table, symbol >>> 24) >> 3 & fitOfThree(table, symbol >>> 48) >> 6;
      }
      table[code] = symbol == 0 ? 0 : fits;
      fitting[count] = code;
      count += Long.signum(overlapping(table[code], lengths[code]));
    }
    long[] coded = new long[ESCAPED / Long.SIZE];
    for (int i = 0; i < count; i++) {
      long symbol = symbols[fitting[i]];
      coded[(int) symbol >>> 6 & 3] |= symbol >>> Byte.SIZE == 0 ? 1L << symbol : 0;
    }
    for (int b : bytes) {
      if ((coded[b >>> 6] >>> b & 1) == 0) {
        fitting[count++] = ESCAPED + b;
      }
    }
    fittingCount = count;
  }

  private static long fitOfThree(long[] starts, long bytes) {
    return starts[ESCAPED + ((int) bytes & 0xFF)]
        & starts[ESCAPED + ((int) bytes >>> 8 & 0xFF)] >> 1
        & starts[ESCAPED + ((int) bytes >>> 16 & 0xFF)] >> 2;
  }

  /** Of some places, those from which a token of some length has a part in the needle. */
  private long overlapping(long places, int length) {
    return places & (1L << end) - (1L << (FIRST + 1 - length));
  }

  /**
   * About what part of the stored bytes a token is. Chosen symbols are numbered by the bytes that
   * they cover, of which a single one counts four times, and those fall off as by Zipf's law.
   */
  private static float share(int token, int length) {
    return 0.9f / ((token + 12) * (length == 1 ? 4 : length));
  }

  private void addAnchor(int token, long places, byte[] lengths, Anchors anchors) {
    boolean escaped = token >= ESCAPED;
    long next = places << lengths[token];
    boolean first = escaped || (places & (2L << FIRST) - 1) != 0;
    boolean last = escaped || next >>> end != 0;
    int bit = anchors.add(token & 0xFF, first, last);
    anchors.density += share(token, lengths[token]);
    for (int i = 0; i < fittingCount && fitting[i] < ESCAPED; i++) {
      int code = fitting[i];
      anchors.allow(
          code,
          (starts[code] & next) != 0 ? bit : 0,
          (starts[code] << lengths[code] & places) != 0 ? bit : 0);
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
