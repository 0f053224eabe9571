package dev.xmlpath.internal.text;

import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.match.WordRange;
import java.util.Arrays;
import org.apache.lucene.util.BytesRef;

/** Stands in for postings where a text is analyzed on the spot. */
final class FoundWords {

  private final TextProgram program;
  private final WordRange scope;
  private final Spans[] found;

  FoundWords(TextProgram program, WordRange scope) {
    this.program = program;
    this.scope = scope;
    found = new Spans[program.patterns.size()];
    Arrays.setAll(found, pattern -> new Spans());
  }

  void clear() {
    for (Spans spans : found) {
      spans.clear();
    }
  }

  /** Positions must not decrease. */
  void add(BytesRef word, int position) {
    scope.tick();
    for (int pattern = 0; pattern < found.length; pattern++) {
      if (program.patterns.get(pattern).matches(word) && !found[pattern].startsAt(position)) {
        found[pattern].add(position, position + 1);
      }
    }
  }

  void read(int pattern, Spans out) {
    out.addAll(found[pattern]);
  }
}
