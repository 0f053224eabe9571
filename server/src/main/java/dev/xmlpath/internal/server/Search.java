package dev.xmlpath.internal.server;

import dev.xmlpath.search.XmlPathQuery;
import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * A request's words or XPath as a query, narrowed by its {@code where} and {@code in}.
 *
 * @param xpath the query's text, with the narrowing predicates
 * @param words null unless plain words were typed
 * @param relaxed whether no passage had all the words, so that any will do
 * @param file the name of the one document, or split file, to look at; empty for all
 */
record Search(
    String xpath,
    XmlPathQuery query,
    @Nullable PlainWords words,
    boolean relaxed,
    String file,
    Query filter) {

  /** What the text of a search is written in. */
  enum Language {
    WORDS,
    XPATH,
    XQUERY;

    private static final Pattern XQUERY_START =
        Pattern.compile(
            "(for|let|some|every)\\s+(\\$|(tumbling|sliding) window)|xquery (version|encoding)|<|\\(:"
                + "|declare\\s+(namespace|default|variable|function|option|%|context|boundary)"
                + "|(map|array)\\s*\\{");

    private static final Pattern CODE =
        Pattern.compile(
            "^[/($@]|^\\.[./]|^[\\w:.-]+\\(|^if \\(|::|\\w\\[|(?<!:)//| contains text ");

    /** The request's {@code mode}, or else a guess from the start of its text. */
    static Language of(Request request) {
      String text = request.required("q").strip();
      return switch (request.choice("mode", "auto", "words", "xpath", "xquery")) {
        case "words" -> WORDS;
        case "xpath" -> XPATH;
        case "xquery" -> XQUERY;
        default ->
            XQUERY_START.matcher(text).lookingAt()
                ? XQUERY
                : CODE.matcher(text).find() ? XPATH : WORDS;
      };
    }
  }

  static Search of(Request request) throws IOException {
    String typed = request.required("q");
    String file = request.text("in", "");
    PlainWords words = Language.of(request) == Language.WORDS ? new PlainWords(typed) : null;
    String xpath = words == null ? typed : words.xpath(true);
    XmlPathQuery query = request.parse(xpath);
    boolean relaxed =
        words != null && words.areSeveral() && !request.searcher().select(query).next();
    if (words != null && relaxed) {
      xpath = words.xpath(false);
      query = request.parse(xpath);
    }
    if (!request.all("where").isEmpty()) {
      StringBuilder narrowed = new StringBuilder("(" + xpath + ")");
      for (String predicate : request.all("where")) {
        request.parse(predicate); // Alone first, so that it cannot close its bracket.
        narrowed.append('[').append(predicate).append(']');
      }
      xpath = narrowed.toString();
      query = request.parse(xpath);
    }
    return new Search(xpath, query, words, relaxed, file, filter(request));
  }

  /** Matches the documents to look at. */
  static Query filter(Request request) throws IOException {
    String file = request.text("in", "");
    return file.isEmpty()
        ? new MatchAllDocsQuery()
        : request.parse("doc(" + Request.literal(file) + ")");
  }

  /** The documents to look at, by name. */
  int[] documents(Request request) throws IOException {
    return file.isEmpty() ? request.snapshot().documents() : request.snapshot().documents(file);
  }
}
