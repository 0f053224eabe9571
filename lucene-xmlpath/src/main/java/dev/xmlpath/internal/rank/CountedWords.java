package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.match.AndMatcher;
import dev.xmlpath.internal.match.Matcher;
import dev.xmlpath.internal.match.OrMatcher;
import dev.xmlpath.internal.match.PhraseMatcher;
import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.match.WordRange;
import dev.xmlpath.internal.text.TextProgram;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A whole document's words, of which only the frequencies are known. That is enough for single
 * words under {@code ftand} and {@code ftor}, so they are simply put at the start.
 */
final class CountedWords extends WordRange {
  /** For each phrase; null where the leaf does not have the word. */
  private final @Nullable WordDocs[] words;

  private final Spans[] spans;

  private CountedWords(@Nullable WordDocs[] words) {
    super(() -> {});
    this.words = words;
    spans = new Spans[words.length];
    Arrays.setAll(spans, phrase -> new Spans());
  }

  /** Returns null if the program needs positions. */
  static @Nullable CountedWords of(TextProgram program, List<Clause> clauses) {
    // An analyzer of the user's may repeat a word at one position, which counts once here.
    if (!needsNoPositions(program.matcher()) || !program.rules().analyzers().isBuiltIn()) {
      return null;
    }
    @Nullable WordDocs[] words = new WordDocs[program.phraseCount()];
    for (Clause clause : clauses) {
      if (program.phrase(clause.phrase).isWord() && clause.docs instanceof WordDocs word) {
        words[clause.phrase] = word;
      } else if (clause.docs.cost() > 0) {
        return null;
      }
    }
    return new CountedWords(words);
  }

  private static boolean needsNoPositions(Matcher matcher) {
    return matcher instanceof PhraseMatcher
        || ((matcher instanceof AndMatcher || matcher instanceof OrMatcher)
            && matcher.operands().stream().allMatch(CountedWords::needsNoPositions));
  }

  /** Selects a document of some length, which no clause is behind. */
  CountedWords in(int doc, int length) throws IOException {
    for (int phrase = 0; phrase < words.length; phrase++) {
      WordDocs word = words[phrase];
      int freq = word != null && word.doc == doc ? word.freq() : 0;
      if (freq != spans[phrase].size()) {
        spans[phrase].clear();
        for (int position = 0; position < freq; position++) {
          spans[phrase].add(position, position + 1);
        }
      }
    }
    select(0, length);
    return this;
  }

  @Override
  public Spans spans(int phrase) {
    return spans[phrase];
  }
}
