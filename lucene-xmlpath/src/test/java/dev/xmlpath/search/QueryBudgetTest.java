package dev.xmlpath.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.edit.XmlEdit;
import dev.xmlpath.edit.XmlEditor;
import dev.xmlpath.internal.sets.QueryMemory;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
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
  void idsAreReadOneAtATimeAndWatchTheClock() {
    XmlTree deep =
        XmlTree.parse(
            "<r xml:id='a'>"
                + "<d>".repeat(50)
                + "a "
                + "b ".repeat(10_000)
                + "</d>".repeat(50)
                + "</r>");
    XmlPathQuery query = XmlPathQuery.parse("f", "count(id(//d))", ONE_MEGABYTE);
    assertEquals(1.0, query.evaluate(deep));
    AtomicInteger looks = new AtomicInteger();
    assertThrows(
        XPathTimeoutException.class,
        () -> query.withTimeout(() -> looks.incrementAndGet() > 10).evaluate(deep));
  }

  @Test
  void aLongStringIsFoundAmongItsLikes() {
    String part = "a".repeat(300) + "é" + "a";
    for (int before : new int[] {0, 1, 7, 8, 5000}) {
      for (String after : List.of("", "a".repeat(20))) {
        XPathContext context =
            XPathContext.DEFAULT
                .withVariable("part", part)
                .withVariable("s", "a".repeat(before) + part + after);
        String xpath = "string-length(substring-before(concat('x', $s), $part))";
        assertEquals(before + 1.0, XmlPathQuery.parse("f", xpath, context).evaluate(TREE));
        assertEquals(
            false,
            XmlPathQuery.parse("f", "contains($s, concat($part, 'ba'))", context).evaluate(TREE));
      }
    }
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
  void automataAreChargedAndTimedAsTheyAreBuilt() {
    List<String> patterns = IntStream.range(0, 300).mapToObj(i -> ".*a.{5,5}" + i).toList();
    XPathContext context = XPathContext.DEFAULT.withMaxMemory(4 << 20).withVariable("w", patterns);
    XmlPathQuery query = XmlPathQuery.parse("f", ". contains text {$w} using wildcards", context);
    assertRefused("memory budget of 4 MB", () -> query.evaluate(TREE));
    AtomicInteger looks = new AtomicInteger();
    XmlPathQuery timed = query.withTimeout(() -> looks.incrementAndGet() > 3);
    assertThrows(XPathTimeoutException.class, () -> timed.evaluate(TREE));
  }

  @Test
  void aLongListOfWordsTakesLittleMemory() throws IOException {
    List<String> words = words(3000);
    String[] documents =
        IntStream.range(0, 30)
            .mapToObj(
                doc ->
                    words.subList(200 * (doc / 2), 200 * (doc / 2) + 200).stream()
                        .map(
                            word ->
                                doc % 2 == 0
                                    ? "<i a='x'>" + word + "</i>"
                                    : "<i a='" + word + "'/>")
                        .collect(Collectors.joining(" ", "<r>", "</r>")))
            .toArray(String[]::new);
    XPathContext context =
        XPathContext.DEFAULT.withMaxMemory(8 << 20).withVariable("w", words.subList(500, 2500));
    try (Indexed index = new Indexed(documents)) {
      for (String nodes : List.of("//i", "//@a")) {
        XmlPathQuery query =
            XmlPathQuery.parse(Indexed.FIELD, nodes + "[. contains text {$w}]", context);
        assertEquals(2000, index.xml.count(query));
        assertEquals(11, index.searcher.count(query));
        assertEquals(2000, index.xml.top(query, 5000).size());
      }
    }
  }

  @Test
  void searchesThatAreMadeForEachNodeAreGivenBack() throws IOException {
    String xml =
        words(1000).stream()
            .map(word -> "<i a='" + word + "'>" + word + " </i>")
            .collect(Collectors.joining("", "<r>", "</r>"));
    try (Indexed index = new Indexed(xml)) {
      String xpath = "//i[. contains text {@a}]";
      assertEquals(1000, index.xml.count(XmlPathQuery.parse(Indexed.FIELD, xpath, ONE_MEGABYTE)));
    }
  }

  @Test
  void aShortCutThatDoesNotFitIsNotTaken() throws IOException {
    String[] documents = new String[200];
    Arrays.fill(documents, "<r>" + "<i n='12'/><i n='7'/><i n='7'/>".repeat(100) + "</r>");
    XPathContext small = XPathContext.DEFAULT.withMaxMemory(50_000);
    try (Indexed index = new Indexed(documents)) {
      for (String xpath : List.of("//i[@n > 10]", "//i[string-length(@n) = 2]")) {
        assertEquals(20_000, index.xml.count(XmlPathQuery.parse(Indexed.FIELD, xpath, small)));
      }
    }
  }

  @Test
  void theLimitOnWordsCoversEdits() {
    XPathContext context = XPathContext.DEFAULT.withMaxWords(10).withVariable("w", words(11));
    XmlEdit edit = XmlEdit.parse("delete node //i[. contains text {$w}]", context);
    assertRefused("more than 10 words", () -> new XmlEditor(TREE).apply(edit));
  }

  @Test
  void queriesThatRunAtOnceShareHalfTheHeap() {
    long quarter = XPathContext.DEFAULT.maxMemory();
    List<QueryMemory> queries = Stream.generate(() -> new QueryMemory(quarter)).limit(3).toList();
    try {
      queries.forEach(QueryMemory::start);
      queries.get(0).keep(quarter / 10 * 9);
      queries.get(1).keep(quarter / 10 * 9);
      assertRefused("together", () -> queries.get(2).keep(quarter / 2));
      queries.get(0).stop();
      queries.get(2).keep(quarter / 2);
    } finally {
      queries.forEach(QueryMemory::stop);
    }
  }

  @Test
  void aQuerySaysWhatItsAutomataWillHold() {
    XPathContext context = XPathContext.DEFAULT.withVariable("w", words(10));
    XmlPathQuery fuzzy = XmlPathQuery.parse("f", "//i[. contains text {$w} using fuzzy]", context);
    long held = 0;
    for (String word : words(10)) {
      Automaton automaton = new LevenshteinAutomata(word, true).toAutomaton(2);
      held += new CompiledAutomaton(automaton, false, false).ramBytesUsed();
    }
    long said = fuzzy.ramBytesUsed();
    assertTrue(said > held / 2 && said < held * 2, said + " for " + held);
    assertTrue(NodeSetQuery.or(fuzzy, XmlPathQuery.parse("f", "//i")).ramBytesUsed() > said);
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
