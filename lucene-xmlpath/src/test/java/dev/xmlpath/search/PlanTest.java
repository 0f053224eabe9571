package dev.xmlpath.search;

import static dev.xmlpath.search.Indexed.query;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.plan.Strategy;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Each way of saving work, by its answer and by its plan. */
class PlanTest {
  private static final int PEOPLE = 20_000;

  private static Indexed index;

  @BeforeAll
  static void index() throws IOException {
    StringBuilder xml = new StringBuilder("<site><people>");
    for (int i = 0; i < PEOPLE; i++) {
      xml.append(
          "<person id='p" + i + "'><name>n" + i + "</name><age>" + i % 100 + "</age></person>");
    }
    index = new Indexed(xml + "</people><shop><name>s</name></shop></site>");
  }

  @AfterAll
  static void close() throws IOException {
    index.close();
  }

  private static void assertPlan(XmlPathQuery query, long hits, String... parts)
      throws IOException {
    assertEquals(hits, index.xml.count(query));
    String plan = index.xml.plan(query);
    for (String part : parts) {
      assertTrue(plan.contains(part), () -> "no '" + part + "' in\n" + plan);
    }
  }

  @Test
  void theSummaryProvesJoinsNeedless() throws IOException {
    assertPlan(query("site//name"), PEOPLE + 1, "look up name name", "joins: 0");
    assertPlan(
        query("/*/people//name"), PEOPLE, "rooted path /site/people/person/name", "joins: 0");
    assertPlan(query("//shop//age"), 0, "nothing");
  }

  @Test
  void manyPathsBelowOneNodeAreOneRange() throws IOException {
    String part = "<a><k/></a><b><k/></b>".repeat(500);
    try (Indexed two =
        new Indexed("<r><in>" + part + "</in><out>" + part.repeat(10) + "</out></r>")) {
      assertEquals(1000, two.xml.count(query("/r/in//k")));
      assertFalse(two.xml.plan(query("/r/in//k")).contains("union"));
    }
  }

  @Test
  void longerSegmentsSaveJoins() throws IOException {
    XmlPathQuery query = query("//site//people/person/name");
    assertPlan(new XmlPathQuery(query.compiled().withStrategy(Strategy.NAMES)), PEOPLE, "joins: 3");
    assertPlan(
        new XmlPathQuery(query.compiled().withStrategy(Strategy.LEFT_TO_RIGHT)),
        PEOPLE,
        "segment people/person",
        "segment person/name",
        "joins: 2");
  }

  @Test
  void valuesComeFromTheirTerms() throws IOException {
    assertPlan(
        query("//person[@id = 'p7']/name"), 1, "starting from the condition", "value @id = ");
    assertPlan(query("//name[text() = 'n7']"), 1, "value name = ");
    assertPlan(query("//person[age > 97]"), PEOPLE / 50, "in 2 terms");
    assertPlan(query("//person[age ge '98']"), PEOPLE / 50, "in 2 terms");
    assertPlan(query("//age[. ge '50'][. lt '53']"), 3 * PEOPLE / 100, "in 3 terms");
  }

  @Test
  void aChildsValueNeedsNoLookUpOfTheChild() throws IOException {
    String plan = index.xml.plan(query("//person[age = 7]"));
    assertTrue(plan.contains("value age = 7") && !plan.contains("person/age"), plan);
    assertPlan(query("//person[age = 7]"), PEOPLE / 100, "joins: 1");
    assertPlan(query("//person[name = 's']"), 0);
    try (Indexed mixed = new Indexed("<r><p><v>1<b>2</b></v></p><p><v>12</v></p><v>12</v></r>")) {
      assertEquals(2, mixed.xml.count(query("//p[v = 12]")));
    }
  }

  @Test
  void aPositionInAWholeSetIsExpectedToBeRare() throws IOException {
    assertPlan(query("(//person)[1]/name"), 1, "starting from the condition");
  }

  @Test
  void neighboursOfSiblingsInTurnAndWithGaps() throws IOException {
    assertPlan(query("//person[preceding-sibling::*[1]/age = 98]"), PEOPLE / 100);
    assertPlan(query("//person[age mod 3 = 0][following-sibling::*[2]/age = 1]"), PEOPLE / 100 - 1);
  }

  @Test
  void lengthsAreBoundedByBytesButCountCharacters() throws IOException {
    try (Indexed texts = new Indexed("<r><a>ab</a><a>äöü</a><a>😀😀</a><a>abcd</a><a/></r>")) {
      assertEquals(2, texts.xml.count(query("//a[string-length() > 2]")));
      assertEquals(3, texts.xml.count(query("//a[string-length() <= 2]")));
      assertEquals(2, texts.xml.count(query("//a[string-length() = 2]")));
    }
  }

  @Test
  void aPathAloneNeedsNoSecondPhase() throws IOException {
    assertNull(scorer("//person/name").twoPhaseIterator());
    assertNotNull(scorer("//person[age = 3]").twoPhaseIterator());
  }

  private static Scorer scorer(String xpath) throws IOException {
    return query(xpath)
        .createWeight(index.searcher, ScoreMode.COMPLETE, 1)
        .scorer(index.reader.leaves().get(0));
  }

