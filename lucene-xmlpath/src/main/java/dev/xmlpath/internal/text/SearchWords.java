package dev.xmlpath.internal.text;

import dev.xmlpath.internal.sets.QueryMemory;
import dev.xmlpath.internal.syntax.MatchOptions;
import dev.xmlpath.internal.syntax.MatchOptions.Option;
import dev.xmlpath.internal.text.WordGraph.Edge;
import dev.xmlpath.internal.token.CjkPairAnalyzer;
import dev.xmlpath.internal.token.Respeller;
import dev.xmlpath.internal.token.WordScanner;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.CharsRef;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.jspecify.annotations.Nullable;

/**
 * Reads search strings under some options and one analyzer. Where the query is more lenient than
 * the terms, a word becomes all the terms that spell it; where it is stricter, it gets a check.
 */
final class SearchWords {

  /** Unless the query says, a fuzzy word may have one error in this many letters. */
  private static final int LETTERS_PER_EDIT = 4;

  private static final int MAX_PATTERN_LENGTH = 255;

  /** A word with its phrase and matcher, apart from automata. */
  private static final int WORD_BYTES = 450;

  private record Token(int position, int length, BytesRef word, int start, int end) {}

  private record Tokens(List<Token> list, int positions) {}

  private final MatchOptions options;
  private final AnalyzerTraits traits;
  private final LongConsumer memory;
  private final WordScanner scanner = new WordScanner();

  /** What the terms tell apart, and the query does not. */
  private final Leniency inTerms;

  /** What a check of the text may overlook. */
  private final Leniency inText;

  /** Takes whether the terms have no diacritics, and what to tell of each pattern's bytes. */
  SearchWords(MatchOptions options, AnalyzerTraits traits, boolean folded, LongConsumer memory) {
    this.memory = memory;
    this.options = options;
    this.traits = traits;
    inTerms =
        new Leniency(
            options.has(Option.CASE_INSENSITIVE) && !traits.foldsCase(),
            options.has(Option.DIACRITICS_INSENSITIVE) && !folded);
    inText =
        new Leniency(
            !options.has(Option.CASE_SENSITIVE) || !traits.foldsCase(),
            !options.has(Option.DIACRITICS_SENSITIVE) || (!folded && traits.keepsLetters()));
  }

  WordGraph analyze(String string) {
    WildcardString wild = options.wildcards() ? new WildcardString(string) : null;
    String text = wild == null ? string : wild.text();
    Tokens tokens = tokenize(text);
    Map<Token, List<WordPattern>> stacks =
        new TreeMap<>(Comparator.comparingInt(Token::position).thenComparingInt(Token::length));
    for (Token token : tokens.list) {
      List<WordPattern> stack = stacks.computeIfAbsent(token, key -> new ArrayList<>());
      if (wild != null && wild.hasWildcard(token.start, token.end)) {
        checkLength(text.substring(token.start, token.end));
        WordPattern pattern = wild.pattern(token.start, token.end, traits, inTerms);
        stack.add(lenient(pattern));
        // The index holds stems, and 'running.*' should find 'running'.
        List<Token> stems = tokenize(wild.shortest(token.start, token.end)).list;
        if (stems.size() == 1 && !stack.get(stack.size() - 1).matches(stems.get(0).word)) {
          stack.add(lenient(new WordPattern.Exact(common(stems.get(0).word))));
        }
      } else {
        for (BytesRef term : terms(token, text)) {
          stack.add(
              lenient(
                  options.fuzzy()
                      ? fuzzy(term, options.fuzzyEdits())
                      : new WordPattern.Exact(term)));
        }
      }
    }
    List<Edge> edges = new ArrayList<>();
    stacks.forEach(
        (token, stack) ->
            edges.add(
                new Edge(
                    token.position,
                    token.position + token.length,
                    isPair(token),
                    WordPattern.anyOf(stack),
                    check(token, text, wild))));
    return WordGraph.cut(edges, 0, tokens.positions);
  }

  private boolean isPair(Token token) {
    if (!traits.named().makesPairs()) {
      return false;
    }
    String word = token.word.utf8ToString();
    return CjkPairAnalyzer.isCjk(word.codePointAt(0)) && word.codePointCount(0, word.length()) == 2;
  }

  /** A stemmer may cut a word elsewhere when it has other accents. */
  private Set<BytesRef> terms(Token token, String text) {
    Set<BytesRef> terms = new LinkedHashSet<>(List.of(common(token.word)));
    if (inTerms.ofAccents() && !options.fuzzy() && traits.stems()) {
      for (String spelling :
          Leniency.accentings(Leniency.ALL.common(text.substring(token.start, token.end)))) {
        List<Token> stems = tokenize(spelling).list;
        if (stems.size() == 1) {
          terms.add(common(stems.get(0).word));
        }
      }
    }
    return terms;
  }

  private BytesRef common(BytesRef term) {
    return inTerms.isNone() ? term : WordPattern.Lenient.common(term, inTerms);
  }

  private WordPattern lenient(WordPattern pattern) {
    return charged(inTerms.isNone() ? pattern : new WordPattern.Lenient(pattern, inTerms));
  }

  private WordPattern charged(WordPattern pattern) {
    memory.accept(WORD_BYTES + automataBytes(pattern));
    return pattern;
  }

  private static long automataBytes(WordPattern pattern) {
    if (pattern instanceof WordPattern.Lenient lenient) {
      return automataBytes(lenient.common());
    }
    return pattern instanceof WordPattern.Many many ? many.automaton().ramBytesUsed() : 0;
  }

  private @Nullable WordCheck check(Token token, String text, @Nullable WildcardString wild) {
    if (inText.equals(Leniency.ALL) || isPair(token)) {
      return null;
    }
    return new WordCheck(
        Respeller.respell(text.substring(token.start, token.end)),
        inText,
        wild != null && wild.hasWildcard(token.start, token.end)
            ? charged(wild.asWritten(token.start, token.end, inText, traits.stems()))
            : null);
  }

  private Tokens tokenize(String text) {
    List<Token> tokens = new ArrayList<>();
    try (WordScanner words = scanner.open(traits.named().searching(), new CharsRef(text))) {
      while (words.next()) {
        QueryMemory.briefly((long) WORD_BYTES * tokens.size()); // A document may supply the string.
        int end = Math.min(words.endOffset(), text.length());
        tokens.add(
            new Token(
                words.position(),
                words.positionLength(),
                BytesRef.deepCopyOf(words.word()),
                Math.min(words.startOffset(), end),
                end));
      }
      return new Tokens(tokens, words.positions());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static WordPattern fuzzy(BytesRef term, int asked) {
    String word = Term.toString(term);
    int edits =
        asked != MatchOptions.AUTO_EDITS
            ? asked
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
}
