package dev.xmlpath.fulltext;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.io.StringReader;
import java.text.ParseException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.core.FlattenGraphFilter;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.synonym.SolrSynonymParser;
import org.apache.lucene.analysis.synonym.SynonymGraphFilter;
import org.apache.lucene.analysis.synonym.SynonymMap;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.IndexSearcher;
import org.junit.jupiter.api.Test;

/** Search strings are read as the index's analyzer read the text. */
class AnalysisTest {

  private static final XmlOptions STANDARD = XmlOptions.defaults();
  private static final XmlOptions ENGLISH = STANDARD.withAnalyzer("english");

  private static XmlOptions custom(UnaryOperator<TokenStream> filters) {
    return STANDARD.withAnalyzer(
        "mine",
        new Analyzer() {
          @Override
          protected TokenStreamComponents createComponents(String field) {
            Tokenizer source = new StandardTokenizer();
            return new TokenStreamComponents(source, filters.apply(new LowerCaseFilter(source)));
          }
        });
  }

  private static SynonymMap synonyms(String rules) throws IOException, ParseException {
    SolrSynonymParser parser = new SolrSynonymParser(true, true, new StandardAnalyzer());
    parser.parse(new StringReader(rules));
    return parser.build();
  }

  private static void assertRefused(Texts texts, String selection, String reason) {
    String message = assertThrows(XPathException.class, () -> texts.find(selection)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void stemsMatchAndStopWordsLeaveGaps() throws IOException {
    Texts texts = Texts.lines(ENGLISH, "The Merchants of Venice", "merchant venice", "king of");
    List<String> play = List.of("The Merchants of Venice");
    assertEquals(play, texts.find("'merchant in Venice'"));
    assertEquals(List.of("merchant venice"), texts.find("'merchant venice'"));
    assertEquals(play, texts.find("'the merchant of venice' entire content"));
    assertEquals(List.of("merchant venice"), texts.find("'merchant' at start"));
    assertEquals(List.of("king of"), texts.find("'king of' at end"));
    assertEquals(List.of("king of"), texts.find("'the' ftand 'kings'"));
    assertEquals(List.of("king of"), texts.find("'the king' all words"));
    assertEquals(List.of(), texts.find("'the'"));
    assertEquals(List.of(), texts.find("'king' ftand ''"));
  }

  @Test
  void wildcardsFollowTheAnalyzer() throws IOException {
    Texts texts = Texts.lines(ENGLISH, "Daggers drawn", "well-known", "happy", "a1.5");
    assertEquals(List.of("Daggers drawn"), texts.find("'DAGG.*, dr.{2,3}' using wildcards"));
    assertEquals(List.of("well-known"), texts.find("'well-kn.+' using wildcards"));
    assertEquals(List.of("happy"), texts.find("'happy.*' using wildcards"));
    assertEquals(List.of("a1.5"), texts.find("'.1\\.5' using wildcards"));
    assertEquals(List.of(), texts.find("'dagg.*'"));
    assertRefused(texts, "'a.{2' using wildcards", ".{min,max}");
    assertRefused(texts, "'a\\' using wildcards", "backslash");
    assertRefused(texts, "'.*a.{40,40}' using wildcards", "too complex");
    Texts folded = Texts.lines(custom(ASCIIFoldingFilter::new), "Émigrés", "other");
    assertEquals(List.of("Émigrés"), folded.find("'ÉMI.*' using wildcards"));
  }

  @Test
  void aWildcardFindsAllItsWordsInDocumentsTakenInAnyOrder() throws IOException {
    String[] documents =
        IntStream.range(0, 3000)
            .mapToObj(i -> "<l t='v" + i + "'>w" + i + "</l>")
            .toArray(String[]::new);
    Texts texts = Texts.of(documents);
    assertEquals(3000, texts.find("'w.*' using wildcards").size());
    XmlPathQuery query =
        texts.query(
            "//l[@t contains text '.*7' using wildcards][. contains text 'w.*' using wildcards]");
    assertEquals(300, texts.xml().count(query));
    var cursor = texts.xml().select(query, new int[] {2997, 8, 17, 7});
    for (String expected : List.of("w2997", "w17", "w7")) {
      assertTrue(cursor.next());
      assertEquals(expected, cursor.hit().text());
    }
  }

  @Test
  void fuzzyWordsAllowAnErrorInFourLetters() throws IOException {
    Texts texts = Texts.lines(STANDARD, "dagger", "danger", "cat", "cut", "daggre drawn");
    assertEquals(List.of("dagger", "danger", "daggre drawn"), texts.find("'Dagger' using fuzzy"));
    assertEquals(List.of("daggre drawn"), texts.find("'dagger drown' using fuzzy"));
    assertEquals(List.of("cat"), texts.find("'cat' using fuzzy"));
    assertEquals(List.of("cat", "cut"), texts.find("'cat' using fuzzy 1 errors"));
  }

  @Test
  void synonymsWorkAtQueryTimeAndInTheIndex() throws IOException, ParseException {
    SynonymMap map = synonyms("dns, domain name service\nfast, quick");
    XmlOptions graph = custom(in -> new SynonymGraphFilter(in, map, true));
    XmlOptions flat = custom(in -> new FlattenGraphFilter(new SynonymGraphFilter(in, map, true)));
    String[] lines = {"our dns runs fast", "our domain name service runs quick", "dns or it runs"};
    List<String> both = List.of(lines[0], lines[1]);
    for (XmlOptions indexed : List.of(custom(in -> in), flat, graph)) {
      Texts texts = new Texts(Texts.lines(indexed, lines).lucene(), graph);
      assertEquals(both, texts.find("'our dns runs quick'"));
      assertEquals(both, texts.find("'domain name service runs'"));
      assertEquals(both, texts.find("'quick dns' all words"));
      assertEquals(both, texts.find("'fast' occurs exactly 1 times"));
    }
    assertRefused(Texts.lines(graph, lines), "'dns' using no thesaurus", "cannot be honoured");
    Texts plain = new Texts(Texts.lines(custom(in -> in), "dns ".repeat(60)).lucene(), graph);
    assertEquals(1, plain.find("'" + "dns ".repeat(60) + "'").size());
  }

  @Test
  void koreanAndJapaneseWork() throws IOException {
    String korean = "아파치 웹서버를 설정한다";
    String japanese = "仮想ホストの設定ファイル";
    for (String id : List.of("cjk", "standard")) {
      Texts texts = Texts.lines(STANDARD.withAnalyzer(id), korean, japanese, "定設");
      assertEquals(List.of(korean), texts.find("'아파치'"), id);
      assertEquals(List.of(korean), texts.find("'웹서버.*' using wildcards"), id);
      assertEquals(List.of(japanese), texts.find("'設定ファイル'"), id);
      assertEquals(List.of(japanese), texts.find("'仮.ホスト' using wildcards"), id);
    }
    assertEquals(List.of(korean), Texts.lines(STANDARD.withAnalyzer("cjk"), korean).find("'서버'"));
  }

  @Test
  void eachLanguageIsSearchedWithItsAnalyzer() throws IOException {
    Texts texts =
        Texts.of(
            ENGLISH.withLanguage("de", "german"),
            "<r><l>houses</l><l>haus</l><p xml:lang='de-AT'><l t='Kindern'>Häuser</l></p></r>");
    assertEquals(List.of("houses"), texts.find("'house'"));
    assertEquals(List.of("Häuser"), texts.find("'Häusern'"));
    assertEquals(List.of("Häuser"), texts.find("'Haus' using language 'de'"));
    assertEquals(List.of("houses"), texts.find("'house' using language 'en'"));
    assertEquals(1, texts.xml().count(texts.query("//l[@t contains text 'Kinder']")));
    assertRefused(texts, "'maison' using language 'fr'", "cannot be honoured");
  }

  @Test
  void anOptionIsHonouredOrRefused() throws IOException {
    Texts standard = Texts.lines(STANDARD, "a");
    Texts english = Texts.lines(ENGLISH, "b");
    for (String option :
        List.of(
            "case insensitive",
            "diacritics sensitive",
            "no stemming",
            "no stop words",
            "no thesaurus")) {
      assertEquals(List.of("a"), standard.find("'a' using " + option));
    }
    for (String option : List.of("stemming", "stop words default")) {
      assertRefused(standard, "'a' using " + option, "'using " + option + "' cannot be honoured");
    }
    assertEquals(List.of("b"), english.find("'b' using stemming using stop words default"));
    assertRefused(english, "'b' using no stemming", "'english'");
    Texts folded = Texts.lines(custom(ASCIIFoldingFilter::new), "é");
    assertEquals(List.of("é"), folded.find("'e' using diacritics insensitive using no stemming"));
  }

  @Test
  void theQuerysAnalyzerMustBeTheIndexs() throws IOException {
    XmlPathQuery bare = XmlPathQuery.parse(Texts.FIELD, "//l[. contains text 'houses']");
    assertEquals(1, Texts.lines(ENGLISH, "house").xml().count(bare));
    assertRefused(new Texts(Texts.lines(ENGLISH, "a").lucene(), STANDARD), "'a'", "'english'");
    Texts mine = Texts.lines(custom(in -> in), "houses");
    assertTrue(
        assertThrows(XPathException.class, () -> mine.hits(bare))
            .getMessage()
            .contains("withOptions"));
  }

  @Test
  void documentsOfOneSegmentMayHaveDifferentAnalyzers() throws IOException {
    try (IndexWriter writer = Texts.writer()) {
      for (XmlOptions options : List.of(STANDARD, ENGLISH, STANDARD, ENGLISH)) {
        writer.addDocument(
            List.of(new XmlField(Texts.FIELD, XmlTree.parse("<l>house</l>"), options)));
      }
      Texts texts = new Texts(new IndexSearcher(DirectoryReader.open(writer)), STANDARD);
      XmlPathQuery query = XmlPathQuery.parse(Texts.FIELD, "//l[. contains text 'houses']");
      assertEquals(List.of(1, 3), texts.hits(query).stream().map(hit -> hit.doc()).toList());
    }
  }

  @Test
  void searchStringsMayComeFromTheDocument() throws IOException {
    Texts texts =
        Texts.of(
            ENGLISH,
            "<r><k>foxes</k><k>red</k><l t='hen'>red fox</l><l t='hens'>a hen</l><l>fox</l></r>",
            "<r><k>hen</k><l>red fox</l><l>hens</l></r>");
    assertEquals(List.of("red fox", "fox", "hens"), texts.find("{/r/k}"));
    assertEquals(List.of("red fox", "hens"), texts.find("{../k} all"));
    assertEquals(List.of("a hen"), texts.find("{@t}"));
    assertEquals(List.of("red fox"), texts.find("{'red', /r/k[1]} phrase"));
    assertEquals(
        List.of("fox"),
        texts.find("{concat(../k, '.*')} using wildcards ftand ftnot 'red' ftand ftnot 'hen'"));
    assertEquals(List.of(), texts.find("{none}"));
  }

  @Test
  void orderedOutsideBracketsIsAppliedOutsideThem() throws IOException {
    Texts texts = Texts.lines(STANDARD, "red green blue");
    assertEquals(1, texts.find("('blue' ftand 'red' window 3 words) ordered").size());
    assertEquals(0, texts.find("'blue' ftand 'red' window 3 words ordered").size());
  }

  @Test
  void variablesStringsAndHugeWordsAreSearched() throws IOException {
    String huge = "w".repeat(100_000);
    Texts texts =
        Texts.lines(STANDARD.withAnalyzer("whole", new KeywordAnalyzer()), huge, huge + "s");
    XPathContext context = XPathContext.DEFAULT.withVariable("word", huge);
    for (String searched : List.of(".", "concat(., '')")) {
      XmlPathQuery query =
          XmlPathQuery.parse(Texts.FIELD, "//l[" + searched + " contains text {$word}]", context);
      assertEquals(1, texts.xml().count(query.withOptions(texts.options())));
    }
    assertEquals(2, texts.find("'ww.*' using wildcards").size());
  }
}
