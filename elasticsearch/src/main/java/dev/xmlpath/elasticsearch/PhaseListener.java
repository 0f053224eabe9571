package dev.xmlpath.elasticsearch;

import dev.xmlpath.internal.host.QueryRequest;
import dev.xmlpath.internal.host.Shards;
import org.apache.lucene.index.QueryTimeout;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.search.internal.SearchContext;

/** Tells {@link Shards} when the phases of a search begin and end. */
final class PhaseListener implements SearchOperationListener {
  private final Shards shards;
  private final CircuitBreaker breaker;

  PhaseListener(Shards shards, CircuitBreaker breaker) {
    this.breaker = breaker;
    this.shards = shards;
  }

  @Override
  public void onPreQueryPhase(SearchContext context) {
    begin(
        context,
        context.numberOfShards(),
        () -> {
          // It does not throw while aggregations are finished.
          context.searcher().throwTimeExceededException();
          return false;
        });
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
        field ->
            XmlFieldMapper.find(context.getSearchExecutionContext().getMappingLookup(), field)
                != null,
        new Shards.Phase(
            timed ? context.timeout().nanos() : -1,
            () -> checkCancelled(context),
            onTimeout,
            listing,
            bytes -> charge(bytes)));
  }

  private static void checkCancelled(SearchContext context) {
    if (context.getTask() != null) {
      context.getTask().ensureNotCancelled();
    }
  }

  private void charge(long bytes) {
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
