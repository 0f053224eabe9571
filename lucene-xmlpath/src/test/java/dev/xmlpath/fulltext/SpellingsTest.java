package dev.xmlpath.fulltext;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.SegmentSet;
import dev.xmlpath.label.LabelKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.QueryBuilder;
import org.apache.lucene.util.Version;
import org.junit.jupiter.api.Test;

/** A word is found however it is encoded, and case and accents count as the query says. */
class SpellingsTest {

  private static final XmlOptions STANDARD = XmlOptions.defaults();
  private static final XmlOptions CJK = STANDARD.withAnalyzer("cjk");
  private static final String LOOSELY = " using diacritics insensitive";

  private static final List<List<String>> ALIKE =
      List.of(
          List.of("Guantánamo", "Guanta\u0301namo", "Guanta\u00ad\u0301namo"),
          List.of("Việt", "Vie\u0323\u0302t", "Vie\u0302\u0323t", "Viê\u0323t"),
          List.of("offices", "oﬃces", "ｏｆｆｉｃｅｓ", "of\u200cfi\u2060c\u200bes\ufeff", "𝐨ffices"),
          List.of("Wasser", "Waſſer", "Was\u00adser"),
          List.of("cœur", "coeur"),
          List.of("ΛΟΓΟΣ", "λογος", "λογοσ"),
          List.of("κ\u03ccρη", "κ\u1f79ρη"),
          List.of("O'Hara", "O’Hara", "OʼHara", "O＇Hara"),
          List.of("ガイド", "ｶﾞｲﾄﾞ", "カ\u3099イト\u3099"),
          List.of("한글", "\u1112\u1161\u11ab\u1100\u1173\u11af"),
          List.of("葛城", "葛\udb40\udd00城"),
          List.of("سلام", "\ufeb3\ufefc\ufee1"));

  private static XmlOptions versionOne(String analyzer) {
    return XmlOptions.of(
        new Marker(1, analyzer, Set.of(), Set.of(), LabelKind.FXE, SegmentSet.of(2)));
  }

  @Test
  void everyAnalyzerThatLowersCaseReadsAllEncodingsAlike() throws IOException {
    for (String id : XmlOptions.builtInAnalyzers()) {
      Analyzer analyzer = STANDARD.withAnalyzer(id).wordAnalyzer();
      if (words(analyzer, "Qzq").equals(words(analyzer, "qzq"))) {
        for (List<String> group : ALIKE) {
          for (String spelling : group) {
            assertEquals(words(analyzer, group.get(0)), words(analyzer, spelling), id);
          }
        }
      }
    }
    String[] all = ALIKE.stream().flatMap(List::stream).toArray(String[]::new);
    for (String id : List.of("standard", "cjk", "german")) {
      Texts texts = Texts.lines(STANDARD.withAnalyzer(id), all);
      for (List<String> group : ALIKE) {
        assertEquals(group, texts.find('"' + group.get(group.size() - 1) + '"'), id);
      }
    }
  }

  private static List<String> words(Analyzer analyzer, String text) throws IOException {
    List<String> words = new ArrayList<>();
    try (TokenStream tokens = analyzer.tokenStream("", text)) {
      CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
      tokens.reset();
      while (tokens.incrementToken()) {
        words.add(term.toString());
      }
      tokens.end();
    }
    return words;
  }

  @Test
  void signsThatLookLikeLettersStayOutOfWords() throws IOException {
    Texts texts = Texts.lines(STANDARD, "Java™ lamp¹", "SO₂", "ไทย\u200bลาว");
    assertEquals(List.of("Java™ lamp¹"), texts.find("'java' ftand 'lamp'"));
    assertEquals(List.of("SO₂"), texts.find("'so2'"));
    assertEquals(1, texts.find("'ลาว'").size());
  }

