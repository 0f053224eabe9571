package dev.xmlpath.internal.xdm;

import dev.xmlpath.xpath.XPathTimeoutException;
import java.lang.ref.WeakReference;
import java.util.List;
import org.apache.lucene.index.QueryTimeout;

/**
 * Stops one execution when its time or its memory is used up.
 *
 * <p>Saxon does not account for what it holds, so memory is measured as the growth of the heap
 * since the start. That figure means something only just after a collection, and even then it
 * counts old garbage; so a run is stopped only if a full collection confirms it.
 */
public final class Watch {
  /** Looking at the clock and the heap takes about as long as a few steps. */
  private static final int STEPS_BETWEEN_LOOKS = 256;

  private final List<QueryTimeout> timeouts;
  private final long budget;
  private long baseline = heapUsed();
  private long lastUsed = baseline;

  /** The heap at which another full collection is worth its cost. */
  private long nextDoubt;

  /** Cleared by the next collection, which tells of a step that allocated much. */
  private WeakReference<Object> sentinel = new WeakReference<>(new Object());

  private int credit;

  public Watch(List<QueryTimeout> timeouts, long budget) {
    this.timeouts = timeouts;
    this.budget = budget;
  }

  List<QueryTimeout> timeouts() {
    return timeouts;
  }

  /** Accounts for one step of a loop or a recursion. */
  public void step() {
    if (--credit < 0 || sentinel.get() == null) {
      look();
    }
  }

  /** Accounts for several steps. */
  public void steps(int count) {
    credit -= count;
    step();
  }

  private void look() {
    for (QueryTimeout timeout : timeouts) {
      if (timeout.shouldExit()) {
        throw new Abort(new XPathTimeoutException());
      }
    }
    long used = heapUsed();
    if (used < lastUsed || sentinel.get() == null) {
      baseline = Math.min(baseline, used);
      if (used - baseline > budget && used > nextDoubt) {
        System.gc();
        used = heapUsed();
        if (used - baseline > budget) {
          throw new Abort(overBudget());
        }
        nextDoubt = used + budget / 4;
      }
      sentinel = new WeakReference<>(new Object());
    }
    lastUsed = used;
    credit = STEPS_BETWEEN_LOOKS;
  }

  /** What to throw when the memory is used up. */
  public RuntimeException overBudget() {
    return new dev.xmlpath.xpath.XPathException(
        "the query needs more than its memory budget of "
            + (budget >> 20)
            + " MB; ask for less at once, or raise the budget (XPathContext.withMaxMemory)"
            + " or the Java heap (-Xmx)");
  }

  private static long heapUsed() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.totalMemory() - runtime.freeMemory();
  }
}
