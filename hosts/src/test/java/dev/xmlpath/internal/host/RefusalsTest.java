package dev.xmlpath.internal.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xml.XmlReader;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class RefusalsTest {
  private static Executable reading(String latin1) {
    byte[] bytes = latin1.getBytes(StandardCharsets.ISO_8859_1);
    return () -> XmlReader.DEFAULT.read(new ByteArrayInputStream(bytes));
  }

  /** Fails when the library words its advice anew, and a dialect no longer knows it. */
  @Test
  void noAdviceIsForTheCommandLineOrForJava() {
    List<Executable> faults =
        List.of(
            reading("<a>é</a>"),
            reading("<?xml version='1.0' encoding='none'?><a/>"),
            reading("<a>&unknown;</a>"),
            reading("<!DOCTYPE a SYSTEM 'a.dtd'><a>&unknown;</a>"),
            reading("<!DOCTYPE a [<!ENTITY e SYSTEM 'e.xml'>]><a>&e;</a>"),
            reading("<a/><a/>"),
            reading("<a>".repeat(5000)),
            () -> XmlPathQuery.parse("", "$v"),
            () -> XmlPathQuery.parse("", "p:a"),
            () -> XmlPathQuery.parse("", "doc('a')"),
            () -> XmlPathQuery.parse("", "a" + "/a".repeat(2000)),
            () -> XmlPathQuery.parse("", ". contains text 'a' without content b"));
    for (Executable fault : faults) {
      IllegalArgumentException refusal = assertThrows(IllegalArgumentException.class, fault);
      for (Dialect dialect : Dialect.values()) {
        String message = dialect.message(refusal);
        assertFalse(message.matches("(?s).*(--[a-z]|XPathContext|XmlReader).*"), message);
      }
    }
  }

  @Test
  void eachLimitOnAQueryIsNamedWhenItIsPassed() {
    String xpath = "a/b[c[. contains text 'one two' any word]]";
    for (Limit limit : Limit.ofQueries()) {
      if (limit != Limit.MAX_LISTING_SIZE) {
        XPathContext context = Limit.context(each -> each == limit ? 1 : each.byDefault());
        String message =
            Dialect.SOLR.message(
                assertThrows(XPathException.class, () -> XmlPathQuery.parse("", xpath, context)));
        assertTrue(message.contains(Dialect.SOLR.name(limit)), message);
      }
    }
  }

  @Test
  void shardsShareTheLimitAndTheBreakerGetsAllBack() {
    AtomicLong held = new AtomicLong();
    try (ListingBudget budget = new ListingBudget(8 << 20, 4, Dialect.JSON, held::addAndGet)) {
      budget.add(2 << 20);
      assertEquals(2 << 20, held.get());
      String message =
          assertThrows(IllegalArgumentException.class, () -> budget.add(1)).getMessage();
      assertTrue(message.contains("share of 8 MB (xmlpath.max_listing_size)"), message);
    }
    assertEquals(0, held.get());
  }
}
