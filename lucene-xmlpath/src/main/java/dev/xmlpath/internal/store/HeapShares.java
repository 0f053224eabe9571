package dev.xmlpath.internal.store;

import dev.xmlpath.internal.heap.HeapUse;
import java.io.InterruptedIOException;
import java.util.concurrent.Semaphore;

/**
 * Lets large documents take turns. Each is refused if it does not fit the heap alone; this keeps
 * several that fit alone from being indexed at once.
 */
public final class HeapShares {
  /** Indexing takes up to about this much heap for a byte of XML. */
  private static final int HEAP_PER_BYTE = 24;

  private final int total = (int) Math.min(1 << 30, HeapUse.DOCUMENTS.bytes() >> 20);
  private final Semaphore megabytes = new Semaphore(total, true);

  /** One thread's part of half the heap. */
  public final class Share implements AutoCloseable {
    private int held;

    /** Waits until there is room for a document of this size, and says if it has the heap alone. */
    public boolean reserve(long xmlBytes) throws InterruptedIOException {
      int needed = (int) Math.min(total, (xmlBytes * HEAP_PER_BYTE) >> 20);
      if (needed > held) {
        close(); // Two threads that wait for more while they hold some could wait for ever.
        try {
          megabytes.acquire(needed);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException("indexing was interrupted");
        }
        held = needed;
      }
      return held == total;
    }

    @Override
    public void close() {
      megabytes.release(held);
      held = 0;
    }
  }

  Share newShare() {
    return new Share();
  }
}
