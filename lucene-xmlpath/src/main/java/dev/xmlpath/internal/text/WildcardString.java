package dev.xmlpath.internal.text;

import dev.xmlpath.internal.token.Accents;
import dev.xmlpath.internal.token.CjkPairAnalyzer;
import dev.xmlpath.internal.token.Respeller;
import dev.xmlpath.internal.token.WordAnalyzers;
import dev.xmlpath.xpath.XPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.Operations;

/**
 * A search string under {@code using wildcards}. Letters stand in for the wildcards while the
 * analyzer cuts it into words, so that it is cut where the indexed text was.
 */
final class WildcardString {

  private static final Pattern WILDCARD =
      Pattern.compile("\\.(?:([?*+])|\\{([0-9]{1,9}),([0-9]{1,9})}|(\\{))?");

  private static final int MAX_REPEAT = 1000;
  private static final int ENDLESS = -1;

  /** No stop word, stem ending or synonym. */
  private static final String STAND_IN = "qzq";

  /** From min to max characters; its stand-in lies from start to end in the text. */
  private record Wildcard(String syntax, int start, int end, int min, int max) {}

  private final StringBuilder text = new StringBuilder();
  private final List<Wildcard> wildcards = new ArrayList<>();

  /** Where the source goes on after the last wildcard and those next to it. */
  private int nextLetter;

  WildcardString(String source) {
    Matcher wildcard = WILDCARD.matcher(source);
    for (int at = 0; at < source.length(); ) {
      if (wildcard.region(at, source.length()).lookingAt()) {
        at = wildcard.end();
        add(wildcard, source);
      } else {
        if (source.charAt(at) == '\\' && ++at == source.length()) {
          throw error(source, "it ends in a backslash");
        }
        text.append(source.charAt(at++));
      }
    }
  }

  private void add(Matcher wildcard, String source) {
    if (wildcard.group(4) != null) {
      throw error(source, "expected .{min,max}");
    }
    String symbol = wildcard.group(1) == null ? "" : wildcard.group(1);
    int min = symbol.equals("?") || symbol.equals("*") ? 0 : 1;
    int max = symbol.equals("+") || symbol.equals("*") ? ENDLESS : 1;
    if (wildcard.group(2) != null) {
      min = Integer.parseInt(wildcard.group(2));
      max = Integer.parseInt(wildcard.group(3));
      if (min > max || max > MAX_REPEAT) {
        throw error(source, "in .{min,max}, expected min <= max <= " + MAX_REPEAT);
      }
    }
    int start = text.length();
    int before = start == 0 ? ' ' : text.codePointBefore(start);
    nextLetter = Math.max(nextLetter, wildcard.end());
    while (nextLetter < source.length() && ".?*+".indexOf(source.charAt(nextLetter)) >= 0) {
      nextLetter++;
    }
    int after = nextLetter < source.length() ? source.codePointAt(nextLetter) : ' ';
    // Tokenizers cut CJK by the character, and do not join it to Latin letters.
    int neighbour = CjkPairAnalyzer.isCjk(before) ? before : after;
    if (!CjkPairAnalyzer.isCjk(neighbour)) {
      text.append(STAND_IN);
    } else if (min > 0) {
      text.appendCodePoint(neighbour);
    }
    wildcards.add(new Wildcard(wildcard.group(), start, text.length(), min, max));
  }

  private static XPathException error(String source, String cause) {
    return new XPathException("wrong wildcard in '" + source + "': " + cause);
  }

  /** What to give the analyzer. */
  String text() {
    return text.toString();
  }

  boolean hasWildcard(int start, int end) {
    return !within(start, end).isEmpty();
  }

  /** A wildcard with no stand-in goes with the word before it, or failing that the one after. */
  private List<Wildcard> within(int start, int end) {
    boolean first = start == 0 || !Character.isLetterOrDigit(text.codePointBefore(start));
    return wildcards.subList(firstFrom(start), wildcards.size()).stream()
        .takeWhile(each -> each.end <= end)
        .filter(each -> each.end > start || first)
        .toList();
  }

