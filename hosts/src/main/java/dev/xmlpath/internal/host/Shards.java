package dev.xmlpath.internal.host;

import dev.xmlpath.search.XmlSimilarity;
import dev.xmlpath.xpath.XPathException;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;

/**
 * The searches that run on the shards of one node of OpenSearch or Elasticsearch. Those servers
 * show their timeout to a query only while they collect hits, so the plugin follows each search
 * through its phases, and knows it by its searcher.
 */
public final class Shards implements QueryGuard {
  /** The cluster setting that stands in where the server has no timeout at all. */
  public static final String DEFAULT_TIMEOUT = "xmlpath.default_timeout";

  public static final int DEFAULT_TIMEOUT_SECONDS = 30;

  /** What the adapter knows of its node. */
  public interface Node {
    long limit(Limit limit);

    /** For work outside the phases of a search, such as {@code _explain}; negative for none. */
    long defaultTimeoutNanos();

    /** Whether this is what the server throws to end collection at a timeout. */
    boolean isTimeout(RuntimeException exception);
  }

  /**
   * The query phase or the fetch phase of a search on one shard.
   *
   * @param timeoutNanos negative for none
   * @param checkCancelled throws if the search is cancelled
   * @param onTimeout stops the query, in the server's way for this phase
   * @param shards how many may list nodes in this phase
   * @param breaker as for {@link ListingBudget}
   */
  public record Phase(
      long timeoutNanos,
      Runnable checkCancelled,
      QueryTimeout onTimeout,
      int shards,
      LongConsumer breaker) {}

  private record Running(Phase phase, long startNanos, ListingBudget budget) {}

  private final Node node;
  private final Map<IndexSearcher, Running> running = new ConcurrentHashMap<>();

  public Shards(Node node) {
    this.node = node;
  }

  /** Starts a phase's clock, and has plain queries on XML fields score as on text fields. */
  public void begin(IndexSearcher searcher, Predicate<String> isXml, Phase phase) {
    if (!(searcher.getSimilarity() instanceof XmlSimilarity)) {
      searcher.setSimilarity(
          new XmlSimilarity(searcher.getSimilarity(), searcher.getIndexReader(), isXml));
    }
    end(searcher);
    running.put(
        searcher, new Running(phase, System.nanoTime(), newBudget(phase.shards, phase.breaker)));
  }

  public void end(IndexSearcher searcher) {
    Running ended = running.remove(searcher);
    if (ended != null) {
      ended.budget.close();
    }
  }

  private ListingBudget newBudget(int shards, LongConsumer breaker) {
    return new ListingBudget(node.limit(Limit.MAX_LISTING_SIZE), shards, Dialect.JSON, breaker);
  }

  /** One budget serves a whole phase, with all its inner hits and top hits. */
  ListingBudget budget(IndexSearcher searcher) {
    Running now = running.get(searcher);
    return now == null ? newBudget(1, bytes -> {}) : now.budget;
  }

  /** Refuses a wrong expression at once, and not shard by shard. */
  public void check(QueryRequest request) {
    request.compile(request.field(), Limit.context(node::limit));
  }

  public Query query(QueryRequest request, MappedXml field, boolean allowExpensive) {
    WireFormat.requireKnown(request);
    if (!allowExpensive) {
      throw new IllegalArgumentException(
          "[xmlpath] queries cannot be executed when 'search.allow_expensive_queries' is set to"
              + " false.");
    }
    return new HostQuery(
        request
            .compile(field.name(), Limit.context(node::limit))
            .withOptions(field.mapping().searchOptions()),
        request.nodes(),
        this);
  }

  @Override
  public QueryTimeout timeout(IndexSearcher searcher) {
    long startNanos = System.nanoTime();
    long defaultNanos = running.containsKey(searcher) ? -1 : node.defaultTimeoutNanos();
    return () -> {
      Running now = running.get(searcher);
      if (now != null) {
        now.phase.checkCancelled.run();
        return isPast(now.startNanos, now.phase.timeoutNanos) && now.phase.onTimeout.shouldExit();
      } else if (isPast(startNanos, defaultNanos)) {
        throw new XPathTimeoutException(
            "the query was stopped because it ran past its timeout"
                + " (search.default_search_timeout, or else "
                + DEFAULT_TIMEOUT
                + ")");
      }
      return false;
    };
  }

  private static boolean isPast(long startNanos, long timeoutNanos) {
    return timeoutNanos >= 0 && System.nanoTime() - startNanos > timeoutNanos;
  }

  @Override
  public RuntimeException refusal(XPathException fault) {
    return Dialect.JSON.reworded(fault);
  }

  @Override
  public boolean waitsForCollection(RuntimeException stop) {
    return node.isTimeout(stop);
  }
}
