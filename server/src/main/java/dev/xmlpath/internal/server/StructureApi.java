package dev.xmlpath.internal.server;

import dev.xmlpath.explore.Cluster;
import dev.xmlpath.explore.Facet;
import dev.xmlpath.explore.PathStats;
import dev.xmlpath.explore.WordCursor;
import dev.xmlpath.explore.WordSlice;
import dev.xmlpath.search.XmlPathQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Answers what a collection holds: its paths, their values and words, and its clusters. */
final class StructureApi {
  static final Comparator<Facet> COMMONEST_FIRST =
      Comparator.comparingLong(Facet::hits).reversed().thenComparing(Facet::value);

  private static final List<String> PATH_KEYS =
      List.of("path", "nodes", "docs", "repeats", "name", "step", "depth");

  /** The string of an element with children may be a whole document, and is seldom a value. */
  private static final String VALUE =
      "self::node()[not(*)][string-length() <= 200][normalize-space()]";

  private StructureApi() {}

  static Map<String, Object> paths(Request request, String title) throws IOException {
    List<String> keys = request.fields(PATH_KEYS, PATH_KEYS);
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Outline.Entry entry : request.outline().entries()) {
      PathStats path = entry.stats();
      Map<String, Object> row = new LinkedHashMap<>();
      for (String key : keys) {
        row.put(
            key,
            switch (key) {
              case "path" -> path.path();
              case "nodes" -> path.nodes();
              case "docs" -> path.docs();
              case "repeats" -> path.maxRepeats();
              case "name" -> path.name();
              case "step" -> entry.step();
              default -> path.depth();
            });
      }
      rows.add(row);
    }
    return Request.row(
        "title",
        title,
        "docs",
        request.snapshot().lucene().getIndexReader().numDocs(),
        "namespaces",
        request.snapshot().complete(request.context()).namespaces(),
        "paths",
        rows);
  }

  static Map<String, Object> values(Request request) throws IOException {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Facet value :
        request
            .snapshot()
            .explorer()
            .topValues(nodes(request), request.parse(VALUE), size(request))) {
      rows.add(Request.row("count", value.hits(), "value", value.value()));
    }
    return Request.row("values", rows);
  }

  static Map<String, Object> words(Request request) throws IOException {
    Map<String, Long> counts = new HashMap<>();
    WordCursor words = request.snapshot().explorer().words(WordSlice.ALL.withPath(nodes(request)));
    while (words.next()) {
      counts.merge(words.word(), (long) words.count(), Long::sum);
    }
    return Request.row(
        "words",
        counts.entrySet().stream()
            .map(count -> new Facet(count.getKey(), count.getValue()))
            .sorted(COMMONEST_FIRST)
            .limit(size(request))
            .map(word -> Request.row("count", word.hits(), "word", word.value()))
            .toList());
  }

  static Map<String, Object> clusters(Request request) throws IOException {
    int examples = request.number("examples", 3, 1000);
    List<Cluster> clusters = request.snapshot().explorer().clusters();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Cluster cluster : clusters.subList(0, Math.min(clusters.size(), size(request)))) {
      List<String> names = new ArrayList<>();
      for (int doc : cluster.docs().subList(0, Math.min(examples, cluster.docs().size()))) {
        names.add(request.snapshot().name(doc));
      }
      rows.add(
          Request.row(
              "cluster",
              rows.size() + 1,
              "size",
              cluster.docs().size(),
              "examples",
              names,
              "centre",
              cluster.centre()));
    }
    return Request.row("count", clusters.size(), "clusters", rows);
  }

  private static XmlPathQuery nodes(Request request) throws IOException {
    XmlPathQuery query = request.parse(request.required("path"));
    if (!query.selectsNodes()) {
      throw new IllegalArgumentException("'path' must select nodes");
    }
    return query;
  }

  private static int size(Request request) {
    return request.number("size", 10, 1000);
  }
}
