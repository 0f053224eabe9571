package dev.xmlpath.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.xpath.XPathException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Whatever the text, the parser gives a tree that prints and parses back, or its own error. */
class MutatedQueryTest {
  private static final List<String> QUERIES =
      List.of(
          "//SPEECH[SPEAKER = 'HAMLET' and not(position() < last() - 1)]/LINE[2]/text()",
          "(//tei:a | /*:b/Q{urn:x}c)[@xml:lang != $who]/../preceding-sibling::node()[$n]",
          "sum(.//a/@*) div -count(id('x y')/namespace::*) mod 2.5 >= .5 or $yes",
          "doc('a')//processing-instruction('p')[substring(name(), 1, 2) = \"x\"]",
          "matches(., '^(a|[^b-d\\d-[5]]+?)\\1{2,3}\\p{IsGreek}\\.$', 'ix')",
          "a[. contains text ('a b' all words ftor ftnot $terms) using wildcards window 3 words]",
          ". contains text {'a', 'b'} occurs from 1 to 2 times using fuzzy 1 errors weight {.5}",
          "@a contains text 'a' not in 'b' ftand 'c' distance at most $three words ordered at end");

  private static final String CHARACTERS = "/[]()'\"{}@$*:.,|-+=<>!\\^? 09aQ\0\n\uD83D\uFFFF한";

  @Test
  void onlyItsOwnErrors() {
    long seed = Long.getLong("xmlpath.seed", System.nanoTime());
    Random random = new Random(seed);
    int parsed = 0;
    int rounds = 30_000;
    for (int round = 0; round < rounds; round++) {
      String query = mutated(random);
      try {
        parsed += check(query) ? 1 : 0;
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("-Dxmlpath.seed=" + seed + ": " + query, e);
      }
    }
    assertTrue(parsed > rounds / 50 && parsed < rounds / 2, parsed + " parsed, seed " + seed);
  }

  private static boolean check(String query) {
    Expr expr;
    try {
      expr = XPathParserTest.parse(query);
    } catch (XPathException e) {
      assertTrue(e.position() >= 0 && e.position() <= query.length());
      assertEquals(2, e.caret().lines().count());
      return false;
    }
    assertEquals(expr, XPathParserTest.parse(ExprPrinter.print(expr)));
    return true;
  }

  private static String mutated(Random random) {
    StringBuilder text = new StringBuilder(QUERIES.get(random.nextInt(QUERIES.size())));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      String other = QUERIES.get(random.nextInt(QUERIES.size()));
      int from = random.nextInt(other.length());
      switch (random.nextInt(7)) {
        case 0 -> text.setLength(at);
        case 1, 2 -> text.delete(at, at + 1 + random.nextInt(6));
        case 3, 4 -> text.insert(at, CHARACTERS.charAt(random.nextInt(CHARACTERS.length())));
        default ->
            text.insert(at, other, from, Math.min(other.length(), from + random.nextInt(15)));
      }
    }
    return text.toString();
  }
}
