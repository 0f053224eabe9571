package dev.xmlpath.internal.sets;

import dev.xmlpath.internal.heap.HeapUse;
import dev.xmlpath.xpath.XPathException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Holds one evaluator to its query's memory budget. Buffers report only when they grow, so reusing
 * them costs nothing. For one thread.
 *
 * <p>Queries that each keep to their budget could still fill the heap together. So while one runs
 * with much memory, that also counts toward a total for the JVM.
 */
public final class QueryMemory {
  /** Smaller arrays are bounded by the number of operators, and some are garbage at once. */
  private static final int LEAST_REPORTED = 8 << 10;

  /** The total is shared between threads, so it is not told of less. */
  private static final int LEAST_SHARED = 1 << 20;

  private static final AtomicLong RUNNING = new AtomicLong();

  private final long budget;
  private long kept;
  private long passing;
  private long shared;
  private int running;

  public QueryMemory(long budget) {
    this.budget = budget;
  }

  /**
   * Reports that an array is about to grow, to the evaluation that this thread is in, if any. The
   * array may well be dropped afterwards, so it counts until that evaluation ends.
   */
  public static void growing(long oldBytes, long newBytes) {
    QueryMemory memory = newBytes < LEAST_REPORTED ? null : Buffers.runningMemory();
    if (memory != null) {
      memory.check(newBytes - oldBytes);
      memory.passing += newBytes - oldBytes;
    }
  }

  /** Checks that this thread's evaluation has room for what is let go again at once. */
  public static void briefly(long bytes) {
    QueryMemory memory = bytes < LEAST_REPORTED ? null : Buffers.runningMemory();
    if (memory != null) {
      memory.check(bytes);
    }
  }

  /**
   * Accounts for bytes that are held as long as the evaluator, or gives them back if negative.
   *
   * @throws XPathException if they are over the budget; then they are not counted
   */
  public void keep(long bytes) {
    if (bytes > 0) {
      check(bytes);
    }
    kept += bytes;
  }

  /** The bytes that were charged to {@link #keep} and not given back. */
  public long kept() {
    return kept;
  }

  /** Whether some bytes would leave half of what is left. */
  public boolean canSpare(long bytes) {
    return bytes <= (budget - kept - passing) / 2;
  }

  /** Joins the total, with what earlier evaluations left. {@link #stop} must follow in any case. */
  public void start() {
    running++;
    if (kept >= LEAST_SHARED) {
      check(0);
    }
  }

  public void stop() {
    if (--running > 0) {
      return;
    }
    passing = 0;
    if (shared != 0) {
      RUNNING.addAndGet(-shared);
      shared = 0;
    }
  }

  private void check(long more) {
    long needed = kept + passing + more;
    if (needed > budget) {
      throw overBudget(budget);
    }
    if (running > 0 && needed - shared >= LEAST_SHARED) {
      long total = RUNNING.addAndGet(needed - shared);
      shared = needed;
      long most = Math.max(budget, HeapUse.QUERIES.bytes());
      if (total > most) {
        throw new XPathException(
            "the queries that are running need more than "
                + format(most)
                + " of memory together; try again, or give Java more heap");
      }
    }
  }

  /** The refusal of a query that needs more than its budget. */
  public static XPathException overBudget(long budget) {
    return new XPathException(
        "the query needs more than its memory budget of "
            + format(budget)
            + "; ask for less at once, or raise the budget"
            + (budget == HeapUse.QUERY.bytes() ? ", which is a quarter of the Java heap" : ""));
  }

  private static String format(long bytes) {
    return bytes >= 1 << 20 ? (bytes >> 20) + " MB" : bytes + " bytes";
  }
}
