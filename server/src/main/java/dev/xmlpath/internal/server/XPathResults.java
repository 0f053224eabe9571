package dev.xmlpath.internal.server;

import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.ScoredHit;
import dev.xmlpath.search.ValueCursor;
import dev.xmlpath.search.XmlPathQuery;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The results of XPath, and of plain words. */
final class XPathResults implements Results {
  /** Ranking keeps every hit up to the last that is asked for. */
  private static final int MOST_RANKED = 100_000;

  private final Request request;
  private final Search search;
  private final XmlPathQuery query;
  private final boolean ranked;

  XPathResults(Request request, Search search) {
    this.request = request;
    this.search = search;
    query = search.query();
    String sort =
        search.words() == null
            ? request.choice("sort", "document", "score")
            : request.choice("sort", "score", "document");
    ranked = sort.equals("score");
  }

  Search search() {
    return search;
  }

  @Override
  public Map<String, Object> describe() {
    Map<String, Object> about =
        Request.row(
            "mode", search.words() == null ? "xpath" : "words",
            "xpath", search.xpath(),
            "sort", ranked ? "score" : "document");
    if (search.relaxed()) {
      about.put("relaxed", true);
    }
    return about;
  }

  @Override
  public boolean areHits() {
    return query.selectsNodes();
  }

  @Override
  public long list(Page page, RowSink sink) throws IOException {
    if (!areHits()) {
      return listValues(page, sink);
    }
    long count =
        search.file().isEmpty()
            ? request.searcher().count(query)
            : request.searcher().count(query, search.filter());
    long end = Math.min(count, (long) page.from() + page.size());
    HitRows rows =
        new HitRows(request, page.keys(), page.chars(), request.searcher().highlighter(query));
    if (page.from() >= end) {
      return count;
    } else if (ranked) {
      for (ScoredHit each : best(end).stream().skip(page.from()).toList()) {
        sink.accept(rows.of(each.hit(), each.score()));
      }
      return count;
    }
    NodeCursor hits =
        search.file().isEmpty()
            ? request.snapshot().select(query)
            : request.searcher().select(query, search.documents(request));
    for (long at = 0; at < end && hits.next(); at++) {
      if (at >= page.from()) {
        sink.accept(rows.of(hits.hit(), null));
      }
    }
    return count;
  }

  private List<ScoredHit> best(long count) throws IOException {
    if (count > MOST_RANKED) {
      throw new IllegalArgumentException(
          "only the best " + MOST_RANKED + " hits can be ranked; list them in document order");
    }
    return search.file().isEmpty()
        ? request.searcher().top(query, (int) count)
        : request.searcher().top(query, search.filter(), (int) count);
  }

  private long listValues(Page page, RowSink sink) throws IOException {
    long count = 0;
    for (ValueCursor values = request.searcher().evaluate(query, search.documents(request));
        values.next();
        count++) {
      if (count >= page.from() && count - page.from() < page.size()) {
        Object value = values.value();
        Map<String, Object> row =
            Request.row("doc", request.snapshot().name(values.doc()), "value", value);
        if (value instanceof String text && text.length() > page.chars()) {
          row.put("value", Excerpt.of(text, page.chars()).text());
          row.put("cut", List.of("value"));
        }
        sink.accept(row);
      }
    }
    return count;
  }

  @Override
  public List<Map<String, Object>> hints(long count) throws IOException {
    List<String> hints = List.of();
    PlainWords words = search.words();
    if (words == null) {
      hints =
          count > 0 && areHits()
              ? request.searcher().cautions(query)
              : request.searcher().hints(query);
    } else if (count == 0 || search.relaxed()) {
      // Advice on options is of no use to someone who types words, and near words are.
      hints =
          request.searcher().hints(request.parse(words.exactXPath())).stream()
              .filter(hint -> !hint.contains("using "))
              .toList();
    }
    return Suggestions.of(request.required("q"), hints);
  }

  @Override
  public String plan() throws IOException {
    return request.searcher().plan(query).stripTrailing();
  }
}
