package dev.xmlpath.explore;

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

/** Counts the hits of a search by their paths, or by the values of an expression. */
final class Facets {
  private static final Comparator<Facet> ORDER =
      Comparator.comparingLong(Facet::hits).reversed().thenComparing(Facet::value);

  private Facets() {}

  static List<Facet> byPath(Scope scope, NodeQuery query) throws IOException {
    Map<String, Long> counts = new HashMap<>();
    Visitor visitor = new Visitor(scope);
    NodeCursor hits = select(scope, query);
    boolean more = hits.next();
    while (more) {
      int doc = hits.doc();
      visitor.moveTo(doc);
      NodePaths paths = new NodePaths(visitor.document().tree());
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
    NodeCursor hits = select(scope, query);
    while (hits.next()) {
      hits.values(value).forEach(found -> counts.merge(found, 1L, Long::sum));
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
