package dev.xmlpath.internal.host;

import dev.xmlpath.xpath.XPathException;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;

/** How a host stops a query, and how it wants to hear of a fault. */
public interface QueryGuard {
  /** The host's timeout and cancellation for what this searcher does now. It may throw. */
  QueryTimeout timeout(IndexSearcher searcher);

  /** What to throw for a fault of the query that shows only when it meets an index. */
  RuntimeException refusal(XPathException fault);

  /** Whether the host understands this exception only while it collects hits. */
  default boolean waitsForCollection(RuntimeException stop) {
    return false;
  }
}
