package dev.xmlpath.internal.text;

import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.token.TextRuns;
import dev.xmlpath.internal.token.WordMap;
import dev.xmlpath.internal.token.WordRules;
import dev.xmlpath.internal.token.WordScanner;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
    WordMarks finder = new WordMarks(spans);
    List<Mark> marks = new ArrayList<>();
    TextRuns runs = new TextRuns(rules, tree);
    runs.reset();
    for (int position = 0; finder.skipTo(position); ) {
      position = Math.max(position, finder.hits.start(finder.next));
      int node = map.nodeAt(position);
      runs.seek(node);
      while (runs.next() && runs.pieceNode(runs.pieces() - 1) < node) {}
      int base = map.firstWord(runs.pieceNode(0));
      split(finder.find(runs.analyzer(), runs.text(), base, node), runs, marks);
      position = Math.max(position + 1, base + finder.scanner.positions());
    }
    return marks;
  }

  /** The marks of positions in the value of an attribute, comment or processing instruction. */
  public static List<Mark> inValue(Spans spans, WordRules rules, TreeReader tree, int node)
      throws IOException {
    Analyzer analyzer = rules.analyzerAt(tree, node).analyzer();
    return new WordMarks(spans).find(analyzer, new CharsRef(tree.value(node)), 0, node);
  }

  private boolean skipTo(int position) {
    while (next < hits.size() && hits.end(next) <= position) {
      next++;
    }
    return next < hits.size();
  }

  /** One mark for each hit in a text. Words may overlap, as bigrams do, but marks do not. */
  private List<Mark> find(Analyzer analyzer, CharsRef text, int base, int node) throws IOException {
    List<Mark> marks = new ArrayList<>();
    try (WordScanner words = scanner.open(analyzer, text)) {
      while (words.next()) {
        int position = base + words.position();
        if (!skipTo(position) || position < hits.start(next)) {
          continue;
        }
        Mark last = marks.isEmpty() ? new Mark(-1, node, 0, 0) : marks.get(marks.size() - 1);
        int start = Math.max(last.end, words.startOffset());
        int end = Math.min(text.length, words.endOffset());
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
  private static void split(List<Mark> marks, TextRuns runs, List<Mark> out) {
    int piece = 0;
    for (Mark mark : marks) {
      for (int at = mark.start; at < mark.end; ) {
        while (runs.pieceStart(piece + 1) <= at) {
          piece++;
        }
        int offset = runs.pieceStart(piece);
        int end = Math.min(mark.end, runs.pieceStart(piece + 1));
        out.add(new Mark(mark.hit, runs.pieceNode(piece), at - offset, end - offset));
        at = end;
      }
    }
  }
}
