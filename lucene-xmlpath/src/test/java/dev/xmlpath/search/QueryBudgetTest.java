package dev.xmlpath.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class QueryBudgetTest {
  private static final XPathContext ONE_MEGABYTE = XPathContext.DEFAULT.withMaxMemory(1 << 20);

  /** 20,000 elements, and some 130 KB of text. */
  private static final XmlTree TREE =
      XmlTree.parse(
          IntStream.range(0, 20_000)
              .mapToObj(i -> "<i>v" + i + " </i>")
              .collect(Collectors.joining("", "<r>", "</r>")));

  private static String times(int count, String part, String separator) {
    return String.join(separator, Collections.nCopies(count, part));
  }

  private static List<String> words(int count) {
    return IntStream.range(0, count).mapToObj(i -> "word" + (10_000 + i)).toList();
  }

  private static void assertRefused(String message, Executable query) {
    XPathException e = assertThrows(XPathException.class, query);
    assertTrue(e.getMessage().contains(message), e.getMessage());
  }

  private static void assertNeedsMore(String xpath, Object answer) {
    XmlPathQuery tight = XmlPathQuery.parse("f", xpath, ONE_MEGABYTE);
    assertRefused("memory budget of 1 MB", () -> tight.evaluate(TREE));
    assertEquals(answer, XmlPathQuery.parse("f", xpath).evaluate(TREE));
  }

  @Test
  void stringsAreCharged() {
    assertNeedsMore("string-length(concat(" + times(10, "/", ",") + "))", 1_288_900.0);
    assertNeedsMore(
        "string-length(" + "normalize-space(".repeat(10) + "/" + ")".repeat(11), 128_889.0);
    assertNeedsMore("string-length(" + "upper-case(".repeat(10) + "/" + ")".repeat(11), 128_890.0);
  }

  @Test
  void setsOfNodesAndValuesAreCharged() {
    String counts =
        IntStream.range(0, 30)
            .mapToObj(i -> "count(//i[position() > " + i + "])")
            .collect(Collectors.joining("+"));
    assertNeedsMore(counts, 30 * 20_000.0 - 29 * 15);
    assertNeedsMore("//i/text() = //i and //i = //i/text()", true);
  }

  @Test
  void whatIsLetGoIsNotCounted() {
    String everyTime = "count(/r/i[position() <= 200][. = following-sibling::i[position() < 200]])";
    assertEquals(0.0, XmlPathQuery.parse("f", everyTime, ONE_MEGABYTE).evaluate(TREE));
  }

  @Test
  void wordsInVariablesAreLimited() {
    XPathContext context = XPathContext.DEFAULT.withMaxWords(100);
    XmlPathQuery.parse("f", ". contains text {$w}", context.withVariable("w", words(100)));
    for (XPathContext tooMany :
        List.of(
            context.withVariable("w", words(101)),
            context.withVariable("w", String.join(",", words(101))),
            context.withVariable("w", "字".repeat(101)))) {
      assertRefused(
          "more than 100 words", () -> XmlPathQuery.parse("f", ". contains text {$w}", tooMany));
    }
  }

  @Test
  void manyFuzzyWordsAreRefusedBeforeAnyIsCompiled() {
    XPathContext context =
        XPathContext.DEFAULT.withMaxMemory(64 << 20).withVariable("w", words(25_000));
    XmlPathQuery.parse("f", ". contains text {$w}", context);
    assertRefused(
        "memory budget of 64 MB",
        () -> XmlPathQuery.parse("f", ". contains text {$w} using fuzzy", context));
  }

  @Test
  void eachUseOfAVariableCounts() {
    XPathContext context = ONE_MEGABYTE.withVariable("v", "x".repeat(100_000));
    XmlPathQuery.parse("f", "concat($v, $v)", context);
    assertRefused(
        "memory budget",
        () -> XmlPathQuery.parse("f", "concat(" + times(20, "$v", ",") + ")", context));
  }
}
