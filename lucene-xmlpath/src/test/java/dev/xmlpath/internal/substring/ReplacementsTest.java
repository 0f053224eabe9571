package dev.xmlpath.internal.substring;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A character that a table misses would be a match that a search misses. */
class ReplacementsTest {
  @Test
  void everyCharacterIsFoundFromItsOtherCase() {
    for (int c = 1; c <= Character.MAX_CODE_POINT; c++) {
      if (Character.isDefined(c) && Character.getType(c) != Character.PRIVATE_USE) {
        assertFound(Replacements.lowerCase(), c, Character.toString(c).toLowerCase(Locale.ROOT));
        assertFound(Replacements.upperCase(), c, Character.toString(c).toUpperCase(Locale.ROOT));
      }
    }
    assertFound(Replacements.lowerCase(), 'Σ', "ς");
  }

  private static void assertFound(Replacements table, int source, String result) {
    for (int i = 0; i < result.length(); i = result.offsetByCodePoints(i, 1)) {
      Set<Integer> part = Set.of(result.codePointAt(i));
      assertTrue(
          table.sourcesOf(part).contains(source)
              || table.unevenSourcesOf(List.of(part)).contains(source),
          result);
    }
  }
}