  @Test
  void thePapersHardCase() throws IOException {
    String shared = "<r><a><b><c/></b></a></r>";
    String nested = "<r><a><b><x><b><c/></b></x><c/></b></a><b><c/></b></r>";
    for (int levels = 1; levels <= 3; levels++) {
      try (Indexed two = new Indexed(XmlOptions.defaults().withLevels(levels), shared, nested)) {
        for (Strategy strategy : Strategy.values()) {
          assertEquals(
              List.of("1 /r[1]/a[1]/b[1]/x[1]/b[1]/c[1]"),
              Indexed.hits(
                  two.xml.select(
                      new XmlPathQuery(query("//a/b//b/c").compiled().withStrategy(strategy)))));
        }
      }
    }
  }

  /** An evaluation polls its timeout in step with its work, so polls measure it without a clock. */
  @Test
  void workToTheSideIsLinear() throws IOException {
    for (String predicate :
        List.of(
            "following::person",
            "preceding-sibling::person[1]/age = 5",
            "position() > 1 and following-sibling::*",
            "count(preceding-sibling::person) = 9",
            "string(preceding::name) = 'n0'",
            "count(age[following::shop]) = 1",
            "name = //name[../age = 1]",
            "age > //age",
            "concat('n', age) = //name",
            "age + 99 = //age",
            "age - 98 > ../person/age",
            "not(age = preceding::person/age)",
            "following-sibling::*/age > age",
            "string(name) != preceding-sibling::person/name",
            "age + 1 = following::age",
            "not(age < ../person/age)",
            "age != preceding-sibling::person[1]/age")) {
      AtomicLong polls = new AtomicLong();
      XmlPathQuery query =
          query("//person[" + predicate + "]").withTimeout(() -> polls.incrementAndGet() > 200);
      assertTrue(assertDoesNotThrow(() -> index.xml.count(query), predicate) > 0, predicate);
    }
  }

  @Test
  void stringsAndNamesAreNotTestedNodeByNode() throws IOException {
    assertPlan(query("//person[contains(., '123434')]"), 3, "search the stored text");
    assertPlan(
        query("//text()[matches(upper-case(.), 'N1999[0-4]')]"), 5, "starting from the condition");
    assertPlan(query("//person[ends-with(name, '999')]"), 20, "compare the stored text");
    assertPlan(query("//age[. mod 50 = 0]"), PEOPLE / 50, "test each value of age once");
    assertPlan(query("//person[starts-with(@id, 'p1999')]"), 11, "test each value of @id once");
    assertPlan(query("//person[contains-token(@id, ' p12 ')]"), 1, "search the stored text");
    assertPlan(query("//*[local-name() = 'shop']"), 1, "look up", "joins: 0");
    assertPlan(query("//*[starts-with(name(), 's')]"), 2, "check each name once");
  }

  /** The first poll comes at once, and the second after far less work than all people take. */
  @Test
  void aPlanStopsAtTheHitThatIsAskedFor() throws IOException {
    String people = "//person[concat(age, name) != @id]";
    assertEquals("n00", firstHit("(" + people + ")[1]"));
    assertEquals("n1999898", firstHit("(" + people + ")[last() - 1]"));
    assertEquals("n00", firstHit(people));
    assertEquals("s", firstHit("//shop[" + people + "]"));
    assertThrows(XPathTimeoutException.class, () -> firstHit("(" + people + ")[position() > 1]"));
  }

  private static String firstHit(String xpath) throws IOException {
    AtomicLong polls = new AtomicLong();
    NodeCursor hits = index.xml.select(query(xpath).withTimeout(() -> polls.incrementAndGet() > 1));
    assertTrue(hits.next());
    return hits.hit().text();
  }

  @Test
  void aSelectiveQueryReadsKilobytes() throws IOException {
    AtomicLong bytes = new AtomicLong();
    Directory counted =
        new FilterDirectory(index.directory) {
          @Override
          public IndexInput openInput(String name, IOContext context) throws IOException {
            return new CountedInput(in.openInput(name, context), bytes);
          }
        };
    try (DirectoryReader reader = DirectoryReader.open(counted)) {
      bytes.set(0);
      NodeCursor cursor =
          new XmlSearcher(new IndexSearcher(reader)).select(query("//person[@id = 'p19000']/name"));
      assertTrue(cursor.next());
      assertEquals("/site[1]/people[1]/person[19001]/name[1]", cursor.hit().path());
      assertEquals("n19000", cursor.hit().text());
      assertTrue(bytes.get() > 0 && bytes.get() < 16_000, bytes + " bytes");
    }
  }

  private static final class CountedInput extends FilterIndexInput {
    private final AtomicLong bytes;

    CountedInput(IndexInput in, AtomicLong bytes) {
      super("counted", in);
      this.bytes = bytes;
    }

    @Override
    public byte readByte() throws IOException {
      bytes.incrementAndGet();
      return in.readByte();
    }

    @Override
    public void readBytes(byte[] target, int offset, int length) throws IOException {
      bytes.addAndGet(length);
      in.readBytes(target, offset, length);
    }

    @Override
    public IndexInput slice(String description, long offset, long length) throws IOException {
      return new CountedInput(in.slice(description, offset, length), bytes);
    }

    @Override
    public CountedInput clone() {
      return new CountedInput(in.clone(), bytes);
    }
  }
}
