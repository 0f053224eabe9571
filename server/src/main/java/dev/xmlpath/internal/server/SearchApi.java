package dev.xmlpath.internal.server;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Answers {@code /api/search} and {@code /api/plan}. */
final class SearchApi {
  private static final int MOST_HITS = 1000;
  private static final int MOST_CHARS = 100_000;

  /** A page is held in memory, so its hits share so many characters. */
  private static final int CHARS_OF_PAGE = 5_000_000;

  private SearchApi() {}

  static Map<String, Object> search(Request request) throws IOException {
    int size = request.number("size", 20, MOST_HITS);
    int chars = request.number("chars", MOST_CHARS, MOST_CHARS);
    Results.Page page =
        new Results.Page(
            request.number("from", 0, Integer.MAX_VALUE),
            size,
            request.fields(HitRows.USUAL, HitRows.KNOWN),
            Math.min(chars, CHARS_OF_PAGE / Math.max(1, size)));
    Results results = Results.of(request);
    List<Map<String, Object>> rows = new ArrayList<>();
    long count = results.list(page, rows::add);
    Map<String, Object> answer = results.describe();
    answer.putAll(Request.row("count", count, "ms", request.millis(), "from", page.from()));
    answer.put(results.areHits() ? "hits" : "values", rows);
    answer.put("hints", results.hints(count));
    return answer;
  }

  static Map<String, Object> plan(Request request) throws IOException {
    Results results = Results.of(request);
    Map<String, Object> answer = results.describe();
    answer.put("plan", results.plan());
    return answer;
  }
}
