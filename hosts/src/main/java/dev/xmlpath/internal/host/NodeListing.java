package dev.xmlpath.internal.host;

import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.NodeHighlighter;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.ScoredHit;
import dev.xmlpath.search.ValueCursor;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Which nodes of a document a client wants, and what of each. The answer is made of maps and lists,
 * which every response format of a host can write.
 *
 * @param sort {@code document} order, or the best {@code score} first
 */
public record NodeListing(int from, int size, String sort, List<String> show) {
  private static final List<String> SORTS = List.of("document", "score");
  private static final List<String> PARTS =
      List.of("path", "label", "dewey", "text", "xml", "highlight", "snippets");
  private static final int SNIPPET_CONTEXT = 40;

  /** What a client gets for all that it leaves unsaid. */
  public static final NodeListing DEFAULT =
      new NodeListing(0, 10, "document", List.of("path", "label", "xml"));

  /** Refuses what cannot be listed, with an {@link IllegalArgumentException}. */
  public NodeListing {
    if (from < 0 || size < 0) {
      throw new IllegalArgumentException("the first node and their number cannot be negative");
    }
    if (!SORTS.contains(sort)) {
      throw new IllegalArgumentException("cannot sort nodes by " + sort + "; choose from " + SORTS);
    }
    if (!PARTS.containsAll(show)) {
      throw new IllegalArgumentException("cannot show " + show + "; choose from " + PARTS);
    }
    show = List.copyOf(show);
  }

  /** Returns {@code {count, nodes}}, or {@code {value}} for an expression that gives no nodes. */
  public Map<String, Object> answer(XmlSearcher searcher, XmlPathQuery xpath, int doc)
      throws IOException {
    int[] docs = {doc};
    if (!xpath.selectsNodes()) {
      ValueCursor cursor = searcher.evaluate(xpath, docs);
      return cursor.next() ? Map.of("value", cursor.value()) : Map.of();
    }
    boolean bestFirst = sort.equals("score");
    NodeHighlighter highlighter = searcher.highlighter(xpath);
    List<Map<String, Object>> nodes = new ArrayList<>();
    int count = 0;
    for (NodeCursor cursor = searcher.select(xpath, docs); cursor.next(); count++) {
      if (!bestFirst && count >= from && nodes.size() < size) {
        nodes.add(describe(cursor.hit(), highlighter));
      }
    }
    int end = (int) Math.min(count, (long) from + size);
    if (bestFirst && from < end) {
      for (ScoredHit best : searcher.topOfEach(xpath, docs, end).subList(from, end)) {
        Map<String, Object> node = describe(best.hit(), highlighter);
        node.put("score", best.score());
        nodes.add(node);
      }
    }
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("count", count);
    answer.put("nodes", nodes);
    return answer;
  }

  private Map<String, Object> describe(NodeHit hit, NodeHighlighter highlighter)
      throws IOException {
    Map<String, Object> node = new LinkedHashMap<>();
    for (String part : show) {
      node.put(
          part,
          switch (part) {
            case "path" -> hit.path();
            case "label" -> hit.label().toString();
            case "dewey" -> hit.dewey().toString();
            case "text" -> hit.text();
            case "xml" -> hit.xml();
            case "highlight" -> highlighter.highlight(hit).xml("em");
            case "snippets" ->
                highlighter.highlight(hit).snippets(SNIPPET_CONTEXT).stream()
                    .map(each -> List.of(each.before(), each.match(), each.after()))
                    .toList();
            default -> throw new AssertionError(part);
          });
    }
    return node;
  }
}
