package dev.xmlpath.internal.token;

import dev.xmlpath.internal.heap.HeapUse;
import java.util.Arrays;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * Counts, with a margin, the bytes that {@code IndexWriter} buffers for one document. Its buffer
 * has int addresses, and an overflow closes the writer for good, as running out of heap does, so
 * the document is refused first.
 */
final class BufferBudget {

  /** Leaves 256 MB of the 2 GB to the documents that are already in the buffer. */
  private static final long LUCENE_LIMIT = 1792L << 20;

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

  /** What else a term takes on the heap: the writer's arrays by term, while they are copied. */
  private static final int TERM_HEAP_BYTES = 96;

  private long heapLimit;
  private boolean ownHeap = true;
  private long count;
  private long otherHeap;

  /** The hash of a recent term, then the bytes of its postings. */
  private int[] recent = new int[0];

  BufferBudget() {
    this(HeapUse.TOKENS.bytes());
  }

  BufferBudget(long heapLimit) {
    this.heapLimit = heapLimit;
  }

  /** Judges the next documents by a heap of this size. */
  void assumeHeap(long heap) {
    start(0);
    heapLimit = HeapUse.TOKENS.bytesOf(heap);
    ownHeap = heap == HeapUse.OWN_HEAP;
  }

  long limit() {
    return Math.min(LUCENE_LIMIT, heapLimit);
  }

  long count() {
    return count;
  }

  /** Starts a count, for a document that takes some of the heap already. */
  void start(long heldBytes) {
    if (count > roughCount()) {
      Arrays.fill(recent, 0);
    }
    count = 0;
    otherHeap = heldBytes;
    checkHeld(heldBytes);
  }

  private long roughCount() {
    return Math.min(ROUGH_COUNT, limit() / 32);
  }

  void add(BytesRef term, int payloadLength) {
    int bytes = TOKEN_BYTES + payloadLength;
    if (count <= roughCount()) {
      addOverhead(term, bytes, 0, 1);
    } else {
      int hash = StringHelper.murmurhash3_x86_32(term, 0);
      if (hash >>> (Integer.SIZE - SAMPLE_BITS) == 0) {
        addOverhead(term, bytes, remember(hash, bytes), 1 << SAMPLE_BITS);
      }
    }
    count += bytes + bytes / 32;
    if (count > LUCENE_LIMIT) {
      throw refusal(LUCENE_LIMIT, "all that Lucene can buffer");
    }
    checkHeld(count + otherHeap);
  }

  private void addOverhead(BytesRef term, int bytes, int earlierBytes, long terms) {
    count += terms * Math.min(bytes, SHORT_POSTINGS - earlierBytes) * 5 / 8;
    if (earlierBytes == 0) {
      count += terms * (term.length + TERM_BYTES);
      otherHeap += terms * TERM_HEAP_BYTES;
    }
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

  /** Refuses the document if it needs this much heap. */
  void checkHeld(long bytes) {
    if (bytes > heapLimit) {
      throw refusal(
          heapLimit,
          "all that the "
              + (ownHeap ? "Java heap (-Xmx)" : "heap that the limits assume")
              + " can spare");
    }
  }

  private static IllegalArgumentException refusal(long limit, String why) {
    return new IllegalArgumentException(
        "the document is too large to index whole: its tokens need more than "
            + (limit >> 20)
            + " MB, which is "
            + why
            + "; split it into records (--split)");
  }
}
