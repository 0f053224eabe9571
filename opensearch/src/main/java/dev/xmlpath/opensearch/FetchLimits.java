package dev.xmlpath.opensearch;

import org.apache.lucene.index.QueryTimeout;
import org.opensearch.common.unit.TimeValue;
import org.opensearch.core.tasks.TaskCancelledException;
import org.opensearch.index.shard.SearchOperationListener;
import org.opensearch.search.internal.SearchContext;

/**
 * The timeout and the cancellation of the fetch phase that runs on this thread. OpenSearch applies
 * neither within a hit, but listing all nodes of a document may cost far more than matching it did.
 */
final class FetchLimits implements SearchOperationListener, QueryTimeout {
  private record Fetch(SearchContext context, long startNanos) {}

  private static final ThreadLocal<Fetch> CURRENT = new ThreadLocal<>();

  @Override
  public void onPreFetchPhase(SearchContext context) {
    CURRENT.set(new Fetch(context, System.nanoTime()));
  }

  @Override
  public void onFetchPhase(SearchContext context, long tookInNanos) {
    CURRENT.remove();
  }

  @Override
  public void onFailedFetchPhase(SearchContext context) {
    CURRENT.remove();
  }

  @Override
  public boolean shouldExit() {
    Fetch fetch = CURRENT.get();
    if (fetch == null) {
      return false;
    }
    if (fetch.context.isCancelled()) {
      throw new TaskCancelledException(
          "cancelled task with reason: " + fetch.context.getTask().getReasonCancelled());
    }
    TimeValue timeout = fetch.context.timeout();
    return timeout != null
        && timeout.nanos() >= 0
        && System.nanoTime() - fetch.startNanos > timeout.nanos();
  }
}
