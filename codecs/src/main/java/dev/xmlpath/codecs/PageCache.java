package dev.xmlpath.codecs;

import dev.xmlpath.internal.heap.HeapUse;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The pages that all {@link PagedInput}s of the process keep, within {@link HeapUse#PAGES}. Each
 * page of each open file has an id, and one slot that follows from it. Threads may race for a slot:
 * pages never change, and a lost one is read again.
 */
final class PageCache {
  static final int PAGE_SHIFT = 12;
  static final int PAGE_SIZE = 1 << PAGE_SHIFT;

  private static final int SLOTS = (int) (Math.min(HeapUse.PAGES.bytes(), 1 << 30) >>> PAGE_SHIFT);
  private static final AtomicLong NEXT_ID = new AtomicLong(1);
  private static final @Nullable Page[] PAGES = new Page[SLOTS];

  /** For each slot, the low bits of the id that was last offered to it. */
  private static final int[] OFFERED = new int[SLOTS];

  @SuppressWarnings("ArrayRecordComponent")
  record Page(long id, byte[] bytes) {}

  private PageCache() {}

  /** Returns the first of the ids for a file of this length. */
  static long reserve(long length) {
    return NEXT_ID.getAndAdd(pages(length));
  }

  private static long pages(long length) {
    return (length + PAGE_SIZE - 1) >>> PAGE_SHIFT;
  }

  static @Nullable Page get(long id) {
    Page page = PAGES[(int) (id % SLOTS)];
    return page != null && page.id == id ? page : null;
  }

  /** Keeps a page when it is read a second time, so that a long scan or a merge displaces none. */
  static void offer(Page page) {
    int slot = (int) (page.id % SLOTS);
    if (OFFERED[slot] == (int) page.id) {
      PAGES[slot] = page;
    }
    OFFERED[slot] = (int) page.id;
  }

  /** Frees the pages of a file. */
  static void drop(long firstId, long length) {
    long count = pages(length);
    for (long id = firstId; id < firstId + Math.min(count, SLOTS); id++) {
      Page page = PAGES[(int) (id % SLOTS)];
      if (page != null && page.id >= firstId && page.id < firstId + count) {
        PAGES[(int) (id % SLOTS)] = null;
      }
    }
  }
}