  @Test
  void highlightsKeepTheirOffsets() throws IOException {
    String line = "ﬁrst Cafe\u0301\u00ad oﬀ\u00adcut, Straße";
    assertEquals(
        "[ﬁrst] [Cafe\u0301]\u00ad [oﬀ\u00adcut], [Straße]",
        Texts.lines(STANDARD, line).marked("'first café offcut straße' all words"));
    assertEquals(
        "e\u0301 [e\u0301te\u0301] x",
        Texts.lines(STANDARD.withFold(true), "e\u0301 e\u0301te\u0301 x").marked("'ete'"));
  }

  @Test
  void versionOneKeepsItsRules() throws IOException {
    Texts texts = Texts.lines(versionOne("standard"), "Guanta\u0301namo", "Guantánamo", "ﬁber");
    assertEquals(List.of("Guantánamo"), texts.find("'Guantánamo'"));
    assertEquals(List.of("ﬁber"), texts.find("'ﬁber'"));
    assertEquals(2, texts.find("'Guantanamo'" + LOOSELY).size());
    assertEquals(List.of("設定ファイル"), Texts.lines(versionOne("cjk"), "設定ファイル").find("'定ファ'"));
  }

  @Test
  void accentsCountAsTheQuerySays() throws IOException {
    String[] lines = {
      "Béla Bartók", "Bela Bartok", "Łódź", "שָׁלוֹם", "كَتَبَ أَحمد", "ᾠδῆς", "か", "が"
    };
    for (XmlOptions options : List.of(STANDARD, versionOne("standard"), STANDARD.withFold(true))) {
      Texts texts = Texts.lines(options, lines);
      List<String> both = List.of(lines[0], lines[1]);
      assertEquals(options.fold() ? both : List.of(lines[1]), texts.find("'Bartok'"));
      assertEquals(both, texts.find("'bela bartók'" + LOOSELY));
      assertEquals(both, texts.find("'B.la Bartó.*' using wildcards" + LOOSELY));
      assertEquals(both, texts.find("'Bartock' using fuzzy" + LOOSELY));
      assertEquals(List.of(lines[2]), texts.find("'lodz'" + LOOSELY));
      assertEquals(List.of(lines[3]), texts.find("'ש.ום' using wildcards" + LOOSELY));
      assertEquals(List.of(lines[4]), texts.find("'كتب احمد'" + LOOSELY));
      assertEquals(List.of(lines[5]), texts.find("'ωδης'" + LOOSELY));
      assertEquals(List.of("か"), texts.find("'か'" + LOOSELY));
      assertEquals(List.of(lines[0]), texts.find("'bartók' using diacritics sensitive"));
      assertEquals(
          List.of(lines[1]), texts.find("'b.*ok' using wildcards using diacritics sensitive"));
      Texts titled = Texts.of(options, "<l t='Bartók'/>");
      assertEquals(
          1, titled.hits(titled.query("//l[@t contains text 'bartok'" + LOOSELY + "]")).size());
      assertEquals(
          0,
          titled.hits(titled.query("//l[@t contains text 'bartók' using case sensitive]")).size());
    }
  }

  @Test
  void stemsAreFoundWhateverTheirAccents() throws IOException {
    for (List<String> each :
        List.of(
            List.of("english", "résumés", "resumes"),
            List.of("english", "élite", "elite"),
            List.of("portuguese", "informações", "informacoes"),
            List.of("french", "élevées", "elevees"),
            List.of("spanish", "también", "también"),
            List.of("italian", "città", "citta"))) {
      for (boolean fold : List.of(false, true)) {
        Texts texts =
            Texts.lines(STANDARD.withAnalyzer(each.get(0)).withFold(fold), "x " + each.get(1), "y");
        String search = "'x " + each.get(2) + "'" + LOOSELY;
        assertEquals(List.of("x " + each.get(1)), texts.find(search), each + " " + fold);
      }
    }
    Texts german = Texts.lines(STANDARD.withAnalyzer("german"), "schön", "schon gut", "Schönes");
    assertEquals(List.of("schön", "Schönes"), german.find("'schön' using diacritics sensitive"));
  }

