package dev.xmlpath.internal.host;

import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xpath.XPathException;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;

/** What the fetch phase adds to each hit: nodes, and snippets of XML fields. For one thread. */
public final class HitDetails {
  private record Listed(XmlPathQuery xpath, NodesRequest request) {}

  private final Shards shards;
  private final IndexSearcher searcher;
  private final QueryTimeout timeout;
  private final ListingBudget budget;
  private final List<Listed> listed = new ArrayList<>();
  private final Map<String, Fragments> highlighted = new LinkedHashMap<>();

  /** Lists nodes for those of the queries that ask for them. */
  public HitDetails(Shards shards, IndexSearcher searcher, Collection<HostQuery> queries) {
    this.shards = shards;
    this.searcher = searcher;
    timeout = shards.timeout(searcher);
    budget = shards.budget(searcher);
    for (HostQuery query : queries) {
      NodesRequest request = query.nodes();
      if (request != null) {
        listed.add(new Listed(query.xpath().withTimeout(timeout), request));
      }
    }
  }

  /** Asks for the snippets of a field, under the name by which the request knows it. */
  public void highlight(String name, MappedXml field, Query query, Fragments.Style style)
      throws IOException {
    highlighted.put(
        name, new Fragments(searcher, query, field.name(), field.mapping(), style, timeout));
  }

  public boolean isEmpty() {
    return listed.isEmpty() && highlighted.isEmpty();
  }

  /** The answers of each name. */
  public Map<String, List<Object>> nodes(int doc) throws IOException {
    Map<String, List<Object>> answers = new LinkedHashMap<>();
    for (Listed each : listed) {
      answers
          .computeIfAbsent(each.request.name(), name -> new ArrayList<>())
          .add(answer(each, doc));
    }
    return answers;
  }

  private Map<String, Object> answer(Listed each, int doc) throws IOException {
    try {
      return each.request.listing().answer(new XmlSearcher(searcher), each.xpath, doc, budget);
    } catch (XPathException e) {
      throw shards.refusal(e);
    } catch (RuntimeException e) {
      if (e instanceof XPathTimeoutException || shards.waitsForCollection(e)) {
        return Map.of("timed_out", true);
      }
      throw e;
    }
  }

  /** The snippets of each name, which replace the server's own even if there are none. */
  public Map<String, List<String>> snippets(int doc) throws IOException {
    Map<String, List<String>> snippets = new LinkedHashMap<>();
    for (Map.Entry<String, Fragments> field : highlighted.entrySet()) {
      try {
        snippets.put(field.getKey(), field.getValue().of(doc, budget));
      } catch (XPathException e) {
        throw shards.refusal(e);
      }
    }
    return snippets;
  }
}
