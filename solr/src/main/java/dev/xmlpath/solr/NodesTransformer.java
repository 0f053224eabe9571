package dev.xmlpath.solr;

import dev.xmlpath.internal.host.Dialect;
import dev.xmlpath.internal.host.ListingBudget;
import dev.xmlpath.internal.host.NodeListing;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.solr.common.SolrDocument;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.response.transform.DocTransformer;
import org.apache.solr.search.QueryLimitsExceededException;
import org.noggit.JSONUtil;

/**
 * Adds its nodes to each document. It runs while the response is written, too late for an error
 * status or header, so a timeout or a fault is reported in the document.
 */
final class NodesTransformer extends DocTransformer {
  private final String name;
  private final XmlPathQuery xpath;
  private final NodeListing listing;
  private final ListingBudget budget;
  private final boolean asText;

  NodesTransformer(
      String name, XmlPathQuery xpath, SolrParams params, ListingBudget budget, boolean asText) {
    this.budget = budget;
    this.asText = asText;
    this.name = name;
    this.xpath = xpath.withTimeout(SolrGuard::checkLimits);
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
    Map<String, Object> answer = answer(doc);
    document.setField(name, asText ? JSONUtil.toJSON(answer, -1) : answer);
  }

  private Map<String, Object> answer(int doc) throws IOException {
    try {
      return listing.answer(new XmlSearcher(context.getSearcher()), xpath, doc, budget);
    } catch (QueryLimitsExceededException e) {
      return Map.of("timedOut", true);
    } catch (IllegalArgumentException e) {
      return Map.of("error", Dialect.SOLR.message(e));
    }
  }
}
