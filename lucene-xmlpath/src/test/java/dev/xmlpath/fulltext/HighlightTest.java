package dev.xmlpath.fulltext;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.search.Highlight;
import dev.xmlpath.search.ScoredHit;
import dev.xmlpath.search.XmlPathQuery;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class HighlightTest {

  private static final XmlOptions MIXED = XmlOptions.defaults().withInline("u").withSkipped("fn");

  private static Highlight first(XmlOptions options, String xml, String xpath) throws IOException {
    Texts texts = Texts.of(options, xml);
    XmlPathQuery query = texts.query(xpath);
    return texts.xml().highlighter(query).highlight(texts.hits(query).get(0));
  }

  /** Shows a mark as its match's number and its text in brackets. */
  private static String brief(Highlight highlight) {
    return highlight.xml("m").replaceAll("<m data-match=\"([0-9]+)\">", "$1[").replace("</m>", "]");
  }

  private static String marked(String text, String selection) throws IOException {
    String xml =
        brief(first(MIXED, "<l>" + text + "</l>", "/l[. contains text " + selection + "]"));
    return xml.substring("<l>".length(), xml.length() - "</l>".length());
  }

  @Test
  void marksPassThroughIntersectAndExcept() throws IOException {
    Texts texts = Texts.of("<r><l>old lamp</l><l n='2'>new lamp</l></r>");
    for (String rest : List.of("except //l[@n]", "intersect //l[. contains text 'lamp'][1]")) {
      XmlPathQuery query = texts.query("//l[. contains text 'lamp'] " + rest);
      List<ScoredHit> best = texts.xml().top(query, 5);
      assertEquals(1, best.size());
      assertEquals(
          List.of(new Highlight.Mark(1, 4, 8)),
          texts.xml().highlighter(query).highlight(best.get(0).hit()).marks());
    }
  }

  @Test
  void aMatchThatTagsCutIsMarkedInPieces() throws IOException {
    assertEquals(
        "a <u>1[Sun]</u>1[dial], 2[sundial]", marked("a <u>Sun</u>dial, sundial", "'sundial'"));
    assertEquals(
        "1[old ]<u>1[mill]</u><fn>mill</fn> <b>1[wheel]</b>",
        marked("old <u>mill</u><fn>mill</fn> <b>wheel</b>", "'old mill wheel'"));
    assertEquals("1[a &amp; b]<!--a--> c", marked("a &amp; b<!--a--> c", "'a b' ftor 'b'"));
  }

  @Test
  void onlyTheWordsThatCountAreMarked() throws IOException {
    assertEquals("a b 1[c]", marked("a b c", "('a' ftand 'x') ftor 'c' ftand ftnot 'x'"));
    assertEquals("new york 1[york]", marked("new york york", "'york' not in 'new york'"));
    assertEquals(
        "a x x 1[a] 2[b] x x b", marked("a x x a b x x b", "'a' ftand 'b' window 2 words"));
    assertEquals("b 1[a] x 2[b] a", marked("b a x b a", "'a' ftand 'b' ordered"));
    assertEquals("a x 1[a]", marked("a x a", "'a' at end"));
    assertEquals("a b x 1[a]", marked("a b x a", "'a' ftand ftnot 'b' distance at most 0 words"));
  }

  @Test
  void searchesInOtherNodesAreMarkedWhereTheyOverlapTheHit() throws IOException {
    String xml = "<s><t>a</t><l>a b</l><l>c a</l></s>";
    assertEquals(
        "<s><t>a</t><l>1[a] b</l><l>c 2[a]</l></s>",
        brief(first(MIXED, xml, "/s[l contains text 'a']")));
    assertEquals("<l>1[c] a</l>", brief(first(MIXED, xml, "/s[. contains text 'b c']/l[2]")));
  }

  @Test
  void stemsAndBigramsAreMarkedInTheOriginalText() throws IOException {
    assertEquals(
        "<l>The 1[Merchants of Venice]</l>",
        brief(
            first(
                MIXED.withAnalyzer("english"),
                "<l>The Merchants of Venice</l>",
                "/l[. contains text 'merchant of venice']")));
    assertEquals(
        "<l>の1[設定ファ]イル</l>",
        brief(first(MIXED.withAnalyzer("cjk"), "<l>の設定ファイル</l>", "/l[. contains text '設定ファ']")));
  }

  @Test
  void marksHaveANamespaceOfTheirOwn() throws IOException {
    Highlight highlight = first(MIXED, "<l xmlns='urn:l'>a</l>", "/*[. contains text 'a']");
    assertEquals(
        "<l xmlns=\"urn:l\"><hl:mark xmlns:hl=\"urn:xmlpath:highlight\" match=\"1\">a</hl:mark></l>",
        highlight.xml());
    assertThrows(IllegalArgumentException.class, () -> highlight.xml("a onclick='x'"));
  }

  @Test
  void snippetsAreCutBetweenWords() throws IOException {
    String xml = "<l t='gold ring'>once upon\n   a time <u>go</u>ld lay   under water</l>";
    assertEquals(
        List.of(new Highlight.Snippet("upon a time ", "gold", " lay under")),
        first(MIXED, xml, "/l[. contains text 'gold']").snippets(13));
    Highlight attribute = first(MIXED, xml, "//@t[. contains text 'ring']");
    assertEquals(List.of(new Highlight.Snippet("gold ", "ring", "")), attribute.snippets(20));
    assertEquals("t=\"gold ring\"", attribute.xml());
  }
}
