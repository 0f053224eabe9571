package dev.xmlpath.internal.regex;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;

/** The characters that the flag {@code i} takes for the same, such as k, K and the Kelvin sign. */
public final class CaseVariants {
  private CaseVariants() {}

  /** Returns the one variant that stands for all. */
  public static int fold(int c) {
    return Character.toLowerCase(Character.toUpperCase(c));
  }

  /** Returns a character's variants, itself among them, in an array that must not be changed. */
  public static int[] of(int c) {
    int[] variants = Table.BY_FOLD.get(fold(c));
    return variants == null ? new int[] {c} : variants;
  }

  /** Widens a class to the variants of its members. */
  static IntPredicate widen(IntPredicate members) {
    return c -> {
      for (int variant : of(c)) {
        if (members.test(variant)) {
          return true;
        }
      }
      return false;
    };
  }

  /** Case mappings lead one way only: nothing maps to the Kelvin sign. So all are turned round. */
  private static final class Table {
    /** Only the first two planes have letters with case. */
    private static final int CASED = 0x20000;

    static final Map<Integer, int[]> BY_FOLD = new HashMap<>();

    static {
      for (int c = 0; c < CASED; c++) {
        int folded = fold(c);
        if (folded != c) {
          int[] known = BY_FOLD.getOrDefault(folded, new int[] {folded});
          int[] more = Arrays.copyOf(known, known.length + 1);
          more[known.length] = c;
          BY_FOLD.put(folded, more);
        }
      }
    }
  }
}
