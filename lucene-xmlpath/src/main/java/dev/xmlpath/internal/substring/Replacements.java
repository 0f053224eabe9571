package dev.xmlpath.internal.substring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** What a string function makes of each character, looked up from the result. */
public final class Replacements {
  private final Set<Integer> changed = new HashSet<>();
  private final Map<Integer, List<Integer>> sources = new HashMap<>();

  /** The characters that become several, or none. */
  private final Map<Integer, int[]> uneven = new HashMap<>();

  private Replacements() {}

  /** Built when first used. */
  private static final class LowerCase {
    static final Replacements TABLE = ofCase(string -> string.toLowerCase(Locale.ROOT));

    static {
      TABLE.add('Σ', 'ς'); // At the end of a word.
    }
  }

  private static final class UpperCase {
    static final Replacements TABLE = ofCase(string -> string.toUpperCase(Locale.ROOT));
  }

  public static Replacements lowerCase() {
    return LowerCase.TABLE;
  }

  public static Replacements upperCase() {
    return UpperCase.TABLE;
  }

  /** Those of {@code translate()}. */
  public static Replacements translating(String from, String to) {
    Replacements table = new Replacements();
    int[] before = from.codePoints().toArray();
    int[] after = to.codePoints().toArray();
    for (int i = 0; i < before.length; i++) {
      if (!table.changed.contains(before[i])) {
        table.add(before[i], i < after.length ? new int[] {after[i]} : new int[0]);
      }
    }
    return table;
  }

  private static Replacements ofCase(UnaryOperator<String> function) {
    Replacements table = new Replacements();
    // No later plane has letters with case.
    for (int c = 0; c < 0x20000; c++) {
      if (Character.isLowerCase(c) || Character.isUpperCase(c) || Character.isTitleCase(c)) {
        String before = Character.toString(c);
        String after = function.apply(before);
        if (!after.equals(before)) {
          table.add(c, after.codePoints().toArray());
        }
      }
    }
    return table;
  }

  private void add(int source, int... result) {
    changed.add(source);
    if (result.length == 1) {
      sources.computeIfAbsent(result[0], c -> new ArrayList<>()).add(source);
    } else {
      uneven.put(source, result);
    }
  }

  /** The characters that become exactly one of some others. */
  Set<Integer> sourcesOf(Set<Integer> results) {
    Set<Integer> found = new HashSet<>();
    for (int result : results) {
      if (!changed.contains(result)) {
        found.add(result);
      }
      found.addAll(sources.getOrDefault(result, List.of()));
    }
    return found;
  }

  /** The characters that can have a part in a run of results without giving exactly one of them. */
  Set<Integer> unevenSourcesOf(List<Set<Integer>> run) {
    Set<Integer> found = new HashSet<>();
    uneven.forEach(
        (source, result) -> {
          for (int shift = 1 - result.length; shift < run.size(); shift++) {
            boolean fits = true;
            for (int i = Math.max(0, -shift); i < result.length && i + shift < run.size(); i++) {
              fits &= run.get(i + shift).contains(result[i]);
            }
            if (fits) {
              found.add(source);
            }
          }
        });
    return found;
  }
}
