package dev.xmlpath.internal.host;

import dev.xmlpath.internal.render.RenderedHit;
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

  /** About what ranking holds for each of the best nodes. */
  private static final int RANKED_BYTES = 64;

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
    if (!RenderedHit.PARTS.containsAll(show)) {
      throw new IllegalArgumentException(
          "cannot show " + show + "; choose from " + RenderedHit.PARTS);
    }
    show = List.copyOf(show);
  }

  /**
   * Returns {@code {count, nodes}}, or {@code {value}} for an expression that gives no nodes.
   *
   * @throws IllegalArgumentException if the budget is used up
   */
  public Map<String, Object> answer(
      XmlSearcher searcher, XmlPathQuery xpath, int doc, ListingBudget budget) throws IOException {
    int[] docs = {doc};
    if (!xpath.selectsNodes()) {
      ValueCursor cursor = searcher.evaluate(xpath, docs);
      return cursor.next() ? budget.keep(Map.of("value", cursor.value())) : Map.of();
    }
    boolean bestFirst = sort.equals("score");
    NodeHighlighter highlighter = searcher.highlighter(xpath);
    List<Map<String, Object>> nodes = new ArrayList<>();
    int count = 0;
    for (NodeCursor cursor = searcher.select(xpath, docs); cursor.next(); count++) {
      if (!bestFirst && count >= from && nodes.size() < size) {
        nodes.add(budget.keep(describe(cursor.hit(), highlighter)));
      }
    }
    int end = (int) Math.min(count, (long) from + size);
    if (bestFirst && from < end) {
      budget.add((long) RANKED_BYTES * end);
      for (ScoredHit best : searcher.topOfEach(xpath, docs, end).subList(from, end)) {
        Map<String, Object> node = describe(best.hit(), highlighter);
        node.put("score", best.score());
        nodes.add(budget.keep(node));
      }
    }
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("count", count);
    answer.put("nodes", nodes);
    return answer;
  }

  private Map<String, Object> describe(NodeHit hit, NodeHighlighter highlighter)
      throws IOException {
    return new RenderedHit(hit, highlighter, RenderedHit.Style.HOST).parts(show);
  }
}
