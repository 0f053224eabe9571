package dev.xmlpath.opensearch;

import dev.xmlpath.internal.host.HostQuery;
import dev.xmlpath.internal.host.QueryRequest;
import dev.xmlpath.internal.host.Shards;
import org.apache.lucene.index.QueryTimeout;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.core.tasks.TaskCancelledException;
import org.opensearch.index.shard.SearchOperationListener;
import org.opensearch.search.internal.SearchContext;
import org.opensearch.search.query.QueryPhase.TimeExceededException;

/** Tells {@link Shards} when the phases of a search begin and end. */
final class PhaseListener implements SearchOperationListener {
  private final Shards shards;

  PhaseListener(Shards shards) {
    this.shards = shards;
  }

  @Override
  public void onPreQueryPhase(SearchContext context) {
    begin(
        context,
        context.numberOfShards(),
        () -> {
          // OpenSearch looks for a timeout only after the main query, not after global
          // aggregations.
          context.queryResult().searchTimedOut(true);
          throw new TimeExceededException();
        });
    if (!context.rescore().isEmpty()) {
      context
          .rescore()
          .replaceAll(
              rescore ->
                  HostQuery.within(rescore.getQueries()).isEmpty()
                      ? rescore
                      : new TimedRescore(rescore, context));
    }
  }

  @Override
  public void onPreFetchPhase(SearchContext context) {
    // Only shards that have a hit on the page fetch.
    begin(context, Math.min(context.numberOfShards(), context.size()), () -> true);
  }

  private void begin(SearchContext context, int listing, QueryTimeout onTimeout) {
    // A scroll has no timeout, since it would lose hits.
    boolean timed = context.timeout() != null && context.scrollContext() == null;
    shards.begin(
        context.searcher(),
        field -> XmlFieldMapper.find(context.mapperService(), field) != null,
        new Shards.Phase(
            timed ? context.timeout().nanos() : -1,
            () -> checkCancelled(context),
            onTimeout,
            listing,
            bytes -> charge(context, bytes)));
  }

  private static void checkCancelled(SearchContext context) {
    if (context.getTask() != null && context.isCancelled()) {
      throw new TaskCancelledException(
          "cancelled task with reason: " + context.getTask().getReasonCancelled());
    }
  }

  private static void charge(SearchContext context, long bytes) {
    CircuitBreaker breaker =
        context.bigArrays().breakerService().getBreaker(CircuitBreaker.REQUEST);
    if (bytes > 0) {
      breaker.addEstimateBytesAndMaybeBreak(bytes, QueryRequest.NAME);
    } else {
      breaker.addWithoutBreaking(bytes);
    }
  }

  @Override
  public void onQueryPhase(SearchContext context, long tookInNanos) {
    shards.end(context.searcher());
  }

  @Override
  public void onFailedQueryPhase(SearchContext context) {
    shards.end(context.searcher());
  }

  @Override
  public void onFetchPhase(SearchContext context, long tookInNanos) {
    shards.end(context.searcher());
  }

  @Override
  public void onFailedFetchPhase(SearchContext context) {
    shards.end(context.searcher());
  }
}
