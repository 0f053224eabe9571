package dev.xmlpath.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xmlpath.internal.token.Accents;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.UnicodeUtil;

/** Which differences between two spellings do not count. */
record Leniency(boolean ofCase, boolean ofAccents) {

  static final Leniency NONE = new Leniency(false, false);
  static final Leniency ALL = new Leniency(true, true);

  /** The letters after this one are in no language that has a stemmer. */
  private static final char LAST_STEMMED = '\u021b';

  private static final int NO_MORE = Integer.MAX_VALUE;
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

  /** The start of some terms, and how many characters of a common form it spells. */
  private record Begun(BytesRef prefix, int spelled) {}

  /**
   * The spellings of a common form with which terms start. It follows the dictionary letter by
   * letter, which takes a few seeks where an automaton would take milliseconds to build.
   *
   * @param head what all the terms start with
   * @param whole whether to go on over marks after the last letter
   */
  List<BytesRef> spellings(
      String common, BytesRef head, boolean whole, TermsEnum terms, Runnable poll)
      throws IOException {
    List<BytesRef> spellings = new ArrayList<>();
    Deque<Begun> open = new ArrayDeque<>(List.of(new Begun(head, 0)));
    while (!open.isEmpty()) {
      poll.run();
      Begun begun = open.pop();
      boolean done = begun.spelled == common.length();
      if (done) {
        spellings.add(begun.prefix);
      }
      int wanted = done ? 0 : common.codePointAt(begun.spelled);
      NavigableSet<Integer> letters = done ? new TreeSet<>() : letters(wanted);
      for (int c = done && !whole ? NO_MORE : next(0, letters); c != NO_MORE; ) {
        BytesRefBuilder longer = new BytesRefBuilder();
        longer.append(begun.prefix);
        longer.append(new BytesRef(Character.toString(c)));
        int found = characterAfter(begun.prefix, longer.get(), terms);
        if (found == c) {
          int spelled = letters.contains(c) ? Character.charCount(wanted) : 0;
          open.push(new Begun(longer.get(), begun.spelled + spelled));
        }
        c = found == NO_MORE ? NO_MORE : next(Math.max(found, c + 1), letters);
      }
    }
    return spellings;
  }

  /**
   * The least character from one on that is among the letters, or is a mark that does not count.
   */
  private int next(int from, NavigableSet<Integer> letters) {
    int letter = Objects.requireNonNullElse(letters.ceiling(from), NO_MORE);
    return ofAccents ? Math.min(letter, Accents.nextMark(from)) : letter;
  }

  /** What follows a prefix in the first term from a target on. */
  private static int characterAfter(BytesRef prefix, BytesRef target, TermsEnum terms)
      throws IOException {
    if (terms.seekCeil(target) == TermsEnum.SeekStatus.END
        || !StringHelper.startsWith(terms.term(), prefix)) {
      return NO_MORE;
    }
    BytesRef term = terms.term();
    int length = Math.min(UnicodeUtil.MAX_UTF8_BYTES_PER_CHAR + 1, term.length - prefix.length);
    // No UTF-8 has this byte: it starts reserved terms, and the hash of a very long word.
    return term.bytes[term.offset + prefix.length] == (byte) 0xFF
        ? NO_MORE
        : new String(term.bytes, term.offset + prefix.length, length, UTF_8).codePointAt(0);
  }

  private NavigableSet<Integer> letters(int common) {
    NavigableSet<Integer> letters = new TreeSet<>(List.of(common));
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
