package dev.xmlpath.internal.number;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class XPathNumbersTest {

  @Test
  void parsesOnlyWhatXPathAllows() {
    assertEquals(-0.5, XPathNumbers.parse(" \t-.5\n"));
    assertEquals(12, XPathNumbers.parse("012."));
    assertEquals(-0.0, XPathNumbers.parse("-0"));
    assertEquals(Double.POSITIVE_INFINITY, XPathNumbers.parse("9".repeat(400)));
    for (String text :
        List.of("", ".", "-", "+1", "1e3", "1 2", "1.2.3", "- 1", "Infinity", "1d")) {
      assertEquals(Double.NaN, XPathNumbers.parse(text), text);
    }
  }

  @Test
  void formatsWithTheFewestDigitsAndNoExponent() {
    assertEquals("0", XPathNumbers.format(-0.0));
    assertEquals("-Infinity", XPathNumbers.format(Double.NEGATIVE_INFINITY));
    assertEquals("0.0000001", XPathNumbers.format(1e-7));
    assertEquals("0.30000000000000004", XPathNumbers.format(0.1 + 0.2));
    assertEquals("2" + "0".repeat(23), XPathNumbers.format(Double.parseDouble("2e23")));
  }

  @Test
  void roundsLikeTheJdk() {
    long seed = Long.getLong("tests.seed.xml", System.nanoTime());
    Random random = new Random(seed);
    for (int i = 0; i < 20_000; i++) {
      String text = (random.nextLong() >> random.nextInt(64)) + "." + random.nextInt(100_000);
      double value = Double.parseDouble(text);
      assertEquals(value, XPathNumbers.parse(text), "seed " + seed);
      assertEquals(value, XPathNumbers.parse(XPathNumbers.format(value)), "seed " + seed);
    }
  }
}
