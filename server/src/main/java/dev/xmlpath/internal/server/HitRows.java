package dev.xmlpath.internal.server;

import dev.xmlpath.internal.render.RenderedHit;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.NodeHighlighter;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.NodeKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes rows of hits, with the command line's keys and of a bounded size. */
final class HitRows {
  static final List<String> USUAL = List.of("doc", "path", "label", "dewey", "text", "score");

  static final List<String> KNOWN =
      List.of("doc", "path", "label", "dewey", "text", "score", "xml", "highlight", "snippets");

  /** A node with more XML than this is never read whole, and so has no marked words. */
  static final int LARGEST_READ = 4 << 20;

  private static final List<String> CONTENT = List.of("text", "xml", "highlight", "snippets");
  private static final int MOST_SNIPPETS = 100;

  private final Request request;
  private final List<String> keys;
  private final int chars;
  private final @Nullable NodeHighlighter highlighter;

  /** A text of more than {@code chars} is cut, and its row gets the key {@code cut}. */
  HitRows(Request request, List<String> keys, int chars, @Nullable NodeHighlighter highlighter) {
    this.request = request;
    this.keys = keys;
    this.chars = chars;
    this.highlighter = highlighter;
  }

  Map<String, Object> of(NodeHit hit, @Nullable Float score) throws IOException {
    request.timeLeft();
    Excerpt xml =
        keys.stream().anyMatch(CONTENT::contains)
            ? Excerpt.ofXml(hit, LARGEST_READ)
            : new Excerpt("", false);
    RenderedHit parts =
        new RenderedHit(hit, xml.cut() ? null : highlighter, RenderedHit.Style.ROWS);
    Map<String, Object> row = new LinkedHashMap<>();
    List<String> cut = new ArrayList<>();
    for (String key : keys) {
      Object value =
          switch (key) {
            case "doc" -> request.snapshot().name(hit.doc());
            case "score" -> score == null ? null : RenderedHit.widen(score);
            case "xml" -> xml.text();
            case "highlight" -> xml.cut() || highlighter == null ? xml.text() : parts.part(key);
            case "text" -> xml.cut() ? startOfText(hit) : parts.part(key);
            default -> parts.part(key);
          };
      if (value instanceof String text && CONTENT.contains(key)) {
        Excerpt shown = Excerpt.of(text, chars);
        value = shown.text();
        if (shown.cut() || (xml.cut() && !key.equals("text"))) {
          cut.add(key);
        }
      } else if (value instanceof List<?> snippets && snippets.size() > MOST_SNIPPETS) {
        value = snippets.subList(0, MOST_SNIPPETS);
        cut.add(key);
      }
      if (value != null) {
        row.put(key, value);
      }
    }
    if (!cut.isEmpty()) {
      row.put("cut", cut);
    }
    return row;
  }

  /** More than {@link #chars} of a large node's text, or all of it. */
  private String startOfText(NodeHit hit) throws IOException {
    if (hit.kind() != NodeKind.ELEMENT && hit.kind() != NodeKind.DOCUMENT) {
      return hit.text();
    }
    String below = "by-label('" + hit.label() + "')/descendant::text()";
    NodeCursor texts = request.searcher().select(request.parse(below), new int[] {hit.doc()});
    StringBuilder text = new StringBuilder();
    while (text.length() <= chars && texts.next()) {
      text.append(texts.hit().text());
    }
    return text.toString();
  }
}
