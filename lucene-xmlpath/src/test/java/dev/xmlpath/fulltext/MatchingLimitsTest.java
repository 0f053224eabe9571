package dev.xmlpath.fulltext;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xpath.XPathException;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** These selections have more combinations than could be listed, and must not try. */
class MatchingLimitsTest {

  private static final String EIGHT = "'a b c d e f g h' all words ";

  private static Texts repeated() throws IOException {
    return Texts.lines(XmlOptions.defaults(), "z y y y " + "a b c d e f g h ".repeat(2000));
  }

  @Test
  void filtersThatFailDoSoWithoutListingCombinations() throws IOException {
    Texts texts = repeated();
    for (String selection :
        List.of(
            EIGHT + "ftand 'z' ordered",
            EIGHT + "window 7 words",
            EIGHT + "ftand 'z' ordered window 5000 words",
            EIGHT + "distance at least 3000 words",
            EIGHT + "ftand 'z' distance at most 2 words",
            EIGHT + "ordered distance from 1 to 7 words",
            EIGHT + "at start",
            EIGHT + "entire content",
            EIGHT + "ftand ftnot 'd' window 9 words",
            "'a' occurs at least 1500 times window 9000 words")) {
      assertEquals(0, texts.find(selection).size(), selection);
    }
    assertEquals(1, texts.find(EIGHT + "distance at least 2000 words").size());
    assertEquals(1, texts.find(EIGHT + "at end").size());
  }

  @Test
  void moreOccurrencesThanNeededMayEscapeAnExclusion() throws IOException {
    Texts texts = Texts.lines(XmlOptions.defaults(), "b a a", "b a");
    assertEquals(
        List.of("b a a"), texts.find("'a' occurs at least 1 times not in 'b a' all words"));
  }

  @Test
  void aLongSearchStopsOnTheTimeout() throws IOException {
    Texts texts = repeated();
    AtomicInteger polls = new AtomicInteger();
    XmlPathQuery query =
        texts
            .query("//l[. contains text " + EIGHT + "ftand ftnot 'a' distance at least 1 words]")
            .withTimeout(() -> polls.incrementAndGet() > 10);
    assertThrows(XPathTimeoutException.class, () -> texts.hits(query));
  }

  @Test
  void whatCannotBeDecidedIsAnError() throws IOException {
    Texts texts = repeated();
    for (String selection :
        List.of(
            "'a' not in ftnot 'b'",
            "'a' ftand ftnot (ftnot 'b') ordered",
            "'a b' all words occurs at least 2 times ordered",
            "'" + "a ".repeat(100) + "' all words distance exactly 1 words")) {
      assertThrows(XPathException.class, () -> texts.find(selection), selection);
    }
    assertEquals(
        1, texts.find("'" + "a ".repeat(5000) + "' all words ordered window 9 words").size());
  }
}