  @Test
  void caseCountsAsTheQuerySays() throws IOException {
    String exactly = " using case sensitive";
    Texts english = Texts.lines(STANDARD.withAnalyzer("english"), "a bill", "Bill's hat", "BILLS");
    assertEquals(List.of("Bill's hat"), english.find("'Bill'" + exactly));
    assertEquals(List.of("a bill"), english.find("'bills'" + exactly));
    assertEquals(List.of("BILLS"), english.find("'BI.*' using wildcards" + exactly));
    Texts french = Texts.lines(STANDARD.withAnalyzer("french"), "l'État", "l’état");
    assertEquals(List.of("l'État"), french.find("'État'" + exactly));
    Texts kept = Texts.lines(STANDARD.withAnalyzer("whitespace"), "Bill", "bill");
    assertEquals(List.of("Bill", "bill"), kept.find("'BILL' using case insensitive"));
  }

  @Test
  void aCjkPhraseCrossesTagsAndOneCharacterIsFound() throws IOException {
    Texts texts =
        Texts.lines(
            CJK, "<n>メロス</n>は走る", "私は<b>走</b>る。メロ", "設、定", "<n>Apache</n>를 에서 버전", "Apache를 웹서버");
    assertEquals(List.of("メロスは走る"), texts.find("'メロスは'"));
    assertEquals(2, texts.find("'は走る'").size());
    assertEquals(List.of("私は走る。メロ"), texts.find("'私'"));
    assertEquals(List.of("メロスは走る"), texts.find("'る' at end"));
    assertEquals(List.of("私は走る。メロ"), texts.find("'走る。メロ' at end"));
    assertEquals(List.of(), texts.find("'設定'"));
    assertEquals(List.of("Apache를 웹서버"), texts.find("'서버'"));
    assertEquals(2, texts.find("'apache를'").size());
    assertEquals(2, texts.find("'走るな' any word").size());
    assertEquals(0, texts.hits(texts.query("//n[. contains text 'スは']")).size());
    assertEquals("<n>メロ[ス]</n>[は]走る", Texts.lines(CJK, "<n>メロス</n>は走る").marked("'スは'"));
    assertEquals("ｶﾞ[ｲ]ﾄﾞ", Texts.lines(CJK, "ｶﾞｲﾄﾞ").marked("'イ'"));
  }

  @Test
  void dictionariesCutJapaneseAndKoreanWhereTheirJarsAre() throws IOException {
    assumeTrue(Version.LATEST.major == 9, "the Lucene 10 build has neither jar");
    Texts japanese = Texts.lines(STANDARD.withAnalyzer("kuromoji"), "メロスは走った", "東京都", "京都");
    assertEquals(List.of("メロスは走った"), japanese.find("'走る' using language 'ja'"));
    assertEquals(List.of("京都"), japanese.find("'京都'"));
    Texts korean = Texts.lines(STANDARD.withAnalyzer("nori"), "서버를 설정한다", "에서 버전");
    assertEquals("[서버]를 설정한다", korean.marked("'서버는'"));
    // Before they were built in, these ids were free.
    Analyzer own = new KeywordAnalyzer();
    assertEquals(own, STANDARD.withAnalyzer("nori", own).wordAnalyzer());
  }

  @Test
  void lucenesQueriesAreRespelledToo() throws IOException {
    for (XmlOptions options : List.of(STANDARD, CJK)) {
      Texts texts = Texts.lines(options, "ﬁne O’Hara 設定ファイル です");
      Query phrase =
          new QueryBuilder(options.wordAnalyzer())
              .createPhraseQuery(Texts.FIELD, "fine OʼHara 設定ﾌｧｲﾙ です");
      assertTrue(texts.lucene().count(phrase) > 0, phrase.toString());
    }
  }
}
