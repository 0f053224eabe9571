package dev.xmlpath.explore;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.oracle.RandomDocuments;
import dev.xmlpath.oracle.RandomIndex;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xpath.XPathException;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.search.IndexSearcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XmlExplorerTest {
  private static RandomIndex index(XmlOptions options, String... documents) throws IOException {
    return new RandomIndex(1, List.of(documents), options);
  }

  private static XmlExplorer explorer(RandomIndex index) {
    return new XmlExplorer(index.newSearcher(), RandomIndex.FIELD);
  }

  private static XmlPathQuery query(String xpath) {
    return XmlPathQuery.parse(RandomIndex.FIELD, xpath);
  }

  private static List<String> rows(XmlExplorer explorer, WordSlice slice) throws IOException {
    List<String> rows = new ArrayList<>();
    for (WordCursor cursor = explorer.words(slice); cursor.next(); ) {
      rows.add(cursor.path() + " " + cursor.word() + " " + cursor.count());
    }
    return rows;
  }

  @Test
  void wordIsAnalyzedInEachLanguage() throws IOException {
    XmlOptions options = XmlOptions.defaults().withAnalyzer("english,de=german").withInline("i");
    try (RandomIndex index = index(options, "<a>crowns <i xml:lang='de'>Häuser</i> crowned</a>")) {
      XmlExplorer explorer = explorer(index);
      assertEquals(List.of("/a crown 2", "/a/i haus 1"), rows(explorer, WordSlice.ALL));
      assertEquals(List.of("/a crown 2"), rows(explorer, WordSlice.ALL.withWord("Crowning")));
      assertEquals(List.of("/a/i haus 1"), rows(explorer, WordSlice.ALL.withWord("Häusern")));
      assertEquals(List.of("/a crown 2"), rows(explorer, WordSlice.ALL.withPath(query("/a"))));
      assertEquals(List.of(), rows(explorer, WordSlice.ALL.withWord("")));
    }
  }

  @Test
  void ownAnalyzerMustBeGiven() throws IOException {
    try (Analyzer analyzer = new WhitespaceAnalyzer()) {
      XmlOptions options = XmlOptions.defaults().withAnalyzer("mine", analyzer);
      try (RandomIndex index = index(options, "<a>C++ C++</a>")) {
        assertEquals(
            List.of("/a C++ 2"), rows(explorer(index).withOptions(options), WordSlice.ALL));
        XPathException e =
            assertThrows(XPathException.class, () -> rows(explorer(index), WordSlice.ALL));
        assertTrue(e.getMessage().contains("'mine'"), e.getMessage());
      }
    }
  }

  @Test
  void deepAndWideDocuments() throws IOException {
    String xml = "<deep>".repeat(999) + "<w>x</w>".repeat(3000) + "</deep>".repeat(999);
    try (RandomIndex index = index(XmlOptions.defaults(), xml)) {
      String path = "/deep".repeat(999) + "/w";
      assertEquals(new PathStats(path, "w", 1000, 3000, 1, 3000), explorer(index).paths().get(999));
      assertEquals(List.of(path + " x 3000"), rows(explorer(index), WordSlice.ALL.withWord("x")));
    }
  }

  @Test
  void hitsOfEveryKindHaveAPath() throws IOException {
    try (RandomIndex index = index(XmlOptions.defaults(), "<a>x<!---->y<?p?></a>")) {
      assertEquals(
          List.of(
              new Facet("/a/text()", 2),
              new Facet("/", 1),
              new Facet("/a/comment()", 1),
              new Facet("/a/namespace::*", 1),
              new Facet("/a/processing-instruction(p)", 1)),
          explorer(index).hitsByPath(query("/ | /a/node() | /a/namespace::*")));
      assertEquals(
          List.of(new Facet("xml", 1)),
          explorer(index).topValues(query("//namespace::*"), query("name()"), 5));
      assertThrows(
          XPathException.class,
          () -> rows(explorer(index), WordSlice.ALL.withPath(query("//text()"))));
    }
  }

  @Test
  void emptyIndexHasNothing() throws IOException {
    XmlExplorer explorer = new XmlExplorer(new MultiReader(), "xml");
    assertEquals(List.of(), explorer.paths());
    assertEquals(List.of(), explorer.clusters());
    assertEquals(List.of(), rows(explorer, WordSlice.ALL.withWord("x")));
  }

  @Test
  void timeoutThrows() throws IOException {
    try (RandomIndex index = index(XmlOptions.defaults(), "<a>x</a>")) {
      IndexSearcher searcher = index.newSearcher();
      searcher.setTimeout(() -> true);
      XmlExplorer explorer = new XmlExplorer(searcher, RandomIndex.FIELD);
      assertThrows(XPathTimeoutException.class, explorer::paths);
      assertThrows(XPathTimeoutException.class, explorer::clusters);
      assertThrows(XPathTimeoutException.class, () -> rows(explorer, WordSlice.ALL));
    }
  }

  @Test
  void hintsSayWhereANameIs() throws IOException {
    try (RandomIndex index =
        index(XmlOptions.defaults(), "<play><act n='1'><scene/></act></play>")) {
      XmlSearcher xml = new XmlSearcher(index.newSearcher());
      assertEquals(
          List.of("scene never occurs right below play; did you mean /play/act/scene?"),
          xml.hints(query("//play/scene")));
      assertEquals(
          List.of("act is never the root element; did you mean /play/act?"),
          xml.hints(query("/act/scene")));
      assertEquals(
          List.of("no document has an element *:scnee; did you mean scene?"),
          xml.hints(query("//*:scnee")));
      assertEquals(List.of(), xml.hints(query("/play//scene[../@n = 2] | //act/@n | //*:act")));
    }
  }

  @Test
  void clustersIgnoreOrderAndSegments() throws IOException {
    long seed = Long.getLong("xmlpath.seed", System.nanoTime());
    Random random = new Random(seed);
    List<String> texts =
        new ArrayList<>(
            Stream.generate(() -> RandomDocuments.document(random, 6).toString())
                .limit(60)
                .toList());
    Set<List<List<Set<String>>>> outcomes = new HashSet<>();
    for (int round = 0; round < 3; round++) {
      Collections.shuffle(texts, random);
      try (RandomIndex index = new RandomIndex(random.nextLong(), texts, XmlOptions.defaults())) {
        List<List<Set<String>>> outcome = new ArrayList<>();
        for (Cluster cluster : explorer(index).clusters()) {
          List<String> members =
              cluster.docs().stream().map(doc -> texts.get(index.sources().get(doc))).toList();
          outcome.add(List.of(Set.copyOf(cluster.centre()), Set.copyOf(members)));
        }
        outcomes.add(outcome);
      }
    }
    assertEquals(1, outcomes.size(), "-Dxmlpath.seed=" + seed);
  }

  @Test
  void threeCorporaGiveAHandfulOfUnmixedClusters(@TempDir Path folder) throws IOException {
    String shared = System.getProperty("xmlpath.shared", "");
    assumeTrue(!shared.isEmpty(), "xmlpath.shared is not set");
    try (XmlIndex index = XmlIndex.open(folder)) {
      for (String corpus : List.of("shakespeare", "gerdracor", "plos")) {
        index.add(Path.of(shared, "data", corpus));
      }
      try (XmlSnapshot snapshot = index.snapshot()) {
        List<Cluster> clusters = snapshot.explorer().clusters();
        assertTrue(clusters.size() >= 3 && clusters.size() <= 8, clusters.size() + " clusters");
        for (Cluster cluster : clusters) {
          Set<Path> corpora = new HashSet<>();
          for (int doc : cluster.docs()) {
            corpora.add(Path.of(snapshot.name(doc)).getParent());
          }
          assertEquals(1, corpora.size(), corpora.toString());
        }
      }
    }
  }
}
