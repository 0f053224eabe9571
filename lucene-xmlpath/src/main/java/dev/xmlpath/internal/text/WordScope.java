package dev.xmlpath.internal.text;

import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.match.WordRange;
import dev.xmlpath.internal.token.WordAnalyzers.Named;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds a program's phrases in one text after another, each when it is first asked for. */
public abstract sealed class WordScope extends WordRange permits RunningWords, ValueWords {

  final TextProgram program;
  private final Spans[] words;
  private final Spans[] phrases;
  private final boolean[] wordsRead;
  private final boolean[] phrasesFound;

  WordScope(TextProgram program, Runnable poll) {
    super(poll);
    this.program = program;
    words = new Spans[program.patterns.size()];
    phrases = new Spans[program.phrases.size()];
    wordsRead = new boolean[words.length];
    phrasesFound = new boolean[phrases.length];
    Arrays.setAll(words, pattern -> new Spans());
    for (int number = 0; number < phrases.length; number++) {
      Phrase phrase = program.phrases.get(number);
      phrases[number] = phrase.isWord() ? words[phrase.patterns()[0]] : new Spans();
    }
  }

  /** Adds the positions of a pattern's words in the current text, in order. */
  abstract void read(int pattern, Spans out) throws IOException;

  /** The analyzer that made the word at a position. */
  abstract Named analyzerAt(int position);

  /** The word at a position as the text has it. */
  abstract String written(int position);

  /** Null if the text can have none. */
  abstract @Nullable Asides asides();

  /** Call when the text changes. */
  final void forget() {
    Arrays.fill(wordsRead, false);
    Arrays.fill(phrasesFound, false);
  }

  /** Where a pattern's words occur in the whole text. */
  public final Spans words(int pattern) {
    if (!wordsRead[pattern]) {
      words[pattern].clear();
      try {
        read(pattern, words[pattern]);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      wordsRead[pattern] = true;
    }
    return words[pattern];
  }

  @Override
  public final Spans spans(int number) {
    if (!phrasesFound[number]) {
      Phrase phrase = program.phrases.get(number);
      if (phrase.isWord()) {
        words(phrase.patterns()[0]);
      } else {
        phrases[number].clear();
        phrase.find(this, phrases[number]);
      }
      phrasesFound[number] = true;
    }
    return phrases[number];
  }

  /** Whether the selection holds in the selected node. */
  public final boolean matches() {
    return matches(program.matcher());
  }
}
