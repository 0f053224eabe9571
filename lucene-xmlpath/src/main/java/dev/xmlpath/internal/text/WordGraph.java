package dev.xmlpath.internal.text;

import dev.xmlpath.internal.syntax.MatchOptions;
import dev.xmlpath.internal.token.WordScanner;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.CharsRef;
import org.apache.lucene.util.automaton.LevenshteinAutomata;

/**
 * An analyzed search string: Lucene's token graph, in which a word leads from one position to a
 * later one. It is a plain chain unless there are synonyms of several words.
 *
 * @param edges sorted; the first starts at 0
 * @param leading the removed stop words before the first word
 * @param trailing those after the last
 */
record WordGraph(List<Edge> edges, int leading, int trailing) {

  /** Unless the query says, a fuzzy word may have one error in this many letters. */
  private static final int LETTERS_PER_EDIT = 4;

  private static final int MAX_PATTERN_LENGTH = 255;

  record Edge(int from, int to, WordPattern pattern) {}

  private record Token(int position, int length, BytesRef word, int start, int end) {}

  private record Tokens(List<Token> list, int positions) {}

  static WordGraph analyze(String string, MatchOptions options, AnalyzerTraits traits) {
    WildcardString wild = options.wildcards() ? new WildcardString(string) : null;
    String text = wild == null ? string : wild.text();
    Tokens tokens = tokenize(text, traits);
    Map<int[], List<WordPattern>> stacks =
        new TreeMap<>(Comparator.<int[]>comparingInt(edge -> edge[0]).thenComparingInt(e -> e[1]));
    for (Token token : tokens.list) {
      int[] edge = {token.position, token.position + token.length};
      List<WordPattern> stack = stacks.computeIfAbsent(edge, key -> new ArrayList<>());
      int end = Math.min(token.end, text.length());
      if (wild != null && wild.hasWildcard(token.start, end)) {
        checkLength(text.substring(token.start, end));
        stack.add(wild.pattern(token.start, end, traits));
        // The index holds stems, and 'running.*' should find 'running'.
        List<Token> stems = tokenize(wild.shortest(token.start, end), traits).list;
        if (stems.size() == 1 && !stack.get(stack.size() - 1).matches(stems.get(0).word)) {
          stack.add(new WordPattern.Exact(stems.get(0).word));
        }
      } else {
        stack.add(options.fuzzy() ? fuzzy(token.word, options) : new WordPattern.Exact(token.word));
      }
    }
    List<Edge> edges = new ArrayList<>();
    stacks.forEach(
        (edge, stack) -> edges.add(new Edge(edge[0], edge[1], WordPattern.anyOf(stack))));
    return cut(edges, 0, tokens.positions);
  }

  private static Tokens tokenize(String text, AnalyzerTraits traits) {
    List<Token> tokens = new ArrayList<>();
    try (WordScanner words =
        new WordScanner().open(traits.named().analyzer(), new CharsRef(text))) {
      while (words.next()) {
        tokens.add(
            new Token(
                words.position(),
                words.positionLength(),
                BytesRef.deepCopyOf(words.word()),
                words.startOffset(),
                words.endOffset()));
      }
      return new Tokens(tokens, words.positions());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static WordPattern fuzzy(BytesRef term, MatchOptions options) {
    String word = Term.toString(term);
    int edits =
        options.fuzzyEdits() != MatchOptions.AUTO_EDITS
            ? options.fuzzyEdits()
            : Math.min(
                word.codePointCount(0, word.length()) / LETTERS_PER_EDIT,
                LevenshteinAutomata.MAXIMUM_SUPPORTED_DISTANCE);
    if (edits == 0) {
      return new WordPattern.Exact(term);
    }
    checkLength(word);
    return WordPattern.Many.of(
        word + "~" + edits, () -> new LevenshteinAutomata(word, true).toAutomaton(edits));
  }

  private static void checkLength(String word) {
    if (word.length() > MAX_PATTERN_LENGTH) {
      throw new XPathException(
          "a fuzzy or wildcard word may have " + MAX_PATTERN_LENGTH + " characters");
    }
  }

  /** The graph of edges that lie between two positions. */
  private static WordGraph cut(List<Edge> edges, int from, int to) {
    if (edges.isEmpty()) {
      return new WordGraph(List.of(), to - from, 0);
    }
    int first = edges.get(0).from;
    List<Edge> shifted =
        edges.stream()
            .map(edge -> new Edge(edge.from - first, edge.to - first, edge.pattern))
            .toList();
    return new WordGraph(shifted, first - from, Math.max(0, to - first - length(shifted)));
  }

  private static int length(List<Edge> edges) {
    return edges.stream().mapToInt(Edge::to).max().orElse(0);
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
      int next = i + 1 < edges.size() ? edges.get(i + 1).from : reached + trailing;
      if (next >= reached) {
        words.add(cut(edges.subList(first, i + 1), before, next));
        first = i + 1;
        before = reached;
      }
    }
    return words;
  }
}
