package dev.xmlpath.internal.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An analyzed search string: Lucene's token graph, in which a word leads from one position to a
 * later one. It is a plain chain unless there are synonyms of several words.
 *
 * @param edges sorted; the first starts at 0
 * @param leading the removed stop words before the first word
 * @param trailing those after the last
 */
record WordGraph(List<Edge> edges, int leading, int trailing) {

  /**
   * @param pair whether the term is two CJK characters, and so has the next position too
   */
  record Edge(int from, int to, boolean pair, WordPattern pattern, @Nullable WordCheck check) {
    int end() {
      return pair ? to + 1 : to;
    }
  }

  /** The graph of edges that lie between two positions. */
  static WordGraph cut(List<Edge> edges, int from, int to) {
    if (edges.isEmpty()) {
      return new WordGraph(List.of(), to - from, 0);
    }
    int first = edges.get(0).from;
    List<Edge> shifted =
        edges.stream()
            .map(
                edge ->
                    new Edge(
                        edge.from - first, edge.to - first, edge.pair, edge.pattern, edge.check))
            .toList();
    return new WordGraph(shifted, first - from, Math.max(0, to - first - length(shifted)));
  }

  private static int length(List<Edge> edges) {
    return edges.stream().mapToInt(Edge::end).max().orElse(0);
  }

  /** The positions from the first word to the last, along the longest path. */
  int length() {
    return length(edges);
  }

  boolean isOnlyStopWords() {
    return edges.isEmpty() && leading > 0;
  }

  /** The single words. A synonym of several words stays one with the word that it stands for. */
  List<WordGraph> words() {
    List<WordGraph> words = new ArrayList<>();
    int first = 0;
    int reached = 0;
    int before = -leading;
    for (int i = 0; i < edges.size(); i++) {
      reached = Math.max(reached, edges.get(i).to);
      int next = i + 1 < edges.size() ? edges.get(i + 1).from : length() + trailing;
      if (next >= reached) {
        words.add(cut(edges.subList(first, i + 1), before, next));
        before = Math.min(next, Math.max(reached, edges.get(i).end()));
        first = i + 1;
      }
    }
    return words;
  }
}
