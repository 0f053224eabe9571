package dev.xmlpath.internal.token;

import java.util.Arrays;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * Counts, from above, the bytes that {@code IndexWriter} buffers for one document. Its buffer has
 * int addresses, and an overflow closes the writer for good, so the document is refused first.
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

  private static final int SLOTS = 1 << 17;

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
    int earlier = count > roughCount() ? remember(term, bytes) : 0;
    count += earlier == 0 ? term.length + TERM_BYTES : 0;
    count += bytes + (earlier < SHORT_POSTINGS ? Math.min(bytes, SHORT_POSTINGS) * 5 / 8 : 0);
    count += bytes / 32;
    checkHeld(count);
  }

  /** Returns the bytes that the term is known to have had, or 0 if it may be new. */
  private int remember(BytesRef term, int bytes) {
    if (recent.length == 0) {
      recent = new int[2 * SLOTS];
    }
    int hash = StringHelper.murmurhash3_x86_32(term, 0);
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
