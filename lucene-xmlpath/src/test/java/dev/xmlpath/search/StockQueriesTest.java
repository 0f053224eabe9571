package dev.xmlpath.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.search.PassageHighlighter.Passage;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;

/** Scores and highlights where Lucene's own queries meet an XML field. */
class StockQueriesTest {
  private static final XmlOptions OPTIONS =
      XmlOptions.defaults().withInline("b", "note", "del").withAside("note").withSkipped("del");

  /** Each document has its XML in {@code body}, and what is left without tags in {@code text}. */
  private static IndexSearcher index(String... documents) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    IndexWriterConfig config = new IndexWriterConfig().setMaxBufferedDocs(2);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (String xml : documents) {
        writer.addDocument(
            List.of(
                new XmlField("body", XmlTree.parse(xml), OPTIONS),
                new TextField("text", xml.replaceAll("<[^>]*>", " ").strip(), Field.Store.YES)));
      }
      writer.addDocument(List.of());
    }
    return new IndexSearcher(DirectoryReader.open(directory));
  }

  private static Query word(String field, String word) {
    return new TermQuery(new Term(field, word));
  }

  private static Query both(Query first, Occur occur, Query second) {
    return new BooleanQuery.Builder().add(first, Occur.MUST).add(second, occur).build();
  }

  private static List<String> scores(IndexSearcher searcher, Query query) throws IOException {
    return Arrays.stream(searcher.search(query, 10).scoreDocs)
        .map(hit -> hit.doc + ":" + hit.score)
        .toList();
  }

  @Test
  void theSimilarityScoresWordsAsOnATextFieldAndLeavesXPathAlone() throws IOException {
    IndexSearcher searcher =
        index(
            "<r><p k='a b c'>oak</p><e/><e/><e/></r>",
            "<r><p>oak oak elm ash yew fir</p></r>",
            "<r><p>elm</p><p>oak ash</p></r>");
    Query xpath = XmlPathQuery.parse("body", "//p[. contains text 'oak']");
    List<String> byNodes = scores(searcher, xpath);
    List<String> onText = scores(searcher, word("text", "oak"));
    assertNotEquals(onText, scores(searcher, word("body", "oak")));

    searcher.setSimilarity(
        new XmlSimilarity(searcher.getSimilarity(), searcher.getIndexReader(), "body"::equals));
    assertEquals(onText, scores(searcher, word("body", "oak")));
    assertEquals(onText, scores(searcher, word("text", "oak")));
    assertEquals(
        scores(searcher, new PhraseQuery("text", "oak", "ash")),
        scores(searcher, new PhraseQuery("body", "oak", "ash")));
    assertEquals(byNodes, scores(searcher, xpath));
  }

  private static List<String> passages(String xml, Query query, int count, int length)
      throws IOException {
    return html(
        new PassageHighlighter(index(xml), query, "body", OPTIONS).passages(0, count, length));
  }

  private static List<String> html(List<Passage> passages) {
    return passages.stream().map(passage -> passage.html("[", "]")).toList();
  }

  @Test
  void passagesMarkWhatEachKindOfClauseMatches() throws IOException {
    String xml = "<r><title>Title</title>\n  <p>a <b>sun</b>dial &lt;&amp;\"' a sun</p></r>";
    String rest = " &lt;&amp;&quot;&#39; a ";
    assertEquals(
        List.of("[Title] a sundial" + rest + "sun"), passages(xml, word("body", "title"), 1, 99));
    assertEquals(
        List.of("Title a [sundial]" + rest + "[sun]"),
        passages(xml, new PrefixQuery(new Term("body", "sun")), 1, 99));
    assertEquals(
        List.of("Title a [sundial]" + rest + "sun"),
        passages(xml, new FuzzyQuery(new Term("body", "sundail")), 1, 99));
    assertEquals(
        List.of("[Title a] sundial" + rest + "sun"),
        passages(xml, new PhraseQuery("body", "title", "a"), 1, 99));
    Query xpath = XmlPathQuery.parse("body", "/r[p contains text 'a sun']/title");
    assertEquals(
        List.of("Title a sundial &lt;&amp;&quot;&#39; [a sun]"),
        passages(xml, both(xpath, Occur.MUST_NOT, word("body", "title")), 1, 99));
    assertEquals(
        List.of("a [fox], then"), passages("<p>a<i>fox</i>, then</p>", word("body", "fox"), 1, 99));
    assertEquals(List.of(), passages(xml, word("text", "title"), 1, 99));
  }

  @Test
  void aPhraseIsMarkedAroundAnAsideAndAcrossWhatIsSkipped() throws IOException {
    String xml = "<p>red<note>so called</note> fox <del>ran</del>sleeps</p>";
    Query xpath = XmlPathQuery.parse("body", "/p contains text 'red fox sleeps'");
    assertEquals(List.of("[red] so called [fox sleeps]"), passages(xml, xpath, 1, 99));
    assertEquals(
        List.of("red so called [fox sleeps]"),
        passages(xml, new PhraseQuery("body", "fox", "sleeps"), 1, 99));
  }

  @Test
  void theBestPassagesComeFirstAndEndBetweenWords() throws IOException {
    String gap = " filler".repeat(9) + " ";
    String xml = "<p>oak oak oak" + gap + "oak elm" + gap + "elm</p>";
    Query query = both(word("body", "oak"), Occur.SHOULD, word("body", "elm"));
    assertEquals(
        List.of("filler [oak] [elm] filler", "[oak] [oak] [oak] filler"),
        passages(xml, query, 2, 23));
    assertEquals(3, passages(xml, query, 9, 23).size());
    assertEquals(
        List.of("😀[oak]😀"), passages("<p>😀😀😀oak😀😀😀</p>", word("body", "oak"), 1, 9));
    PassageHighlighter highlighter = new PassageHighlighter(index(xml), query, "body", OPTIONS);
    assertEquals(List.of("oak oak"), html(highlighter.opening(0, 9)));
    assertEquals(List.of(), highlighter.passages(1, 1, 99));
  }

  @Test
  void anXPathClauseLeavesTheMarksOfTheUnifiedHighlighter() throws IOException {
    IndexSearcher searcher = index("<r><p>red fox</p></r>");
    UnifiedHighlighter highlighter =
        UnifiedHighlighter.builder(searcher, OPTIONS.wordAnalyzer())
            .withFieldMatcher(field -> true)
            .build();
    for (Query query :
        List.of(
            both(word("text", "fox"), Occur.FILTER, XmlPathQuery.parse("body", "/r/p")),
            both(word("text", "fox"), Occur.MUST_NOT, XmlPathQuery.parse("body", "/r/q")))) {
      assertEquals(
          "red <b>fox</b>",
          highlighter.highlight("text", query, searcher.search(query, 1, Sort.INDEXORDER))[0]);
    }
  }
}
