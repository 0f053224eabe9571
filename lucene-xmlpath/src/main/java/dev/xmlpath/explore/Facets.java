package dev.xmlpath.explore;

import dev.xmlpath.internal.engine.DocumentCursor;
import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.index.StoredDocuments;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.NodeKind;
import dev.xmlpath.search.NodeQuery;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.IndexSearcher;

/** Counts the hits of a search by their paths, or by the values of an expression. */
final class Facets {
  private static final Comparator<Facet> ORDER =
      Comparator.comparingLong(Facet::hits).reversed().thenComparing(Facet::value);

  private Facets() {}

  static List<Facet> byPath(Scope scope, NodeQuery query) throws IOException {
    Map<String, Long> counts = new HashMap<>();
    StoredDocuments documents =
        new StoredDocuments(scope.searcher().getIndexReader(), scope.field());
    NodeCursor hits = select(scope, query);
    boolean more = hits.next();
    while (more) {
      int doc = hits.doc();
      NodePaths paths = new NodePaths(documents.open(doc).tree());
      for (; more && hits.doc() == doc; more = hits.next()) {
        String path = paths.of(hits.node());
        if (hits.hit().kind() == NodeKind.NAMESPACE) {
          path += "/namespace::*";
        }
        counts.merge(path.isEmpty() ? "/" : path, 1L, Long::sum);
      }
    }
    return top(counts, counts.size());
  }

  static List<Facet> byValue(Scope scope, NodeQuery query, XmlPathQuery value, int limit)
      throws IOException {
    scope.checkField(value);
    Map<String, Long> counts = new HashMap<>();
    scope.checkField(query);
    IndexSearcher searcher = scope.searcher();
    DocumentCursor documents =
        DocumentCursor.matching(
            searcher,
            query.compiled(),
            DocumentCursor.weigh(searcher, scope.filter()),
            scope.leaves());
    while (documents.next()) {
      Evaluator evaluator = documents.evaluator();
      NodeSet hits = evaluator.selectAll(documents.localDoc());
      for (int i = 0; i < hits.size(); i++) {
        for (String found :
            evaluator.strings(value.compiled(), documents.localDoc(), hits.get(i))) {
          counts.merge(found, 1L, Long::sum);
        }
      }
    }
    return top(counts, limit);
  }

  private static NodeCursor select(Scope scope, NodeQuery query) throws IOException {
    scope.checkField(query);
    return new XmlSearcher(scope.searcher()).select(query, scope.filter());
  }

  private static List<Facet> top(Map<String, Long> counts, int limit) {
    return counts.entrySet().stream()
        .map(count -> new Facet(count.getKey(), count.getValue()))
        .sorted(ORDER)
        .limit(limit)
        .toList();
  }
}
