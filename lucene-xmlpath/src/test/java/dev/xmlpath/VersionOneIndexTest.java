package dev.xmlpath;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlIndex.Storage;
import dev.xmlpath.adapt.Workload;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.analysis.XmlPayload;
import dev.xmlpath.internal.index.StoredDocuments;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.label.Label;
import dev.xmlpath.label.LabelKind;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.Version;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Indexes that format version 1 wrote on Lucene 9.12 must open whole, on every Lucene. */
class VersionOneIndexTest {
  /** The prefix g is left to the declaration that the index keeps. */
  private static final XPathContext CONTEXT =
      XPathContext.DEFAULT.withNamespaces(Map.of("a", "urn:atlas"));

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void opensAndAnswers(Storage storage) throws IOException {
    CommittedIndexes.unzip(1, storage, folder);
    for (SegmentCommitInfo segment : segments()) {
      assertEquals("9.12.3", segment.info.getVersion().toString());
    }
    try (XmlIndex index = XmlIndex.open(folder)) {
      assertEquals(storage, index.storage());
      assertAsWritten(index);
    }
  }

  @ParameterizedTest
  @EnumSource
  void mergesWithNewSegments(Storage storage) throws IOException {
    CommittedIndexes.unzip(1, storage, folder);
    try (XmlIndex index = XmlIndex.open(folder)) {
      index.add("new", XmlTree.parse("<new>streams</new>"));
      assertEquals(1, index.count("/new[. contains text 'stream']"));
      assertAnswers(index);

      try (XmlBatch batch = index.batch()) {
        batch.writer().forceMerge(1);
        batch.commit();
      }
      IndexReport report = index.check();
      assertEquals(List.of(1, 0), List.of(report.segments(), report.deleted()));
      assertEquals(Version.LATEST, segments().info(0).info.getVersion());
      assertEquals(1, index.count("/new[. contains text 'stream']"));
      assertAnswers(index);
    }
  }

  @ParameterizedTest
  @EnumSource
  void keepsLabelsThroughNewEditsAndAdaptation(Storage storage) throws IOException {
    CommittedIndexes.unzip(1, storage, folder);
    try (XmlIndex index = XmlIndex.open(folder)) {
      index.adapt(
          Workload.of(List.of("//order/line/price", "//table/row"), XPathContext.DEFAULT), 0.5);
      assertAnswers(index);
      index.edit("delete node /book/chapter[1]");
      assertEquals(List.of("1.1110", "1.111"), select(index, "/book/*", XmlHit::label));
      index.check();
    }
  }

  @ParameterizedTest
  @EnumSource
  void keepsItsWordRulesUntilItIsReindexed(Storage storage) throws IOException {
    CommittedIndexes.unzip(1, storage, folder);
    XmlOptions made =
        XmlOptions.defaults()
            .withAnalyzer("english")
            .withInline("Q{urn:atlas}b")
            .withSkipped("Q{urn:atlas}note");
    try (XmlIndex index = XmlIndex.open(folder, made)) {
      index.add("new", XmlTree.parse("<new>ﬁber</new>"));
      assertEquals(0, index.count("/new[. contains text 'fiber']"));

      Storage other = storage == Storage.STOCK ? Storage.XMLPATH : Storage.STOCK;
      assertEquals(VersionOneIndex.ORDERS + 4, index.reindex(index.options(), other));
      assertEquals(1, index.count("/new[. contains text 'fiber']"));
      assertEquals(other, index.storage());
      try (XmlSnapshot snapshot = index.snapshot()) {
        StoredDocuments stored =
            new StoredDocuments(snapshot.lucene().getIndexReader(), XmlIndex.XML_FIELD);
        for (int doc = 0; doc < VersionOneIndex.ORDERS + 4; doc++) {
          boolean editedOrLarge = List.of("book", "table").contains(snapshot.name(doc));
          assertEquals(!editedOrLarge, stored.open(doc).tree().isRecord());
        }
      }
      assertEquals(0, index.check().deleted());
      assertAnswers(index);
    }
  }

  /** Keeps the recipe in step with the assertions. */
  @ParameterizedTest
  @EnumSource
  void aFreshIndexAnswersAlike(Storage storage) throws IOException {
    VersionOneIndex.write(folder, storage);
    try (XmlIndex index = XmlIndex.open(folder)) {
      assertAsWritten(index);
    }
  }

  private SegmentInfos segments() throws IOException {
    try (Directory directory = FSDirectory.open(folder)) {
      return SegmentInfos.readLatestCommit(directory);
    }
  }

