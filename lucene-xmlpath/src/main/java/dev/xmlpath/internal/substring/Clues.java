package dev.xmlpath.internal.substring;

import dev.xmlpath.internal.eval.StringFunctions;
import dev.xmlpath.internal.regex.CaseVariants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.util.BytesRef;

/**
 * Runs of characters, of which a string must contain one if a test is to hold. Each place of a run
 * allows some characters. A run without places is in every string, and so rules out nothing.
 */
public final class Clues {
  private final List<List<Set<Integer>>> runs;

  private Clues(List<List<Set<Integer>>> runs) {
    this.runs = runs;
  }

  /** Any of some strings, perhaps in any case, as the flag {@code i} understands that. */
  public static Clues anyOf(List<String> strings, boolean anyCase) {
    List<List<Set<Integer>>> runs = new ArrayList<>();
    for (String string : strings) {
      List<Set<Integer>> run = new ArrayList<>();
      for (int c : string.codePoints().limit(Needle.LONGEST).toArray()) {
        run.add(
            anyCase ? Set.copyOf(Arrays.stream(CaseVariants.of(c)).boxed().toList()) : Set.of(c));
      }
      runs.add(run);
    }
    return new Clues(runs);
  }

  /** Whether the clues of this one string, as it is, are found only where the string is. */
  public static boolean isProof(BytesRef string) {
    return string.length <= Needle.LONGEST;
  }

  /** What the argument of a function contains if its result contains these clues. */
  public Clues before(Replacements function) {
    List<List<Set<Integer>>> sources = new ArrayList<>();
    Set<Integer> uneven = new HashSet<>();
    for (List<Set<Integer>> run : runs) {
      sources.add(run.stream().map(function::sourcesOf).toList());
      uneven.addAll(function.unevenSourcesOf(run));
    }
    // Where one character is not one of the result, as with ß and SS, it is a clue by itself.
    sources.add(List.of(uneven));
    sources.removeIf(run -> run.contains(Set.<Integer>of()));
    return new Clues(sources);
  }

  /** As {@link #before}, for {@code normalize-space()}: the longest word of each run. */
  public Clues beforeNormalizing() {
    List<List<Set<Integer>>> words = new ArrayList<>();
    for (List<Set<Integer>> run : runs) {
      List<Set<Integer>> longest = List.of();
      for (int i = 0, start = 0; i < run.size(); i++) {
        if (run.get(i).stream().anyMatch(StringFunctions::isSpace)) {
          start = i + 1;
        } else if (i + 1 - start > longest.size()) {
          longest = run.subList(start, i + 1);
        }
      }
      words.add(longest);
    }
    return new Clues(words);
  }

  /** Whether every string has one of the clues. */
  boolean isEverywhere() {
    return runs.stream().anyMatch(List::isEmpty);
  }

  /**
   * The same clues in UTF-8. A place takes the width of its first character, and those of another
   * width, such as the Kelvin sign beside k, become clues by themselves.
   */
  List<Needle> needles() {
    List<Needle> needles = new ArrayList<>();
    Map<Integer, List<byte[]>> lone = new HashMap<>();
    for (List<Set<Integer>> run : runs) {
      List<List<byte[]>> places = new ArrayList<>();
      for (Set<Integer> place : run) {
        int width = run.size() == 1 ? 0 : utf8(Collections.min(place)).length;
        List<byte[]> even = new ArrayList<>();
        for (int c : place) {
          byte[] bytes = utf8(c);
          (bytes.length == width
                  ? even
                  : lone.computeIfAbsent(bytes.length, length -> new ArrayList<>()))
              .add(bytes);
        }
        places.add(even);
      }
      if (run.size() > 1) {
        needles.add(new Needle(places));
      }
    }
    lone.values().forEach(characters -> needles.add(new Needle(List.of(characters))));
    return needles;
  }

  private static byte[] utf8(int c) {
    return BytesRef.deepCopyOf(new BytesRef(Character.toString(c))).bytes;
  }
}
