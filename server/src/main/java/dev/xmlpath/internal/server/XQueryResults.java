package dev.xmlpath.internal.server;

import dev.xmlpath.search.NodeHit;
import dev.xmlpath.xquery.XQuery;
import dev.xmlpath.xquery.XQueryCursor;
import dev.xmlpath.xquery.XQueryOptions;
import dev.xmlpath.xquery.XmlCollection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The items of an XQuery, which may read the collection and nothing else. */
final class XQueryResults implements Results {
  private final Request request;
  private final XQuery query;
  private final XmlCollection collection;

  XQueryResults(Request request) throws IOException {
    this.request = request;
    query =
        XQuery.compile(
            request.required("q"),
            XQueryOptions.DEFAULT
                .withContext(request.snapshot().complete(request.context()))
                .withTimeout(request.timeLeft()));
    if (!request.all("where").isEmpty()) {
      throw new IllegalArgumentException("'where' narrows words and XPath, not XQuery");
    }
    XmlCollection all = XmlCollection.of(request.snapshot());
    collection = request.all("in").isEmpty() ? all : all.withFilter(Search.filter(request));
  }

  @Override
  public Map<String, Object> describe() {
    return Request.row("mode", "xquery");
  }

  @Override
  public boolean areHits() {
    return true;
  }

  @Override
  public long list(Page page, RowSink sink) throws IOException {
    HitRows rows = new HitRows(request, page.keys(), page.chars(), null);
    long count = 0;
    try (XQueryCursor items = query.run(collection)) {
      for (; items.next(); count++) {
        if (count >= page.from() && count - page.from() < page.size()) {
          Optional<NodeHit> stored = items.hit();
          sink.accept(stored.isPresent() ? rows.of(stored.get(), null) : made(items, page));
        }
      }
    }
    return count;
  }

  /** An item that the query made has no place, and only a node has XML. */
  private static Map<String, Object> made(XQueryCursor item, Page page) throws IOException {
    Map<String, Object> row = new LinkedHashMap<>();
    List<String> cut = new ArrayList<>();
    for (String key : page.keys()) {
      if (key.equals("text") || (item.isNode() && (key.equals("xml") || key.equals("highlight")))) {
        Excerpt shown = Excerpt.of(key.equals("text") ? item.text() : item.xml(), page.chars());
        row.put(key, shown.text());
        if (shown.cut()) {
          cut.add(key);
        }
      }
    }
    if (!cut.isEmpty()) {
      row.put("cut", cut);
    }
    return row;
  }

  @Override
  public List<Map<String, Object>> hints(long count) {
    return List.of();
  }

  @Override
  public String plan() throws IOException {
    return query.explain(collection).stripTrailing();
  }
}
