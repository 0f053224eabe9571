package dev.xmlpath.opensearch;

import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.document.DocumentField;
import org.opensearch.index.query.ParsedQuery;
import org.opensearch.search.fetch.FetchContext;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.search.fetch.FetchSubPhaseProcessor;
import org.opensearch.search.query.QueryPhase.TimeExceededException;

/** Adds a field to each hit for every {@code xmlpath} query that asks for {@code nodes}. */
final class NodesFetchPhase implements FetchSubPhase {
  private final QueryTimeout fetchLimits;

  NodesFetchPhase(QueryTimeout fetchLimits) {
    this.fetchLimits = fetchLimits;
  }

  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) throws IOException {
    Set<ShardQuery> queries = new LinkedHashSet<>();
    collect(context.parsedQuery(), queries);
    collect(context.parsedPostFilter(), queries);
    XmlSearcher searcher = new XmlSearcher(context.searcher());
    List<Listing> listings = new ArrayList<>();
    for (ShardQuery query : queries) {
      NodesRequest request = query.nodes();
      if (request != null) {
        // A top_hits aggregation fetches during the query phase, and under its limits.
        QueryTimeout queryLimits = query.limitsOf(context.searcher());
        XmlPathQuery xpath =
            query.xpath().withTimeout(() -> fetchLimits.shouldExit() || queryLimits.shouldExit());
        listings.add(new Listing(searcher, xpath, request));
      }
    }
    if (listings.isEmpty()) {
      return null;
    }
    return new FetchSubPhaseProcessor() {
      @Override
      public void setNextReader(LeafReaderContext leaf) {}

      @Override
      public void process(HitContext hit) throws IOException {
        for (Listing listing : listings) {
          listing.addTo(hit);
        }
      }
    };
  }

  private static void collect(@Nullable ParsedQuery parsed, Set<ShardQuery> found) {
    if (parsed == null) {
      return;
    }
    parsed
        .query()
        .visit(
            new QueryVisitor() {
              @Override
              public void visitLeaf(Query leaf) {
                if (leaf instanceof ShardQuery query) {
                  found.add(query);
                }
              }
            });
  }

  private record Listing(XmlSearcher searcher, XmlPathQuery xpath, NodesRequest request) {

    void addTo(HitContext hit) throws IOException {
      Map<String, Object> answer;
      try {
        answer =
            request.listing().answer(searcher, xpath, hit.readerContext().docBase + hit.docId());
      } catch (XPathTimeoutException | TimeExceededException e) {
        answer = Map.of("timed_out", true);
      }
      String name = request.name();
      DocumentField earlier = hit.hit().field(name);
      List<Object> values = new ArrayList<>(earlier == null ? List.of() : earlier.getValues());
      values.add(answer);
      hit.hit().setDocumentField(name, new DocumentField(name, values));
    }
  }
}