  private static void assertAsWritten(XmlIndex index) throws IOException {
    IndexReport report = index.check();
    assertEquals(VersionOneIndex.ORDERS + 3, report.documents());
    assertEquals(2, report.deleted(), "the removed document, and the book before its edit");
    assertEquals(2, report.segments());
    assertEquals("english", index.options().analyzerId());
    assertAnswers(index);
  }

  private static void assertAnswers(XmlIndex index) throws IOException {
    assertDocuments(index);
    assertStructure(index);
    assertValues(index);
    assertFullText(index);
    assertLabels(index);
  }

  private static void assertDocuments(XmlIndex index) throws IOException {
    assertEquals(VersionOneIndex.ATLAS, index.get("atlas").orElseThrow().toXml());
    assertEquals(VersionOneIndex.EDITED_BOOK, index.get("book").orElseThrow().toXml());
    assertEquals(VersionOneIndex.table(), index.get("table").orElseThrow().toXml());
    for (int number = 1; number <= VersionOneIndex.ORDERS; number++) {
      assertEquals(
          VersionOneIndex.order(number), index.get("order" + number).orElseThrow().toXml());
    }
    assertTrue(index.get("gone").isEmpty());
  }

  private static void assertStructure(XmlIndex index) throws IOException {
    assertEquals(VersionOneIndex.ROWS, index.count("/table/row"));
    assertEquals(VersionOneIndex.ORDERS, index.count("//order[line/price]"));
    assertEquals(List.of("/table[1]/row[2999]"), select(index, "//row[last() - 1]", XmlHit::path));
    assertEquals(List.of("37.57", "-12.05"), texts(index, "//a:place/@g:lat"));
    assertEquals(List.of("first edition"), texts(index, "//comment()"));
    assertEquals(List.of("plain"), texts(index, "/processing-instruction('style')"));
    assertEquals(0, index.count("//place | //title"));

    BytesRef adapted =
        XmlTerms.segment(
            Stream.of("order", "line", "price").map(name -> new Name(false, "", name)).toList());
    try (XmlSnapshot snapshot = index.snapshot()) {
      Query holders = new TermQuery(new Term(XmlIndex.XML_FIELD, adapted));
      assertEquals(VersionOneIndex.ORDERS, snapshot.lucene().count(holders));
    }
  }

  private static void assertValues(XmlIndex index) throws IOException {
    assertEquals(List.of("order2"), select(index, "//order[line/price = '6']", XmlHit::document));
    assertEquals(List.of("39", "40"), texts(index, "//order[line/price > 114]/@n"));
    assertEquals(List.of("Lima"), texts(index, "//a:place[@g:lat < 0]"));
    assertEquals(List.of("서울"), texts(index, "id('seoul')"));
    assertEquals(429, index.count("//row[. = 'reading 3 was taken at the northern gauge']"));
  }

  private static void assertFullText(XmlIndex index) throws IOException {
    assertEquals(1, index.count("//a:p[. contains text 'sundial standing beside']", CONTEXT));
    assertEquals(0, index.count("//a:p[. contains text '1434' ftor 'sun']", CONTEXT));
    assertEquals(List.of("서울"), texts(index, "//a:place[@motto contains text 'mountain']"));
    assertEquals(428, index.count("//row[. contains text 'reading 5']"));
    assertEquals(List.of("Interlude"), texts(index, "//chapter[. contains text 'interlude']"));
  }

  private static void assertLabels(XmlIndex index) throws IOException {
    assertEquals(List.of("1.11", "1.1110", "1.111"), select(index, "/book/*", XmlHit::label));
    assertEquals(List.of("1.1", "1.2", "1.3"), select(index, "/book/*", XmlHit::dewey));
    try (XmlSnapshot snapshot = index.snapshot()) {
      BytesRef word = new BytesRef("interlud");
      PostingsEnum postings =
          MultiTerms.getTermPostingsEnum(
              snapshot.lucene().getIndexReader(), XmlIndex.XML_FIELD, word, PostingsEnum.PAYLOADS);
      assertEquals("book", snapshot.name(postings.nextDoc()));
      postings.nextPosition();
      assertEquals(
          Optional.of(Label.parse("1.1110")),
          XmlPayload.decode(word, postings.getPayload(), LabelKind.FXE).label());
    }
  }

  private static List<String> texts(XmlIndex index, String xpath) throws IOException {
    return select(index, xpath, XmlHit::text);
  }

  private static List<String> select(XmlIndex index, String xpath, Function<XmlHit, Object> part)
      throws IOException {
    List<String> found = new ArrayList<>();
    for (XmlHit hit : index.select(xpath, CONTEXT)) {
      found.add(part.apply(hit).toString());
    }
    return found;
  }
}
