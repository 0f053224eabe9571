package dev.xmlpath.internal.text;

import dev.xmlpath.internal.token.Accents;
import dev.xmlpath.internal.token.Respeller;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Tests a word as the document writes it, for the case or the accents that its term has lost.
 *
 * @param typed the word of the query, respelled
 * @param wildcard what the word must fit, in its common form, if the query's has wildcards
 */
record WordCheck(String typed, Leniency leniency, @Nullable WordPattern wildcard) {

  /** Words that share fewer letters than this, as synonyms may, have nothing to compare. */
  private static final int LEAST_SHARED = 2;

  /** The most letters that an analyzer takes from the start of a word, as of {@code jusqu'à}. */
  private static final int MAX_PREFIX = 8;

  /** A stemmed word has other endings than the query's, so the letters that both have decide. */
  boolean accepts(String written) {
    if (written.equals(typed)) {
      return true;
    }
    String word = Respeller.respell(written);
    if (wildcard != null) {
      return wildcard.matches(new BytesRef(leniency.common(word)));
    }
    List<String> wanted = letters(typed);
    List<String> found = letters(word);
    int longest = Math.min(LEAST_SHARED, Math.min(wanted.size(), found.size())) - 1;
    boolean agrees = true;
    for (int tried = 0; tried <= 2 * MAX_PREFIX; tried++) {
      List<String> some = from(wanted, tried % 2 == 0 ? tried / 2 : 0);
      List<String> others = from(found, tried % 2 == 0 ? 0 : (tried + 1) / 2);
      int shared = shared(some, others, Leniency.ALL);
      if (shared > longest) {
        longest = shared;
        agrees = shared(some, others, leniency) >= shared;
      }
    }
    return agrees;
  }

  private static List<String> from(List<String> letters, int start) {
    return letters.subList(Math.min(start, letters.size()), letters.size());
  }

  private static int shared(List<String> some, List<String> others, Leniency leniency) {
    int count = 0;
    while (count < Math.min(some.size(), others.size())
        && leniency.common(some.get(count)).equals(leniency.common(others.get(count)))) {
      count++;
    }
    return count;
  }

  /** Each letter with its marks. */
  private static List<String> letters(String word) {
    List<String> letters = new ArrayList<>();
    for (int start = 0, end; start < word.length(); start = end) {
      end = word.offsetByCodePoints(start, 1);
      while (end < word.length() && Accents.isMark(word.charAt(end))) {
        end++;
      }
      letters.add(word.substring(start, end));
    }
    return letters;
  }

  @Override
  public String toString() {
    return "["
        + (wildcard == null ? leniency.common(typed) : wildcard)
        + (leniency.ofCase() ? "" : ", case")
        + (leniency.ofAccents() ? "" : ", diacritics")
        + "]";
  }
}
