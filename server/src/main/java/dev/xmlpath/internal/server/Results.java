package dev.xmlpath.internal.server;

import dev.xmlpath.xpath.XPathException;
import dev.xmlpath.xquery.XQueryException;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** What a search gives, whatever its language. */
interface Results {
  /** Takes one row after another. */
  interface RowSink {
    void accept(Map<String, Object> row) throws IOException;
  }

  /**
   * The rows that are wanted.
   *
   * @param chars the most of one text
   */
  record Page(int from, int size, List<String> keys, int chars) {}

  /** With no {@code mode}, what looks like XPath and is none may still be XQuery. */
  static Results of(Request request) throws IOException {
    if (Search.Language.of(request) == Search.Language.XQUERY) {
      return new XQueryResults(request);
    }
    try {
      return new XPathResults(request, Search.of(request));
    } catch (XPathException notXPath) {
      if (!request.text("mode", "auto").equals("auto")) {
        throw notXPath;
      }
      try {
        return new XQueryResults(request);
      } catch (XQueryException notXQuery) {
        throw notXPath;
      }
    }
  }

  /** How the search was understood: {@code mode}, and more where there is more to say. */
  Map<String, Object> describe();

  /** Whether the rows are hits, and not a {@code doc} with its {@code value}. */
  boolean areHits();

  /** Hands out a page of rows, and returns how many there are in all. */
  long list(Page page, RowSink sink) throws IOException;

  /**
   * Why there may be no rows, or too few: each a {@code hint}, perhaps with a mended {@code query}.
   */
  List<Map<String, Object>> hints(long count) throws IOException;

  String plan() throws IOException;
}
