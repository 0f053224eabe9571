package dev.xmlpath.solr;

import dev.xmlpath.internal.host.HostQuery;
import dev.xmlpath.internal.host.ListingBudget;
import dev.xmlpath.search.XmlPathQuery;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.CSVResponseWriter;
import org.apache.solr.response.transform.DocTransformer;
import org.apache.solr.response.transform.TransformerFactory;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/**
 * Lists the matching nodes of each returned document, as in {@code fl=id,nodes:[xmlpath rows=3
 * show=path,highlight]}. Its parameters:
 *
 * <ul>
 *   <li>{@code q}: an XPath, with the parameters of {@link XmlPathQParserPlugin} beside it, or a
 *       query that holds one. By default it is the one in the request's {@code q}, or else in its
 *       {@code fq}.
 *   <li>{@code start}, {@code rows}: which nodes of each document; the first 10 by default
 *   <li>{@code sort}: {@code document} order, the default, or the best {@code score} first
 *   <li>{@code show}: what to give of each; {@code path,label,xml} by default
 * </ul>
 */
public final class NodesTransformerFactory extends TransformerFactory {
  private static final String AS_TEXT = "xmlpath.nodesAsText";

  /** Solr calls this. */
  public NodesTransformerFactory() {}

  @Override
  public DocTransformer create(String name, SolrParams params, SolrQueryRequest request) {
    try {
      XmlPathQuery xpath = xpath(params, request);
      ListingBudget budget = XmlFieldType.of(request.getSchema(), xpath.field()).newBudget(request);
      return new NodesTransformer(name, xpath, params, budget, wantsText(request));
    } catch (SyntaxError | IllegalArgumentException e) {
      throw new SolrException(ErrorCode.BAD_REQUEST, "[xmlpath]: " + e.getMessage(), e);
    }
  }

  /** A table drops a value that is a map. Shards never see {@code wt}, so they are told. */
  private static boolean wantsText(SolrQueryRequest request) {
    SolrParams all = request.getParams();
    if (request.getResponseWriter() instanceof CSVResponseWriter) {
      request.setParams(new ModifiableSolrParams(all).set(AS_TEXT, true));
      return true;
    }
    return all.getBool(AS_TEXT, false);
  }

  private static XmlPathQuery xpath(SolrParams params, SolrQueryRequest request)
      throws SyntaxError {
    SolrParams all = request.getParams();
    String own = params.get(CommonParams.Q);
    if (own != null && !own.startsWith(QueryParsing.LOCALPARAM_START)) {
      return XmlPathQParserPlugin.compile(own, params, all, request.getSchema());
    }
    Set<XmlPathQuery> found = new LinkedHashSet<>();
    if (own != null) {
      collect(QParser.getParser(own, request).getQuery(), found);
    } else {
      String main = all.get(CommonParams.Q);
      if (main != null) {
        collect(QParser.getParser(main, all.get(QueryParsing.DEFTYPE), request).getQuery(), found);
      }
      if (found.isEmpty()) {
        for (Query filter : QueryUtils.parseFilterQueries(request)) {
          collect(filter, found);
        }
      }
    }
    if (found.size() != 1) {
      throw new IllegalArgumentException(
          "found " + found.size() + " xmlpath queries; name one, as in [xmlpath q=$nodes]");
    }
    return found.iterator().next();
  }

  private static void collect(@Nullable Query query, Set<XmlPathQuery> found) {
    HostQuery.within(Collections.singleton(query)).forEach(own -> found.add(own.xpath()));
  }
}
