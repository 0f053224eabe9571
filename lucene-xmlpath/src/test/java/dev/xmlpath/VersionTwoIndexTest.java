package dev.xmlpath;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlIndex.Storage;
import dev.xmlpath.analysis.XmlPayload;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.label.Label;
import dev.xmlpath.label.LabelKind;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Indexes that format version 2 wrote on Lucene 9.12 must open whole, on every Lucene. */
class VersionTwoIndexTest {
  private static final String TARGET = "xmlpath.writeIndexes";
  private static final XPathContext CONTEXT =
      XPathContext.DEFAULT.withNamespaces(Map.of("a", "urn:atlas"));

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void opensAnswersAndMerges(Storage storage) throws IOException {
    CommittedIndexes.unzip(2, storage, folder);
    try (XmlIndex index = XmlIndex.open(folder)) {
      assertEquals(storage, index.storage());
      assertEquals(2, index.check().deleted(), "the removed one, and the book before its edit");
      assertAnswers(index);
      try (XmlBatch batch = index.batch()) {
        batch.add("new", XmlTree.parse("<new>streams</new>"));
        batch.writer().forceMerge(1);
        batch.commit();
      }
      assertEquals(1, index.check().segments());
      assertEquals(1, index.count("/new[. contains text 'stream']"));
      assertAnswers(index);
    }
  }

  @ParameterizedTest
  @EnumSource
  @EnabledIfSystemProperty(named = TARGET, matches = ".+")
  void writesTheIndexes(Storage storage) throws IOException {
    VersionTwoIndex.write(folder, storage);
    try (XmlIndex index = XmlIndex.open(folder)) {
      assertAnswers(index);
    }
    CommittedIndexes.zip(2, storage, folder, Path.of(System.getProperty(TARGET)));
  }

  private static void assertAnswers(XmlIndex index) throws IOException {
    for (Map.Entry<String, String> document : VersionTwoIndex.documents().entrySet()) {
      assertEquals(document.getValue(), index.get(document.getKey()).orElseThrow().toXml());
    }
    assertEquals(VersionTwoIndex.EDITED_BOOK, index.get("book").orElseThrow().toXml());
    assertTrue(index.get("gone").isEmpty());
    assertStructureAndValues(index);
    assertWords(index);
    assertTerms(index);
  }

  private static void assertStructureAndValues(XmlIndex index) throws IOException {
    assertEquals(2 * VersionTwoIndex.SPEECHES, index.count("/sp/l"));
    assertEquals(201, index.count("/sp/dense"));
    assertEquals(
        List.of("speech1", "speech100", "speech121", "speech16"),
        select(index, "/sp[sparse][dense]", XmlHit::document).subList(0, 4));
    assertEquals(VersionOneIndex.ROWS, index.count("//table/row"));
    assertEquals(80, index.count("/sp[@who = '#speaker3 of the chorus, who stands aside']"));
    assertEquals(List.of("/names[1]/y199[1]"), select(index, "//*[@yb199]", XmlHit::path));
    assertEquals(List.of("/long[1]/w[199]"), select(index, "//w[last() - 1]", XmlHit::path));
    assertEquals(List.of("Lima"), select(index, "//a:place[@g:lat < 0]", XmlHit::text));
    assertEquals(List.of("서울"), select(index, "id('seoul')", XmlHit::text));
    assertEquals(List.of("1.1", "1.110", "1.11"), select(index, "/book/*", XmlHit::label));
  }

  private static void assertWords(XmlIndex index) throws IOException {
    assertEquals("tei", index.options().markup());
    assertEquals(1, index.count("//a:p[. contains text 'sundial standing beside']", CONTEXT));
    assertEquals(1, index.count("/menu[. contains text 'cafe creme']"));
    assertEquals(1, index.count("//gloss[. contains text 'black']"));
    assertEquals(VersionTwoIndex.SPEECHES, index.count("//l[. contains text 'uber']"));
    assertEquals(
        List.of("speech123"), select(index, "//l[. contains text '123']", XmlHit::document));
    assertEquals(200, index.count("//w[. contains text 'several chunks']"));
    try (XmlSnapshot snapshot = index.snapshot()) {
      Query gulls = XmlPathQuery.parse(XmlIndex.XML_FIELD, "//l[. contains text 'gull']");
      assertEquals("speech77", snapshot.name(snapshot.lucene().search(gulls, 1).scoreDocs[0].doc));
    }
  }

  private static void assertTerms(XmlIndex index) throws IOException {
    BytesRef adapted =
        XmlTerms.segment(
            Stream.of("menu", "gloss", "i").map(name -> new Name(false, "", name)).toList());
    BytesRef word = new BytesRef("321");
    try (XmlSnapshot snapshot = index.snapshot()) {
      assertEquals(
          1, snapshot.lucene().count(new TermQuery(new Term(XmlIndex.XML_FIELD, adapted))));
      PostingsEnum postings =
          MultiTerms.getTermPostingsEnum(
              snapshot.lucene().getIndexReader(), XmlIndex.XML_FIELD, word, PostingsEnum.PAYLOADS);
      assertEquals("speech321", snapshot.name(postings.nextDoc()));
      postings.nextPosition();
      assertEquals(
          Optional.of(Label.parse("1.11")),
          XmlPayload.decode(word, postings.getPayload(), LabelKind.FXE).label());
    }
  }

  private static List<String> select(XmlIndex index, String xpath, Function<XmlHit, Object> part)
      throws IOException {
    try (Stream<XmlHit> hits = index.stream(xpath, CONTEXT)) {
      return hits.map(hit -> part.apply(hit).toString()).toList();
    }
  }
}
