package dev.xmlpath.fulltext;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.search.ScoredHit;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.search.similarities.ClassicSimilarity;
import org.apache.lucene.search.similarities.LMJelinekMercerSimilarity;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.util.QueryBuilder;
import org.junit.jupiter.api.Test;

class RankingTest {

  private static final List<String> TEXTS =
      List.of("gold", "gold gold and silver", "silver spoon and a long tail", "lead", "old gold");

  private static final String FIRST =
      "<r><s n='gold'><l>gold</l><l>lead</l></s><s><l>gold gold and silver</l></s></r>";
  private static final String SECOND =
      "<r><s n='old gold'><l>silver spoon and a long tail</l><l>old gold</l></s></r>";

  private static List<Float> scores(Texts texts, String xpath) throws IOException {
    return texts.xml().top(texts.query(xpath), 100).stream().map(ScoredHit::score).toList();
  }

  private static float best(Texts texts, String xpath) throws IOException {
    return scores(texts, xpath).get(0);
  }

  @Test
  void elementsScoreAsLuceneScoresDocuments() throws IOException {
    IndexSearcher plain;
    try (IndexWriter writer = Texts.writer()) {
      for (String text : TEXTS) {
        writer.addDocument(List.of(new TextField("f", text, Field.Store.NO)));
      }
      plain = new IndexSearcher(DirectoryReader.open(writer));
    }
    Query words =
        new QueryBuilder(XmlOptions.defaults().wordAnalyzer())
            .createBooleanQuery("f", "gold silver");
    String nested =
        "<r><d>" + String.join("</d><d>", TEXTS).replace("gold", "<b><i>gold</i></b>") + "</d></r>";
    String attributes = "<r><e t='" + String.join("'/><e t='", TEXTS) + "'/></r>";
    for (Similarity similarity :
        List.of(
            new BM25Similarity(), new ClassicSimilarity(), new LMJelinekMercerSimilarity(0.5f))) {
      plain.setSimilarity(similarity);
      List<Float> expected = new ArrayList<>();
      for (ScoreDoc each : plain.search(words, 10).scoreDocs) {
        expected.add(each.score);
      }
      Texts texts = Texts.of(FIRST, Texts.FLUSH, SECOND, nested, attributes);
      texts.lucene().setSimilarity(similarity);
      for (String searched : List.of("//l[.", "//d[.", "//e[@t", "//l[text()")) {
        assertEquals(expected, scores(texts, searched + " contains text 'gold silver' any word]"));
      }
    }
  }

  @Test
  void scoresIgnorePredicatesFiltersSegmentsAndDeletedDocuments() throws IOException {
    String xpath = "//l[. contains text 'old gold' ftor 'silver']";
    Texts texts = Texts.of(FIRST, SECOND);
    List<Float> expected = scores(texts, xpath);
    assertEquals(expected.subList(0, 1), scores(texts, xpath + "[. = 'old gold']"));
    Query second = texts.query("//s[@n = 'old gold']");
    assertEquals(expected.get(0), texts.xml().top(texts.query(xpath), second, 1).get(0).score());
    try (IndexWriter writer = Texts.writer()) {
      for (String xml : List.of(FIRST, "<l>silver old gold</l>", SECOND)) {
        writer.addDocument(
            List.of(
                new XmlField(Texts.FIELD, XmlTree.parse(xml)),
                new StringField("id", xml, Field.Store.NO)));
        if (!xml.equals(FIRST)) {
          writer.flush();
        }
      }
      writer.deleteDocuments(new Term("id", "<l>silver old gold</l>"));
      Texts split = new Texts(new IndexSearcher(DirectoryReader.open(writer)), texts.options());
      assertEquals(expected, scores(split, xpath));
    }
  }

  @Test
  void scoresAddUpOverWordsPredicatesAndSteps() throws IOException {
    Texts texts = Texts.of(FIRST, SECOND);
    float gold = best(texts, "//l[. contains text 'gold'][. = 'old gold']");
    float old = best(texts, "//l[. contains text 'old']");
    float name = best(texts, "//s[@n contains text 'old']");
    assertEquals(
        gold + 3 * old, best(texts, "//l[. contains text 'gold' ftand 'old' weight {3}]"), 1e-6);
    assertEquals(
        gold + old, best(texts, "//l[. contains text 'gold' and . contains text 'old']"), 1e-6);
    assertEquals(old, best(texts, "//l[. contains text 'old' or (. contains text 'gold' and @x)]"));
    assertEquals(old, best(texts, "//l[. contains text 'old' ftor ('gold' ftand 'absent')]"));
    assertEquals(
        List.of(name + old), scores(texts, "//s[@n contains text 'old']/l[. contains text 'old']"));
    assertEquals(List.of(old, old), scores(texts, "//s[l contains text 'old']/l"));
    assertEquals(List.of(old), scores(texts, "(//l[. contains text 'old']/..)[1]"));
    assertEquals(
        List.of(old, 0f), scores(texts, "//s[l[. contains text 'old']] | //l[. = 'lead']"));
    assertTrue(best(texts, "//l[normalize-space() contains text 'old']") > 0);
    assertEquals(List.of(0f), scores(texts, "//s[not(. contains text 'silver')]"));
  }

  @Test
  void aDocumentScoresAsItsBestNodeAndExplainsIt() throws IOException {
    Texts texts = Texts.of(FIRST, Texts.FLUSH, SECOND);
    XmlPathQuery query = texts.query("//l[. contains text 'gold' ftor 'silver']");
    ScoredHit best = texts.xml().top(query, 1).get(0);
    ScoreDoc top = texts.lucene().search(new BoostQuery(query, 2), 1).scoreDocs[0];
    assertEquals(List.of(0, 2 * best.score()), List.of(top.doc, top.score));
    String explanation = texts.lucene().explain(query, 0).toString();
    assertTrue(
        explanation.contains("/r[1]/s[2]/l[1] (4 words, among all l elements), sum of:"),
        explanation);
    assertTrue(explanation.contains("'silver', product of:"), explanation);
    List<ScoredHit> each = texts.xml().topOfEach(query, new int[] {1, 0}, 1);
    assertEquals(List.of(1, 0), each.stream().map(one -> one.hit().doc()).toList());
    assertEquals(best.toString(), each.get(1).toString());
    XmlPathQuery truth = texts.query("//l contains text 'gold' ftor 'silver'");
    assertEquals(best.score(), texts.lucene().search(truth, 1).scoreDocs[0].score);
  }
}
