package dev.xmlpath.solr;

import dev.xmlpath.internal.host.NodeListing;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.solr.common.SolrDocument;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.response.transform.DocTransformer;
import org.apache.solr.search.QueryLimitsExceededException;

/**
 * Adds its nodes to each document. It runs while the response is written, too late for an error
 * status or header, so a timeout or a fault is reported in the document.
 */
final class NodesTransformer extends DocTransformer {
  private final String name;
  private final XmlPathQuery xpath;
  private final NodeListing listing;

  NodesTransformer(String name, XmlPathQuery xpath, SolrParams params) {
    this.name = name;
    this.xpath = xpath.withTimeout(SolrXmlPathQuery::checkLimits);
    String show = params.get("show");
    listing =
        new NodeListing(
            params.getInt(CommonParams.START, NodeListing.DEFAULT.from()),
            params.getInt(CommonParams.ROWS, NodeListing.DEFAULT.size()),
            params.get(CommonParams.SORT, NodeListing.DEFAULT.sort()),
            show == null ? NodeListing.DEFAULT.show() : List.of(show.split(",", -1)));
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public boolean needsSolrIndexSearcher() {
    return true;
  }

  // The overload that replaces this one calls it, and Solr itself does where it has no scores.
  @SuppressWarnings("deprecation")
  @Override
  public void transform(SolrDocument document, int doc) throws IOException {
    try {
      document.setField(name, listing.answer(new XmlSearcher(context.getSearcher()), xpath, doc));
    } catch (QueryLimitsExceededException e) {
      document.setField(name, Map.of("timedOut", true));
    } catch (XPathException e) {
      document.setField(name, Map.of("error", String.valueOf(e.getMessage())));
    }
  }
}
