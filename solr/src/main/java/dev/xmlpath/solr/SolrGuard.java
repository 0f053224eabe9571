package dev.xmlpath.solr;

import dev.xmlpath.internal.host.Dialect;
import dev.xmlpath.internal.host.QueryGuard;
import dev.xmlpath.xpath.XPathException;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.QueryLimitsExceededException;
import org.apache.solr.search.SolrIndexSearcher;

/**
 * Has a query fail in Solr's terms. Solr would report a fault that shows only on an index as its
 * own, with a 500, and try the query on every other replica.
 */
enum SolrGuard implements QueryGuard {
  INSTANCE;

  /** Throws what Solr turns into partial results, if the current request is past its limits. */
  static boolean checkLimits() {
    QueryLimits limits = QueryLimits.getCurrentLimits();
    if (limits.shouldExit()) {
      throw new QueryLimitsExceededException(limits.formatExceptionMessage("xmlpath"));
    }
    return false;
  }

  static SolrException badRequest(String message) {
    return new SolrException(ErrorCode.BAD_REQUEST, message);
  }

  static SolrException badRequest(RuntimeException fault) {
    return badRequest(Dialect.SOLR.message(fault));
  }

  /** Any other searcher may be the index writer's, which must not be interrupted. */
  @Override
  public QueryTimeout timeout(IndexSearcher searcher) {
    return searcher instanceof SolrIndexSearcher ? SolrGuard::checkLimits : () -> false;
  }

  @Override
  public SolrException refusal(XPathException fault) {
    return badRequest(fault);
  }
}
