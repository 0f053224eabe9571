package dev.xmlpath.internal.server;

import dev.xmlpath.explore.Facet;
import dev.xmlpath.explore.XmlExplorer;
import dev.xmlpath.search.NodeCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Answers {@code /api/facets}: a search's hits counted by path, by file and by values. */
final class FacetApi {
  private static final int MOST_FACETS = 3;

  /** Each costs a pass over the hits, and most attributes turn out to tell nothing. */
  private static final int MOST_TRIED = 6;

  private static final int LONGEST_VALUE = 200;
  private static final Pattern RECORD = Pattern.compile("(?<=.)#[1-9][0-9]{0,8}$");

  private final Request request;
  private final Search search;
  private final XmlExplorer explorer;
  private final int size;

  private FacetApi(Request request) throws IOException {
    this.request = request;
    search = Search.of(request);
    if (!search.query().selectsNodes()) {
      throw new IllegalArgumentException("only a query that selects nodes has facets");
    }
    explorer = request.snapshot().explorer().withFilter(search.filter());
    size = request.number("size", 8, 1000);
  }

  static Map<String, Object> facets(Request request) throws IOException {
    return new FacetApi(request).answer();
  }

  private Map<String, Object> answer() throws IOException {
    Outline outline = request.outline();
    List<Facet> byPath = explorer.hitsByPath(search.query());
    List<Map<String, Object>> paths = new ArrayList<>();
    for (Facet path : byPath) {
      Map<String, Object> row = Request.row("count", path.hits(), "path", path.value());
      Outline.Entry entry = outline.find(path.value());
      if (entry != null && paths.size() < size) {
        row.put("where", entry.test());
      }
      paths.add(row);
    }
    List<Map<String, Object>> facets = new ArrayList<>();
    for (String xpath : request.all("facet")) {
      facets.add(facet(xpath, xpath, values(xpath)));
    }
    if (facets.isEmpty() && !byPath.isEmpty() && size > 0) {
      Outline.Entry commonest =
          outline.find(byPath.get(0).value().replaceFirst("/text\\(\\)$", ""));
      if (commonest != null) {
        facets = telling(outline, commonest, byPath.stream().mapToLong(Facet::hits).sum());
      }
    }
    return Request.row("paths", paths, "docs", size > 0 ? files() : List.of(), "facets", facets);
  }

  /** The attributes at and above a path that divide the hits into groups, the nearest first. */
  private List<Map<String, Object>> telling(Outline outline, Outline.Entry path, long hits)
      throws IOException {
    List<Map<String, Object>> facets = new ArrayList<>();
    List<String> tried = new ArrayList<>();
    for (Outline.Entry holder = path; holder != null; holder = holder.parent()) {
      for (Outline.Entry attribute : outline.attributesOf(holder)) {
        String xpath = "ancestor-or-self::" + holder.step() + "[1]/" + attribute.step();
        boolean rare = attribute.stats().nodes() * 20 < holder.stats().nodes();
        boolean id = attribute.step().matches("@(xml:)?id");
        if (rare || id || tried.contains(xpath)) {
          continue;
        } else if (facets.size() == MOST_FACETS || tried.size() == MOST_TRIED) {
          return facets;
        }
        tried.add(xpath);
        List<Facet> values = values(xpath);
        if (!values.isEmpty() && values.get(0).hits() > 1 && values.get(0).hits() < hits) {
          facets.add(facet(holder.step() + "/" + attribute.step(), xpath, values));
        }
      }
    }
    return facets;
  }

  private List<Facet> values(String xpath) throws IOException {
    return explorer.topValues(search.query(), request.parse(xpath), size).stream()
        .filter(value -> value.value().length() <= LONGEST_VALUE)
        .toList();
  }

  private Map<String, Object> facet(String title, String xpath, List<Facet> values)
      throws IOException {
    String operand =
        request.parse(xpath).selectsNodes() ? "(" + xpath + ")" : "string(" + xpath + ")";
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Facet value : values) {
      String where = operand + " = " + Request.literal(value.value());
      rows.add(Request.row("count", value.hits(), "value", value.value(), "where", where));
    }
    return Request.row("title", title, "facet", xpath, "values", rows);
  }

  /** The records of a split file count as that file. */
  private List<Map<String, Object>> files() throws IOException {
    Map<String, long[]> counts = new HashMap<>();
    NodeCursor hits = request.searcher().select(search.query(), search.filter());
    long[] current = {0};
    for (int doc = -1; hits.next(); current[0]++) {
      if (hits.doc() != doc) {
        doc = hits.doc();
        String file = RECORD.matcher(request.snapshot().name(doc)).replaceFirst("");
        current = counts.computeIfAbsent(file, key -> new long[1]);
      }
    }
    return counts.entrySet().stream()
        .map(count -> new Facet(count.getKey(), count.getValue()[0]))
        .sorted(StructureApi.COMMONEST_FIRST)
        .limit(size)
        .map(file -> Request.row("count", file.hits(), "doc", file.value()))
        .toList();
  }
}
