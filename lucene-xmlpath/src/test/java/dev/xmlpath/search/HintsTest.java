package dev.xmlpath.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.SegmentSet;
import dev.xmlpath.label.LabelKind;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Why a query found nothing, or less than was meant. */
class HintsTest {
  private static final String TEI = "http://www.tei-c.org/ns/1.0";

  private static void assertHint(Indexed index, String xpath, String expected) throws IOException {
    List<String> hints = index.xml.hints(Indexed.query(xpath));
    assertTrue(hints.stream().anyMatch(hint -> hint.contains(expected)), xpath + ": " + hints);
  }

  private static void assertNoHint(Indexed index, String... xpaths) throws IOException {
    for (String xpath : xpaths) {
      assertEquals(List.of(), index.xml.hints(Indexed.query(xpath)), xpath);
    }
  }

  private static String search(String selection) {
    return "//p[. contains text " + selection + "]";
  }

  @Test
  void otherSpellings() throws IOException {
    try (Indexed index = new Indexed("<r><p t='Dvořák'>Bartók, Bartók</p><p>Bartok lamp</p></r>")) {
      assertEquals(
          List.of(
              "beside 'bartok' (1), the index has 'bartók' (2); add 'using diacritics insensitive' to find them too"),
          index.xml.cautions(Indexed.query(search("'Bartok'"))));
      assertHint(index, "//p[@t contains text 'dvorak']", "'dvořák' (1)");
      assertHint(index, search("'lamb'"), "no text has the word 'lamb'; the index has 'lamp' (1)");
      assertNoHint(
          index,
          search("'lamp'"),
          search("'Bartok' using diacritics insensitive"),
          search("'Bartok' using diacritics sensitive"));
    }
    Marker old = new Marker(1, "standard", Set.of(), Set.of(), LabelKind.FXE, SegmentSet.of(2));
    try (Indexed index = new Indexed(XmlOptions.of(old), "<p>Secretary’s</p>")) {
      assertHint(index, search("\"Secretary's\""), "reindex");
    }
  }

  @Test
  void wildcardsStemsAndSkippedElements() throws IOException {
    XmlOptions options = XmlOptions.defaults().withAnalyzer("english").withSkipped("fn");
    try (Indexed index = new Indexed(options, "<p>running lamps<fn>built</fn></p>")) {
      assertHint(index, search("'lamp*'"), "write 'lamp.*' using wildcards");
      assertHint(
          index, search("'l?mp *ing' using wildcards"), "write 'l.mp .*ing' using wildcards");
      assertHint(index, search("'lamp.*'"), "write 'lamp.*' using wildcards");
      assertHint(index, search("'runni.*' using wildcards"), "stems");
      assertHint(index, search("'to be'"), "only stop words");
      assertHint(index, "//fn[. contains text 'built']", "no words of fn (--skip)");
      assertHint(index, search("'built'"), "no words of fn (--skip)");
      assertNoHint(index, search("'running lamps?'"));
    }
  }

  @Test
  void datesFieldsAndTotals() throws IOException {
    try (Indexed index = new Indexed("<r><d w='1851-03-04' n='1900'/><d w='1870'/></r>", "<d/>")) {
      assertHint(index, "//d[@w > '1850-01-01']", "write @w gt '1850-01-01'");
      assertHint(
          index,
          "//d[1860 >= @w]",
          "'1851-03-04' is none; for dates and other strings write @w le '1860'");
      assertHint(index, "count(//d)", "the total is 3");
      assertNoHint(index, "//d[@n > 1850]", "//d[@w gt '1850']");
      assertEquals(
          List.of("no document has XML in the field \"xlm\"; did you mean \"xml\"?"),
          index.xml.hints(XmlPathQuery.parse("xlm", "//d")));
    }
  }

  @Test
  void documentsAndWellKnownNamespaces() throws IOException {
    try (XmlIndex index = XmlIndex.inMemory()) {
      index.add(
          "plays/faust.xml", XmlTree.parse("<TEI xmlns='" + TEI + "'><p>S<hi>O</hi></p></TEI>"));
      index.add(
          "b", XmlTree.parse("<svg xmlns='http://www.w3.org/2000/svg' xmlns:svg='urn:own'/>"));
      assertEquals(1, index.count("//tei:p"));
      assertEquals(
          0, index.count("//tei:p", XPathContext.DEFAULT.withNamespace("tei", "urn:other")));
      try (XmlSnapshot snapshot = index.snapshot()) {
        XmlSearcher searcher = snapshot.searcher();
        assertEquals(Map.of("tei", TEI, "svg", "urn:own"), searcher.namespaces(XmlIndex.XML_FIELD));
        assertEquals(
            List.of("no document has the name 'faust.xml'; did you mean doc('plays/faust.xml')?"),
            searcher.hints(snapshot.parse("doc('faust.xml')//tei:p")));
        assertEquals(List.of(), searcher.hints(snapshot.parse("collection('plays')//tei:p")));
        assertTrue(searcher.hints(snapshot.parse("count(//p)")).get(0).endsWith("or tei:p"));
        assertTrue(
            searcher
                .hints(snapshot.parse("//tei:p[. contains text 'so']"))
                .toString()
                .contains("--markup tei"));
      }
    }
  }
}
