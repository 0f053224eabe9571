package dev.xmlpath.internal.text;

import dev.xmlpath.internal.token.WordScanner;
import java.util.Arrays;
import org.apache.lucene.util.IntsRefBuilder;

/** Where the words of one analyzed text lie in it, by position. */
final class WordOffsets {

  private final IntsRefBuilder positions = new IntsRefBuilder();
  private final IntsRefBuilder starts = new IntsRefBuilder();
  private final IntsRefBuilder ends = new IntsRefBuilder();

  void clear() {
    positions.clear();
    starts.clear();
    ends.clear();
  }

  /** Of stacked words, the first counts. */
  void add(int position, WordScanner word) {
    if (positions.length() == 0 || positions.intAt(positions.length() - 1) < position) {
      positions.append(position);
      starts.append(word.startOffset());
      ends.append(word.endOffset());
    }
  }

  /** The number of the word at a position; negative if there is none. */
  int find(int position) {
    return Arrays.binarySearch(positions.ints(), 0, positions.length(), position);
  }

  int start(int word) {
    return starts.intAt(word);
  }

  int end(int word) {
    return ends.intAt(word);
  }
}