  private int firstFrom(int start) {
    int low = 0;
    for (int high = wildcards.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (wildcards.get(middle).start < start) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The word in this range without its wildcards, or "" unless they can all be empty. */
  String shortest(int start, int end) {
    StringBuilder word = new StringBuilder();
    int at = start;
    for (Wildcard wildcard : within(start, end)) {
      if (wildcard.min > 0) {
        return "";
      }
      word.append(text, at, wildcard.start);
      at = wildcard.end;
    }
    return word.append(text, at, end).toString();
  }

  /** The pattern of the word in this range. Its letters are folded as the analyzer folds them. */
  WordPattern pattern(int start, int end, AnalyzerTraits traits, Leniency leniency) {
    List<Automaton> parts = new ArrayList<>();
    String shown = add(start, end, letters -> addLetters(letters, traits, leniency, parts), parts);
    return WordPattern.Many.of(shown, () -> Operations.concatenate(parts));
  }

  /**
   * The pattern that the common form of the word's text must fit.
   *
   * @param stemmed whether the text may have more: an elided article, and an ending
   */
  WordPattern asWritten(int start, int end, Leniency leniency, boolean stemmed) {
    List<Automaton> parts = new ArrayList<>();
    if (stemmed) {
      List<Automaton> article = List.of(Automata.makeAnyString(), Automata.makeChar('\''));
      parts.add(Operations.optional(Operations.concatenate(article)));
    }
    UnaryOperator<String> addAsTheyAre =
        letters -> {
          String common = leniency.common(Respeller.respell(letters));
          parts.add(Automata.makeString(common));
          return common;
        };
    String shown = add(start, end, addAsTheyAre, parts);
    if (stemmed) {
      parts.add(Automata.makeAnyString());
    }
    return WordPattern.Many.of(shown, () -> Operations.concatenate(parts));
  }

  /** Adds the wildcards of a word, has the letters between them added, and returns its text. */
  private String add(int start, int end, UnaryOperator<String> addLetters, List<Automaton> parts) {
    StringBuilder shown = new StringBuilder();
    int at = start;
    int repeats = 0;
    for (Wildcard wildcard : within(start, end)) {
      repeats += Math.max(1, wildcard.max);
      if (repeats > 2 * MAX_REPEAT) {
        throw new XPathException(
            "the wildcards of one word may count to " + 2 * MAX_REPEAT + " together");
      }
      shown.append(addLetters.apply(text.substring(at, wildcard.start))).append(wildcard.syntax);
      Automaton any = Automata.makeAnyChar();
      parts.add(
          wildcard.max == ENDLESS
              ? Operations.repeat(any, wildcard.min)
              : Operations.repeat(any, wildcard.min, wildcard.max));
      at = wildcard.end;
    }
    return shown.append(addLetters.apply(text.substring(at, end))).toString();
  }

  /** Many analyzers fold in their token stream only, and leave {@code normalize} as it is. */
  private static String addLetters(
      String letters, AnalyzerTraits traits, Leniency leniency, List<Automaton> parts) {
    if (letters.isEmpty()) {
      return letters;
    }
    String normal =
        traits.named().analyzer().normalize(WordAnalyzers.FIELD, letters).utf8ToString();
    String lower = normal.toLowerCase(Locale.ROOT);
    String folded = leniency.common(lower.equals(normal) || traits.foldsCase() ? lower : normal);
    for (int c : folded.codePoints().toArray()) {
      String letter = Character.toString(c);
      Automaton exact = Automata.makeChar(c);
      parts.add(
          c > 0x7F && traits.foldsAccents(letter)
              ? Operations.union(List.of(exact, Automata.makeString(Accents.bare(letter))))
              : exact);
    }
    return folded;
  }
}
