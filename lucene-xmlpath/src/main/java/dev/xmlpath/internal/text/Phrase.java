package dev.xmlpath.internal.text;

import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.token.WordAnalyzers.Named;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Finds a {@link WordGraph} from the positions of its words. Immutable. */
public final class Phrase {

  private final int[] froms;
  private final int[] tos;
  private final int[] patterns;
  private final int length;
  private final boolean chain;
  private final @Nullable Named language;
  private final String description;

  /** Takes the number of each edge's pattern, and the one analyzer whose words count, if any. */
  Phrase(WordGraph graph, int[] patterns, @Nullable Named language) {
    this.patterns = patterns;
    this.language = language;
    List<WordGraph.Edge> edges = graph.edges();
    description = describe(edges) + (language == null ? "" : " (" + language.id() + ")");
    froms = edges.stream().mapToInt(WordGraph.Edge::from).toArray();
    tos = edges.stream().mapToInt(WordGraph.Edge::to).toArray();
    length = graph.length();
    chain = edges.stream().allMatch(edge -> edge.to() == edge.from() + 1);
  }

  /** The patterns of its words. */
  public int[] patterns() {
    return patterns;
  }

  /** Whether an occurrence has all the patterns; otherwise it has at least one. */
  public boolean needsAll() {
    return chain;
  }

  /** Whether it occurs wherever its one pattern does. */
  public boolean isWord() {
    return patterns.length == 1 && length == 1 && language == null;
  }

  void find(WordScope scope, Spans out) {
    findAsAnalyzed(scope, out);
    if (!chain) {
      findPaths(scope, out);
      out.sort();
    }
  }

  /** Finds all words at their own positions, which is how the same text was indexed. */
  private void findAsAnalyzed(WordScope scope, Spans out) {
    int rarest = 0;
    for (int edge = 0; edge < patterns.length; edge++) {
      int size = scope.words(patterns[edge]).size();
      if (size == 0) {
        return;
      }
      rarest = size < scope.words(patterns[rarest]).size() ? edge : rarest;
    }
    Spans lead = scope.words(patterns[rarest]);
    for (int i = 0; i < lead.size(); i++) {
      scope.tick();
      int start = lead.start(i) - froms[rarest];
      int edge = 0;
      while (edge < patterns.length
          && (edge == rarest || scope.words(patterns[edge]).startsAt(start + froms[edge]))) {
        edge++;
      }
      if (edge == patterns.length) {
        add(scope, start, start + length, out);
      }
    }
  }

  /** Finds each path as consecutive words. All are followed at once, for they may be very many. */
  private void findPaths(WordScope scope, Spans out) {
    Spans[] reached = new Spans[length + 1];
    Arrays.setAll(reached, node -> new Spans());
    int edge = 0;
    for (int node = 0; node < length; node++) {
      Spans here = reached[node];
      here.sort();
      if (edge == froms.length || froms[edge] != node) {
        // A stop word was removed here, and any word may stand in its place.
        for (int i = 0; i < here.size(); i++) {
          reached[node + 1].add(here.start(i), here.end(i) + 1);
        }
      }
      for (; edge < froms.length && froms[edge] == node; edge++) {
        Spans words = scope.words(patterns[edge]);
        if (node == 0) {
          reached[tos[edge]].addAll(words);
        }
        for (int i = 0; i < here.size(); i++) {
          scope.tick();
          if (words.startsAt(here.end(i))) {
            reached[tos[edge]].add(here.start(i), here.end(i) + 1);
          }
        }
      }
    }
    Spans whole = reached[length];
    for (int i = 0; i < whole.size(); i++) {
      add(scope, whole.start(i), whole.end(i), out);
    }
  }

  private void add(WordScope scope, int start, int end, Spans out) {
    if (language == null || language.equals(scope.analyzerAt(start))) {
      out.add(start, end);
    }
  }

  /** Shows a removed stop word as a question mark. Statistics are kept under this text. */
  private static String describe(List<WordGraph.Edge> edges) {
    StringJoiner words = new StringJoiner(" ", "'", "'");
    int reached = 0;
    for (WordGraph.Edge edge : edges) {
      words.add("? ".repeat(Math.max(0, edge.from() - reached)) + edge.pattern());
      reached = Math.max(reached, edge.to());
    }
    return words.toString();
  }

  @Override
  public String toString() {
    return description;
  }
}
