package dev.xmlpath.internal.token;

import java.util.Arrays;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * Counts, with a margin, the bytes that {@code IndexWriter} buffers for one document. Its buffer
 * has int addresses, and an overflow closes the writer for good, so the document is refused first.
 */
final class BufferBudget {

  /** Leaves 256 MB of the 2 GB to the documents that are already in the buffer. */
  static final long LUCENE_LIMIT = 1792L << 20;

  /** A position's delta and a payload's length. */
  private static final int TOKEN_BYTES = 5;

  /** A term's length, and the first slices of its postings. */
  private static final int TERM_BYTES = 40;

  /** Until a term's postings are this long, their slices may be far from full. */
  private static final int SHORT_POSTINGS = 400;

  /** Below this count, every token is charged as a new term, which saves hashing it. */
  private static final long ROUGH_COUNT = 32L << 20;

  /** Above it, one term in 16 stands for all, so that the table stays in the CPU's cache. */
  private static final int SAMPLE_BITS = 4;

  private static final int SLOTS = 1 << 13;

  private final long limit;
  private long count;

  /** The hash of a recent term, then the bytes of its postings. */
  private int[] recent = new int[0];

  BufferBudget(long limit) {
    this.limit = limit;
  }

  long limit() {
    return limit;
  }

  long count() {
    return count;
  }

  void clear() {
    if (count > roughCount()) {
      Arrays.fill(recent, 0);
    }
    count = 0;
  }

  private long roughCount() {
    return Math.min(ROUGH_COUNT, limit / 32);
  }

  void add(BytesRef term, int payloadLength) {
    int bytes = TOKEN_BYTES + payloadLength;
    if (count <= roughCount()) {
      count += overhead(term, bytes, 0);
    } else {
      int hash = StringHelper.murmurhash3_x86_32(term, 0);
      if (hash >>> (Integer.SIZE - SAMPLE_BITS) == 0) {
        count += overhead(term, bytes, remember(hash, bytes)) << SAMPLE_BITS;
      }
    }
    count += bytes + bytes / 32;
    checkHeld(count);
  }

  private static int overhead(BytesRef term, int bytes, int earlierBytes) {
    int unused = Math.min(bytes, SHORT_POSTINGS - earlierBytes) * 5 / 8;
    return earlierBytes == 0 ? unused + term.length + TERM_BYTES : unused;
  }

  /** Returns the bytes that the term is known to have had, or 0 if it may be new. */
  private int remember(int hash, int bytes) {
    if (recent.length == 0) {
      recent = new int[2 * SLOTS];
    }
    int slot = 2 * (hash & (SLOTS - 1));
    int earlier = recent[slot] == hash ? recent[slot + 1] : 0;
    recent[slot] = hash;
    recent[slot + 1] = Math.min(SHORT_POSTINGS, earlier + bytes);
    return earlier;
  }

  /** Refuses the document if it needs this many bytes. */
  void checkHeld(long bytes) {
    if (bytes > limit) {
      throw new IllegalArgumentException(
          "the document is too large to index whole: its tokens need more than "
              + (limit >> 20)
              + " MB, which is all that "
              + (limit == LUCENE_LIMIT ? "Lucene can buffer" : "the Java heap (-Xmx) holds")
              + "; split it into records (--split)");
    }
  }
}
