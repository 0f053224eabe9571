package dev.xmlpath.internal.syntax;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the name that a mistyped one probably meant. */
public final class Spelling {
  private Spelling() {}

  /** The first of the nearest candidates, or null if none is near. Letter case costs nothing. */
  public static @Nullable String nearest(String typed, Collection<String> candidates) {
    String wanted = typed.toLowerCase(Locale.ROOT);
    int tooFar = wanted.length() < 3 ? 1 : wanted.length() < 6 ? 2 : 3;
    String nearest = null;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - typed.length()) < tooFar) {
        int edits = edits(wanted, candidate.toLowerCase(Locale.ROOT));
        if (edits < tooFar) {
          tooFar = edits;
          nearest = candidate;
        }
      }
    }
    return nearest;
  }

  /** An ending for an error message that offers the nearest candidate, or nothing. */
  static String suggestion(String typed, Collection<String> candidates) {
    String nearest = nearest(typed, candidates);
    return nearest == null ? "" : "; did you mean '" + nearest + "'?";
  }

  /** Insertions, deletions, replacements and swaps of neighbours. */
  private static int edits(String from, String to) {
    int[] twoBack = new int[to.length() + 1];
    int[] previous = new int[to.length() + 1];
    int[] row = new int[to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      int[] reused = twoBack;
      twoBack = previous;
      previous = row;
      row = reused;
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          row[j] = i + j;
          continue;
        }
        char a = from.charAt(i - 1);
        char b = to.charAt(j - 1);
        row[j] =
            Math.min(previous[j - 1] + (a == b ? 0 : 1), Math.min(previous[j], row[j - 1]) + 1);
        if (i > 1 && j > 1 && a == to.charAt(j - 2) && b == from.charAt(i - 2)) {
          row[j] = Math.min(row[j], twoBack[j - 2] + 1);
        }
      }
    }
    return row[to.length()];
  }
}
