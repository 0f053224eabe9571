package dev.xmlpath.internal.text;

import dev.xmlpath.internal.match.Matcher;
import dev.xmlpath.internal.match.OrMatcher;
import dev.xmlpath.internal.syntax.TextSelection;
import dev.xmlpath.internal.token.WordRules;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;

/** A selection, analyzed as the documents were. Immutable. */
public final class TextProgram {

  /** Each leaf plans anew, but a query's automata are built once, and last as long as it does. */
  private static final Map<TextSelection, Map<WordRules, TextProgram>> COMPILED =
      Collections.synchronizedMap(new WeakHashMap<>());

  final WordRules rules;
  final List<WordPattern> patterns;
  final List<Phrase> phrases;
  private final Matcher matcher;

  TextProgram(WordRules rules, List<WordPattern> patterns, List<Phrase> phrases, Matcher matcher) {
    this.rules = rules;
    this.patterns = List.copyOf(patterns);
    this.phrases = List.copyOf(phrases);
    this.matcher = matcher;
  }

  /**
   * Analyzes the search strings.
   *
   * @param memory is told what each word takes, and may throw to stop
   * @throws dev.xmlpath.xpath.XPathException if an option cannot be honoured
   */
  public static TextProgram compile(TextSelection selection, WordRules rules, LongConsumer memory) {
    return COMPILED
        .computeIfAbsent(selection, key -> new ConcurrentHashMap<>())
        .computeIfAbsent(rules, key -> new TextCompiler(rules, memory).compile(selection));
  }

  public WordRules rules() {
    return rules;
  }

  public Matcher matcher() {
    return matcher;
  }

  public int phraseCount() {
    return phrases.size();
  }

  public Phrase phrase(int number) {
    return phrases.get(number);
  }

  public WordPattern pattern(int number) {
    return patterns.get(number);
  }

  /** The phrase's words as the index spells them. */
  public String describe(int phrase) {
    return phrases.get(phrase).toString();
  }

  /** Whether the selection holds wherever one of its phrases occurs. */
  boolean isAnyPhrase() {
    return OrMatcher.isSimple(matcher);
  }
}
