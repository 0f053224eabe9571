package dev.xmlpath.internal.syntax;

import static dev.xmlpath.internal.syntax.XPathParserTest.assertPrints;
import static dev.xmlpath.internal.syntax.XPathParserTest.assertRefused;
import static dev.xmlpath.internal.syntax.XPathParserTest.parse;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.xmlpath.internal.syntax.TextSelection.And;
import dev.xmlpath.internal.syntax.TextSelection.Not;
import dev.xmlpath.internal.syntax.TextSelection.NotIn;
import dev.xmlpath.internal.syntax.TextSelection.Or;
import dev.xmlpath.internal.syntax.TextSelection.Words;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextSelectionParserTest {
  private static final String START = ". contains text ";

  private static Words word(String text) {
    return new Words(List.of(text), TextSelection.Mode.ANY, MatchOptions.NONE);
  }

  @Test
  void filtersBindLoosestAndNotTightest() {
    And and = new And(List.of(new Not(word("b")), new NotIn(word("c"), word("d"))));
    assertEquals(
        new Expr.ContainsText(
            new Expr.Context(), new TextSelection.Window(new Or(List.of(word("a"), and)), 5)),
        parse(START + "'a' ftor ftnot 'b' ftand 'c' not in 'd' window 5 words"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          {'a', $terms} any                          → {'a', 'x', 'y z'}
          {('a', 'b')} all words                     → {'a', 'b'} all words
          $terms phrase ftor {} all                  → {'x', 'y z'} phrase ftor {} all
          'a' any word occurs from 1 to $three times → 'a' any word occurs from 1 to 3 times
          'a' occurs at most 2 times using fuzzy     → 'a' occurs at most 2 times using fuzzy
          'a' using fuzzy 1 errors weight 2          → 'a' using fuzzy 1 errors weight {2}
          ('a' ftor 'b') ftand ('c' at end) ordered  → ('a' ftor 'b') ftand ('c' at end) ordered
          'a' distance at least 2 words at start     → 'a' distance at least 2 words at start
          ftnot (ftnot 'a') entire content           → ftnot (ftnot 'a') entire content
          ('a' ftor 'b' using no wildcards) using wildcards → 'a' using wildcards ftor 'b' using no wildcards
          ('a' using language 'de' ordered) using stemming  → 'a' using stemming using language 'de' ordered
          """)
  void printsWhatParsesBack(String selection, String printed) {
    assertPrints(START + selection, START + printed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          §gold                                   → expected a search string
          §../b                                   → a path in braces
          'a' §ftnot 'b'                          → 'ftand' or 'ftor' before 'ftnot'
          'a' window 2 §sentences                 → not supported
          'a' window §1.5 words                   → whole number
          'a' window §$who words                  → expected a number
          'a' §same paragraph                     → not supported
          'a' §without content b                  → --skip
          'a' using §thesaurus default            → not supported
          'a' using §stop words ('the')           → not supported
          'a' using stop words default §union ('a') → not supported
          'a' using §lowercase                    → not supported
          'a' using §wildcard                     → expected an option
          'a' using stemming using §no stemming   → contradicts
          'a' §using wildcards using fuzzy        → cannot be combined
          'a' using fuzzy §3 errors               → from 0 to 2
          'a' weight §{1001}                      → from 0 to 1000
          'a' ordered §using fuzzy                → out of place
          'a' occurs §2 times                     → 'exactly'
          """)
  void neverIgnoresAnything(String marked, String message) {
    assertRefused(START + marked, message);
  }

  @Test
  void searchesAnyValue() {
    assertPrints("(1 + a) contains text 'a'", "1 + a contains text 'a'");
  }
}
