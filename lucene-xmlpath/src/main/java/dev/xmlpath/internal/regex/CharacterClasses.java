package dev.xmlpath.internal.regex;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The classes that escapes name, and those made of ranges. */
final class CharacterClasses {
  /** Unicode's categories, each at the index that {@link Character#getType} gives it. */
  private static final List<String> CATEGORIES =
      List.of(
          "Cn Lu Ll Lt Lm Lo Mn Me Mc Nd Nl No Zs Zl Zp Cc Cf -- Co Cs Pd Ps Pe Pc Po Sm Sc Sk So Pi Pf"
              .split(" ", -1));

  static final IntPredicate DIGIT = categories("Nd");
  static final IntPredicate WORD = categories("L", "M", "N", "S");
  static final IntPredicate SPACE = c -> c == ' ' || c == '\t' || c == '\n' || c == '\r';

  static final IntPredicate NAME_START =
      ranges(
          ':', ':', 'A', 'Z', '_', '_', 'a', 'z', 0xC0, 0xD6, 0xD8, 0xF6, 0xF8, 0x2FF, 0x370, 0x37D,
          0x37F, 0x1FFF, 0x200C, 0x200D, 0x2070, 0x218F, 0x2C00, 0x2FEF, 0x3001, 0xD7FF, 0xF900,
          0xFDCF, 0xFDF0, 0xFFFD, 0x10000, 0xEFFFF);

  static final IntPredicate NAME_PART =
      NAME_START.or(ranges('-', '.', '0', '9', 0xB7, 0xB7, 0x300, 0x36F, 0x203F, 0x2040));

  private CharacterClasses() {}

  /** What {@code \p{name}} matches, or null if the name is no category or block. */
  static @Nullable IntPredicate property(String name) {
    if (name.equals("IsPrivateUse")) {
      return categories("Co"); // XML Schema's name for three blocks.
    } else if (name.matches("Is[-a-zA-Z0-9]+")) {
      return block(name.substring(2));
    }
    boolean known = name.matches("L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?");
    return known ? categories(name) : null;
  }

  private static @Nullable IntPredicate block(String name) {
    try {
      Character.UnicodeBlock block = Character.UnicodeBlock.forName(name);
      return c -> block.equals(Character.UnicodeBlock.of(c));
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }

  private static IntPredicate categories(String... prefixes) {
    int types = 0;
    for (String prefix : prefixes) {
      for (int type = 0; type < CATEGORIES.size(); type++) {
        types |= CATEGORIES.get(type).startsWith(prefix) ? 1 << type : 0;
      }
    }
    int wanted = types;
    return c -> (wanted >>> Character.getType(c) & 1) != 0;
  }

  /** Takes the first and last character of each range, in any order of ranges. */
  static IntPredicate ranges(int... ends) {
    int[] firsts = new int[ends.length / 2];
    int[] lasts = new int[firsts.length];
    for (int i = 0; i < firsts.length; i++) {
      firsts[i] = ends[2 * i];
      lasts[i] = ends[2 * i + 1];
    }
    Arrays.sort(firsts);
    Arrays.sort(lasts);
    // A character is in a range if more ranges have started than have ended.
    return c -> countBelow(firsts, c + 1) > countBelow(lasts, c);
  }

  private static int countBelow(int[] sorted, int bound) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < bound) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** A loop, since a chain of {@link IntPredicate#or} would recurse once for each class. */
  static IntPredicate union(List<IntPredicate> classes) {
    return c -> {
      for (IntPredicate each : classes) {
        if (each.test(c)) {
          return true;
        }
      }
      return false;
    };
  }
}
