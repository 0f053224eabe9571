package dev.xmlpath.internal.text;

import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.token.TextRuns;
import dev.xmlpath.internal.token.WordMap;
import dev.xmlpath.internal.token.WordRules;
import dev.xmlpath.internal.token.WordScanner;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.util.CharsRef;

/**
 * Turns word positions into characters. The index has no offsets, so the runs of text that hold a
 * hit are analyzed again, and no others.
 */
public final class WordMarks {

  /** Some characters of a node's value, which are all or part of the hit with this number. */
  public record Mark(int hit, int node, int start, int end) {}

  private final Spans hits = new Spans();
  private final WordScanner scanner = new WordScanner();

  /** The first hit that does not end before the words still to come. */
  private int next;

  /** Overlapping spans become one hit. */
  private WordMarks(Spans spans) {
    spans.sort();
    for (int i = 0; i < spans.size(); ) {
      int start = spans.start(i);
      int end = spans.end(i);
      for (i++; i < spans.size() && spans.start(i) < end; i++) {
        end = Math.max(end, spans.end(i));
      }
      hits.add(start, end);
    }
  }

  /** The marks of positions in the running text, in document order. */
  public static List<Mark> inText(Spans spans, WordRules rules, TreeReader tree, WordMap map)
      throws IOException {
    Asides asides = new Asides(rules, tree, map);
    IntUnaryOperator strandAt = rules.aside().isEmpty() ? position -> 0 : asides::strandAt;
    Map<Integer, Spans> byStrand = new HashMap<>();
    for (int i = 0; i < spans.size(); i++) {
      byStrand
          .computeIfAbsent(strandAt.applyAsInt(spans.start(i)), strand -> new Spans())
          .add(spans.start(i), spans.end(i));
    }
    List<Mark> marks = new ArrayList<>();
    TextRuns runs = new TextRuns(rules, tree);
    runs.reset();
    int numbered = 0;
    for (Map.Entry<Integer, Spans> strand : byStrand.entrySet()) {
      WordMarks finder = new WordMarks(strand.getValue());
      for (int position = 0; finder.skipTo(position); ) {
        position = Math.max(position, finder.hits.start(finder.next));
        int node = map.nodeAt(position);
        // A phrase that runs past an aside marks nothing in it.
        if (strandAt.applyAsInt(position) == strand.getKey() && runs.moveTo(node)) {
          runs.locate(map);
          int length = runs.pieceStart(runs.pieces());
          split(
              finder.find(finder.scanner.open(runs), runs::position, length, node),
              runs,
              numbered,
              marks);
          node = runs.pieceNode(runs.pieces() - 1);
        }
        position = map.firstWord(node + 1);
      }
      numbered += finder.hits.size();
    }
    marks.sort(Comparator.comparingInt(Mark::node));
    return marks;
  }

  /** The marks of positions in the value of an attribute, comment or processing instruction. */
  public static List<Mark> inValue(Spans spans, WordRules rules, TreeReader tree, int node)
      throws IOException {
    Analyzer analyzer = rules.analyzerAt(tree, node).analyzer();
    WordMarks finder = new WordMarks(spans);
    CharsRef value = new CharsRef(tree.value(node));
    return finder.find(
        finder.scanner.open(analyzer, value), WordScanner::position, value.length, node);
  }

  private boolean skipTo(int position) {
    while (next < hits.size() && hits.end(next) <= position) {
      next++;
    }
    return next < hits.size();
  }

  /** One mark for each hit in a text. Words may overlap, as bigrams do, but marks do not. */
  private List<Mark> find(
      WordScanner words, ToIntFunction<WordScanner> positions, int length, int node)
      throws IOException {
    List<Mark> marks = new ArrayList<>();
    try (words) {
      while (words.next()) {
        int position = positions.applyAsInt(words);
        if (!skipTo(position) || position < hits.start(next)) {
          continue;
        }
        Mark last = marks.isEmpty() ? new Mark(-1, node, 0, 0) : marks.get(marks.size() - 1);
        int start = Math.max(last.end, words.startOffset());
        int end = Math.min(length, words.endOffset());
        if (last.hit == next) {
          marks.set(marks.size() - 1, new Mark(next, node, last.start, Math.max(last.end, end)));
        } else if (start < end) {
          marks.add(new Mark(next, node, start, end));
        }
      }
    }
    return marks;
  }

  /** Cuts marks on a run's text at the edges of its text nodes. */
  private static void split(List<Mark> marks, TextRuns runs, int numbered, List<Mark> out) {
    int piece = 0;
    for (Mark mark : marks) {
      for (int at = mark.start; at < mark.end; ) {
        while (runs.pieceStart(piece + 1) <= at) {
          piece++;
        }
        int offset = runs.pieceStart(piece) - runs.pieceIndent(piece);
        int end = Math.min(mark.end, runs.pieceStart(piece + 1));
        out.add(new Mark(numbered + mark.hit, runs.pieceNode(piece), at - offset, end - offset));
        at = end;
      }
    }
  }
}
