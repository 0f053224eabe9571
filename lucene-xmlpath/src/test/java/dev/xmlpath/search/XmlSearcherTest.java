package dev.xmlpath.search;

import static dev.xmlpath.search.Indexed.FIELD;
import static dev.xmlpath.search.Indexed.hits;
import static dev.xmlpath.search.Indexed.query;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.analysis.XmlAnalyzer;
import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.codecs.XmlPathCodecs;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;

class XmlSearcherTest {

  @Test
  void joinsAnIndexThatHasOtherFieldsAndOlderSegments() throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
        writer.addDocument(book("novel", 1900, null));
        writer.commit();
        writer.addDocument(book("novel", 1901, "<b><by>Ann</by></b>"));
      }
      IndexWriterConfig config = new IndexWriterConfig().setMergePolicy(new LogDocMergePolicy());
      config.setCodec(XmlPathCodecs.forFields(config.getCodec(), Set.of(FIELD)));
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        writer.addDocument(book("novel", 1950, "<b><by>Ann</by></b>"));
        writer.addDocument(book("poem", 1902, "<b><by>Ann</by></b>"));
        writer.addDocument(book("novel", 1903, "<b><by>Bo</by></b>"));
        writer.addDocument(book("novel", 1904, "<b><by>Bo</by><by>Ann</by></b>"));
        for (int round = 0; round < 2; round++, writer.forceMerge(1)) {
          try (DirectoryReader reader = DirectoryReader.open(writer)) {
            IndexSearcher searcher = new IndexSearcher(reader);
            BooleanQuery.Builder all =
                new BooleanQuery.Builder()
                    .add(new TermQuery(new Term("genre", "novel")), BooleanClause.Occur.MUST)
                    .add(IntPoint.newRangeQuery("year", 1900, 1910), BooleanClause.Occur.FILTER);
            XmlPathQuery ann = query("/b/by[. = 'Ann']");
            assertEquals(
                List.of("1 /b[1]/by[1]", "5 /b[1]/by[2]"),
                hits(new XmlSearcher(searcher).select(ann, all.build())));
            TopDocs top = searcher.search(all.add(ann, BooleanClause.Occur.MUST).build(), 10);
            assertArrayEquals(
                new int[] {1, 5}, Arrays.stream(top.scoreDocs).mapToInt(hit -> hit.doc).toArray());
            assertEquals(
                5, searcher.count(query("not(//x)")), "a document without XML never matches");
          }
        }
      }
    }
  }

  private static Document book(String genre, int year, String xml) {
    Document document = new Document();
    document.add(new StringField("genre", genre, Field.Store.NO));
    document.add(new IntPoint("year", year));
    if (xml != null) {
      document.add(new XmlField(FIELD, XmlTree.parse(xml)));
    }
    return document;
  }

  @Test
  void aHitKnowsItsPlaceAndStaysGood() throws IOException {
    try (Indexed index =
        new Indexed("<r xmlns:p='urn:p'>x<a/><p:b k='1'>y<i>z</i></p:b></r>", "<r><b/></r>")) {
      NodeCursor cursor = index.xml.select(query("//*:b"));
      assertTrue(cursor.next());
      NodeHit hit = cursor.hit();
      assertTrue(cursor.next());
      assertEquals("<b/>", cursor.hit().xml());
      assertFalse(cursor.next());
      assertFalse(cursor.next());
      assertEquals(NodeKind.ELEMENT, hit.kind());
      assertEquals("/r[1]/Q{urn:p}b[1]", hit.path());
      assertEquals("1.111", hit.label().toString());
      assertEquals("1.2", hit.dewey().toString());
      assertEquals("yz", hit.text());
      assertEquals("<p:b xmlns:p=\"urn:p\" k=\"1\">y<i>z</i></p:b>", hit.xml());
      assertEquals(
          List.of("0 /r[1]/Q{urn:p}b[1]"), hits(index.xml.select(query("by-label('1.111')"))));
      assertEquals("1.111", index.xml.evaluate(query("label(//*:b)"), 0));
    }
  }

  @Test
  void matchesAreTheWordPositionsOfTheNodes() throws IOException {
    try (Indexed index = new Indexed("<r>one <a>two three</a> four <a>five</a></r>")) {
      Weight weight = index.searcher.createWeight(query("//a"), ScoreMode.COMPLETE_NO_SCORES, 1);
      MatchesIterator matches = weight.matches(index.reader.leaves().get(0), 0).getMatches(FIELD);
      List<String> spans = new ArrayList<>();
      while (matches.next()) {
        spans.add(matches.startPosition() + "-" + matches.endPosition());
      }
      assertEquals(List.of("1-2", "4-4"), spans);
    }
  }

  @Test
  void namesLimitAQuery() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer =
            new IndexWriter(
                directory, new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE))) {
      for (String name :
          List.of("p/a.xml", "p/a.xml#12", "p/a.xml#x", "p/a.xml2", "pp/a.xml", "p/q/b.xml")) {
        writer.addDocument(
            List.of(
                new StringField("name", name, Field.Store.NO),
                new XmlField(FIELD, XmlTree.parse("<r/>"))));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        XmlSearcher xml = new XmlSearcher(new IndexSearcher(reader));
        XPathContext context = XPathContext.DEFAULT.withNameField("name");
        assertEquals(
            List.of("0 /r[1]", "1 /r[1]"),
            hits(xml.select(XmlPathQuery.parse(FIELD, "doc('p/a.xml')/r", context))));
        assertEquals(5, xml.count(XmlPathQuery.parse(FIELD, "collection('p')//r", context)));
        assertEquals(0, xml.count(XmlPathQuery.parse(FIELD, "doc('p')//r", context)));
        ValueCursor values =
            xml.evaluate(
                XmlPathQuery.parse(FIELD, "count(doc('p/a.xml')/r)", context),
                new int[] {5, 1, 2, 0});
        for (int doc : new int[] {1, 0}) {
          assertTrue(values.next());
          assertEquals(doc, values.doc());
          assertEquals(1.0, values.value());
        }
        assertFalse(values.next());
      }
      writer.deleteDocuments(new Term("name", "p/a.xml#12"));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        XmlSearcher xml = new XmlSearcher(new IndexSearcher(reader));
        assertEquals(
            List.of("2 /r[1]", "0 /r[1]"), hits(xml.select(query("/r"), new int[] {2, 1, 0})));
      }
    }
  }

  @Test
  void aTimeoutStopsAnEvaluationAndLeavesNothingBehind() throws IOException {
    try (Indexed index =
        new Indexed("<r>" + ("<a>" + "x".repeat(60) + "</a>").repeat(3000) + "</r>")) {
      for (String slow :
          List.of(
              "//a[sum(following::a/following::a) = 0]", "//a[matches(., '(x+x+)+(x+)+\\1y')]")) {
        AtomicInteger polls = new AtomicInteger();
        QueryTimeout soon = () -> polls.incrementAndGet() > 20;
        assertThrows(
            XPathTimeoutException.class, () -> index.xml.count(query(slow).withTimeout(soon)));
        polls.set(0);
        IndexSearcher timed = new IndexSearcher(index.reader);
        timed.setTimeout(soon);
        assertThrows(XPathTimeoutException.class, () -> timed.search(query(slow), 1));
      }
      assertEquals(2999, index.xml.count(query("//a[following-sibling::a]")));
    }
  }

  @Test
  void anOperandKeepsItsTimeout() throws IOException {
    try (Indexed index = new Indexed("<r><a><b/></a></r>")) {
      NodeQuery late = query("//a").withTimeout(() -> true);
      NodeQuery other = query("//b");
      for (NodeQuery combined :
          List.of(
              NodeSetQuery.or(other, late),
              NodeSetQuery.andNot(other, NodeSetQuery.and(late, other)),
              new StructuralJoinQuery(
                  late, StructuralJoinQuery.Below.CHILD, other, StructuralJoinQuery.Keep.LOWER))) {
        assertThrows(XPathTimeoutException.class, () -> index.xml.count(combined));
        assertThrows(XPathTimeoutException.class, () -> index.searcher.search(combined, 1));
      }
    }
  }

  @Test
  void aFieldWithoutPositionsIsRefused() throws IOException {
    FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
    type.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(new XmlAnalyzer()))) {
      writer.addDocument(List.of(new Field(FIELD, "<r/>", type)));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        Exception refusal =
            assertThrows(
                IllegalStateException.class, () -> new IndexSearcher(reader).count(query("/r")));
        assertTrue(refusal.getMessage().contains("without positions"), refusal.getMessage());
      }
    }
  }

  @Test
  void hintsExplainUnknownNames() throws IOException {
    try (Indexed index =
        new Indexed(
            "<TEI xmlns='urn:t' xmlns:x='urn:1' xmlns:y='urn:y'/>",
            "<play xmlns:x='urn:2' act='1'/>")) {
      assertEquals(Map.of("y", "urn:y"), index.xml.namespaces(FIELD));
      assertEquals(
          List.of(
              "TEI exists only in the namespace urn:t; ask for *:TEI or Q{urn:t}TEI",
              "no document has an element paly; did you mean play?",
              "no document has an element act; did you mean @act?"),
          index.xml.hints(query("//TEI | //paly[act] | /play")));
    }
  }
}
