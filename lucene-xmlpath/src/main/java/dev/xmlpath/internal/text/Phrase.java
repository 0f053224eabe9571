package dev.xmlpath.internal.text;

import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.token.WordAnalyzers.Named;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Finds a {@link WordGraph} from the positions of its words. Immutable. */
public final class Phrase {

  private final int[] froms;
  private final int[] tos;
  private final int[] patterns;
  private final @Nullable WordCheck[] checks;
  private final boolean checked;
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
    checks = edges.stream().map(WordGraph.Edge::check).toArray(WordCheck[]::new);
    checked = edges.stream().anyMatch(edge -> edge.check() != null);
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
    return patterns.length == 1 && length == 1 && language == null && !checked;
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
    Asides asides = length > 1 ? scope.asides() : null;
    if (asides != null || checked) {
      findCarefully(scope, asides, rarest, out);
      return;
    }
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

  /** The same, stepping over asides, and reading the text only where all the terms are in place. */
  private void findCarefully(WordScope scope, @Nullable Asides asides, int rarest, Spans out) {
    Spans lead = scope.words(patterns[rarest]);
    int[] places = new int[length];
    for (int i = 0; i < lead.size(); i++) {
      scope.tick();
      boolean found = place(asides, froms[rarest], lead.start(i), places);
      for (int edge = 0; found && edge < patterns.length; edge++) {
        found = edge == rarest || scope.words(patterns[edge]).startsAt(places[froms[edge]]);
      }
      for (int edge = 0; found && edge < patterns.length; edge++) {
        found = passes(scope, edge, places[froms[edge]]);
      }
      if (found) {
        add(scope, places[0], places[length - 1] + 1, out);
      }
    }
    out.sort();
  }

  /**
   * Finds all positions of an occurrence from one, and returns false if its strand is too short.
   */
  private boolean place(@Nullable Asides asides, int known, int position, int[] places) {
    int start = position - known;
    if (asides == null || asides.isUnbroken(start, start + length, position)) {
      Arrays.setAll(places, index -> start + index);
      return start >= 0;
    }
    places[known] = position;
    for (int direction = -1; direction <= 1; direction += 2) {
      for (int at = known + direction; at >= 0 && at < length; at += direction) {
        places[at] = asides.step(places[at - direction], direction);
        if (places[at] < 0) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean passes(WordScope scope, int edge, int position) {
    WordCheck check = checks[edge];
    return check == null || check.accepts(scope.written(position));
  }

  /** The position that follows a span, or -1. */
  private static int after(WordScope scope, int end) {
    Asides asides = scope.asides();
    return asides == null ? end : asides.step(end - 1, 1);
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
          int next = after(scope, here.end(i));
          if (next >= 0) {
            reached[node + 1].add(here.start(i), next + 1);
          }
        }
      }
      for (; edge < froms.length && froms[edge] == node; edge++) {
        Spans words = scope.words(patterns[edge]);
        for (int i = 0; node == 0 && i < words.size(); i++) {
          if (passes(scope, edge, words.start(i))) {
            reached[tos[edge]].add(words.start(i), words.end(i));
          }
        }
        for (int i = 0; i < here.size(); i++) {
          scope.tick();
          int next = after(scope, here.end(i));
          if (next >= 0 && words.startsAt(next) && passes(scope, edge, next)) {
            reached[tos[edge]].add(here.start(i), next + 1);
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
      String word = edge.pattern() + Objects.toString(edge.check(), "");
      words.add("? ".repeat(Math.max(0, edge.from() - reached)) + word);
      reached = Math.max(reached, edge.end());
    }
    return words.toString();
  }

  @Override
  public String toString() {
    return description;
  }
}
