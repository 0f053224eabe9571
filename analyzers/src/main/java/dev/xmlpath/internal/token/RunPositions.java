package dev.xmlpath.internal.token;

import org.apache.lucene.util.CharsRef;
import org.apache.lucene.util.IntsRefBuilder;

/** Shares out the positions of one run, counted from its start, among its pieces. */
final class RunPositions {

  // The positions that have words, and the offsets that they cover.
  private final IntsRefBuilder filled = new IntsRefBuilder();
  private final IntsRefBuilder starts = new IntsRefBuilder();
  private final IntsRefBuilder ends = new IntsRefBuilder();

  private final IntsRefBuilder nodes = new IntsRefBuilder();
  private final IntsRefBuilder firsts = new IntsRefBuilder();
  private final IntsRefBuilder straddles = new IntsRefBuilder();

  void clear() {
    filled.clear();
    starts.clear();
    ends.clear();
  }

  /** Notes a word. Stacked words count as one, which covers all that any of them does. */
  void cover(WordScanner word) {
    int last = filled.length() - 1;
    if (last >= 0 && filled.intAt(last) == word.position()) {
      ends.setIntAt(last, Math.max(word.endOffset(), ends.intAt(last)));
    } else {
      filled.append(word.position());
      starts.append(word.startOffset());
      ends.append(word.endOffset());
    }
  }

  /** Call after the last word. */
  void share(TextRuns runs, int positions) {
    nodes.clear();
    firsts.clear();
    straddles.clear();
    int count = filled.length();
    int starting = 0;
    int ending = 0;
    int first = 0;
    int counted = 0;
    for (int piece = 0; piece < runs.pieces(); piece++) {
      int boundary = runs.pieceStart(piece);
      while (starting < count && starts.intAt(starting) < boundary) {
        first = filled.intAt(starting) + 1;
        counted = Math.max(counted, ends.intAt(starting++));
      }
      while (ending < starting && ends.intAt(ending) <= boundary) {
        ending++;
      }
      int next = starting < count ? filled.intAt(starting) : positions;
      if (first < next && counted < boundary) {
        first = Math.min(next, first + countWordStarts(runs.textAndNext(), counted, boundary));
        counted = boundary;
      }
      nodes.append(runs.pieceNode(piece));
      firsts.append(first);
      straddles.append(ending < starting ? first - filled.intAt(ending) : 0);
    }
    firsts.append(positions);
  }

  /** A removed stop word leaves a position but no offsets, so it is placed by its letters. */
  private static int countWordStarts(CharsRef run, int from, int to) {
    int count = 0;
    for (int at = from; at < to; at++) {
      if (Character.isLetterOrDigit(run.chars[at])
          && (at == 0 || !Character.isLetterOrDigit(run.chars[at - 1]))) {
        count++;
      }
    }
    return count;
  }

  int pieces() {
    return nodes.length();
  }

  int node(int piece) {
    return nodes.intAt(piece);
  }

  /** The first position that starts in or after a piece; accepts {@link #pieces()}. */
  int first(int piece) {
    return firsts.intAt(piece);
  }

  /** How many positions start before a piece and reach into it. */
  int straddling(int piece) {
    return straddles.intAt(piece);
  }
}
