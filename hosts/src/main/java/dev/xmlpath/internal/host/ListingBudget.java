package dev.xmlpath.internal.host;

import java.util.Collection;
import java.util.Map;
import java.util.function.LongConsumer;

/** Counts the heap that the nodes of one request take on one shard. Thread-safe. */
public final class ListingBudget implements AutoCloseable {
  /** A breaker may ask Java for the heap in use, so it is charged in steps. */
  private static final int STEP = 256 << 10;

  /** With very many shards, an equal share would refuse the most modest request. */
  private static final long LEAST_SHARE = 1 << 20;

  // About what Java holds for a map or list, for each member, and for a string.
  private static final int CONTAINER_BYTES = 144;
  private static final int MEMBER_BYTES = 40;
  private static final int STRING_BYTES = 40;

  private final long limit;
  private final long share;
  private final Dialect dialect;
  private final LongConsumer breaker;
  private long used;
  private long charged;

  /**
   * Shards do not hear of each other, so each gets an equal share of the limit.
   *
   * @param shards how many may list nodes for the request
   * @param breaker takes bytes, and may refuse them by throwing; it gets them back as a negative
   *     number
   */
  public ListingBudget(long limit, int shards, Dialect dialect, LongConsumer breaker) {
    this.limit = limit;
    share = Math.max(Math.min(limit, LEAST_SHARE), limit / Math.max(1, shards));
    this.dialect = dialect;
    this.breaker = breaker;
  }

  /** Counts a part of an answer, and returns it. */
  <T> T keep(T value) {
    add(sizeOf(value));
    return value;
  }

  synchronized void add(long bytes) {
    used += bytes;
    if (used > share) {
      throw new IllegalArgumentException(
          "the nodes of this request take more than "
              + (share < limit ? "this shard's share of " : "")
              + (limit >= 1 << 20 ? (limit >> 20) + " MB" : limit + " bytes")
              + " ("
              + dialect.name(Limit.MAX_LISTING_SIZE)
              + "); ask for fewer hits, fewer nodes or less of each");
    }
    if (used - charged >= STEP) {
      breaker.accept(used - charged);
      charged = used;
    }
  }

  private static long sizeOf(Object value) {
    if (value instanceof Map<?, ?> map) {
      return sizeOf(map.values());
    } else if (value instanceof Collection<?> members) {
      long bytes = CONTAINER_BYTES;
      for (Object member : members) {
        bytes += MEMBER_BYTES + sizeOf(member);
      }
      return bytes;
    }
    return value instanceof String text ? STRING_BYTES + 2L * text.length() : 0;
  }

  /** Gives back what the breaker was charged. */
  @Override
  public synchronized void close() {
    if (charged > 0) {
      breaker.accept(-charged);
      charged = 0;
    }
  }
}
