package dev.xmlpath.internal.text;

import dev.xmlpath.internal.token.Accents;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.util.automaton.Automaton;

/** Which differences between two spellings do not count. */
record Leniency(boolean ofCase, boolean ofAccents) {

  static final Leniency NONE = new Leniency(false, false);
  static final Leniency ALL = new Leniency(true, true);

  /** The letters after this one are in no language that has a stemmer. */
  private static final char LAST_STEMMED = '\u021b';

  private static final int MAX_ENDING = 5;
  private static final int MAX_STEMMED = 32;

  boolean isNone() {
    return !ofCase && !ofAccents;
  }

  /** The spelling that stands for all that differ from this one in what does not count. */
  String common(String text) {
    String bare = ofAccents ? Accents.bare(text) : text;
    if (!ofCase) {
      return bare;
    }
    StringBuilder lower = new StringBuilder(bare.length());
    bare.codePoints().forEach(c -> lower.appendCodePoint(lower(c)));
    return lower.toString();
  }

  /** By way of the capital, so that both sigmas are one. */
  private static int lower(int c) {
    return c == 'ı' ? c : Character.toLowerCase(Character.toUpperCase(c));
  }

  /** Accepts the spellings of a common form, or all that start with one. */
  Automaton spellings(String common, boolean prefix) {
    Automaton.Builder words = new Automaton.Builder();
    int state = words.createState();
    for (int c : common.codePoints().toArray()) {
      allowMarks(words, state);
      int next = words.createState();
      for (int letter : letters(c)) {
        words.addTransition(state, next, letter);
      }
      state = next;
    }
    words.setAccept(state, true);
    if (prefix) {
      words.addTransition(state, state, 0, Character.MAX_CODE_POINT);
    } else {
      allowMarks(words, state);
    }
    return words.finish();
  }

  private void allowMarks(Automaton.Builder words, int state) {
    int[] ranges = ofAccents ? Accents.markRanges() : new int[0];
    for (int i = 0; i < ranges.length; i += 2) {
      words.addTransition(state, state, ranges[i], ranges[i + 1]);
    }
  }

  private Set<Integer> letters(int common) {
    Set<Integer> letters = new LinkedHashSet<>(List.of(common));
    if (ofCase) {
      letters.addAll(List.of(Character.toUpperCase(common), common == 'σ' ? 'ς' : common));
    }
    for (int letter : ofAccents ? List.copyOf(letters) : List.<Integer>of()) {
      if (Character.isBmpCodePoint(letter)) {
        Accents.variants((char) letter).chars().forEach(letters::add);
      }
    }
    return letters;
  }

  /**
   * A bare word, and the ways to put accents on it that a stemmer may treat differently: on any one
   * letter, or on two neighbours in its ending, as in Portuguese {@code -ções}.
   */
  static List<String> accentings(String bare) {
    List<String> all = new ArrayList<>(List.of(bare));
    for (int at = 0; at < bare.length() && bare.length() <= MAX_STEMMED; at++) {
      for (String once : accentings(bare, at)) {
        all.add(once);
        if (at + 1 < bare.length() && at >= bare.length() - MAX_ENDING) {
          all.addAll(accentings(once, at + 1));
        }
      }
    }
    return all;
  }

  private static List<String> accentings(String word, int at) {
    return Accents.variants(word.charAt(at))
        .chars()
        .filter(c -> c <= LAST_STEMMED)
        .mapToObj(c -> word.substring(0, at) + (char) c + word.substring(at + 1))
        .toList();
  }
}
