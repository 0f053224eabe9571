package dev.xmlpath.fulltext;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.search.XmlPathQuery;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Rules that test a parent or an attribute, broken words, asides, and the rule files. */
class EditorialMarkupTest {

  private static final XmlOptions STANDARD = XmlOptions.defaults();
  private static final XmlOptions TEI = STANDARD.withMarkup("tei");

  private static String marked(XmlOptions options, String line, String selection)
      throws IOException {
    return Texts.lines(options, line).marked(selection);
  }

  @Test
  void aBrokenWordIsJoined() throws IOException {
    assertEquals(
        "[light]-\n  <lb break=\"no\"/>\n  [house old]<lb/>[lamp]",
        marked(TEI, "light-\n  <lb break='no'/>\n  house old<lb/>lamp", "'lighthouse old lamp'"));
    Texts texts =
        Texts.lines(
            TEI,
            "light¬<pb break='no'/>\n<fw>Page 2</fw>\n<lb break='no'/>house",
            "<hi>light</hi><pc>-</pc> <lb break='no'/><hi> house</hi>",
            "light-<lb break='yes'/>house");
    assertEquals(2, texts.find("'lighthouse'").size());
    assertEquals(List.of("light-house"), texts.find("'light house'"));
    assertEquals(1, texts.find("'page 2'").size());
    for (String between :
        List.of("<pb n='2'/> <fw>ii</fw><cb/><lb break='no'/>", "<pb break='no'/> <lb/>")) {
      String line = marked(TEI, "old<lb/>light- " + between + "house", "'lighthouse'");
      assertEquals("old[light]- [house]", line.replaceAll("<.b[^>]*> ?|<fw>ii</fw>", ""), line);
    }
  }

  @Test
  void rulesTestParentsAndAttributes() throws IOException {
    XmlOptions options = STANDARD.withSkipped("q/s", "*[@xml:lang=\"la\"]", "q[@hide]/Q{}t");
    Texts texts =
        Texts.lines(
            options,
            "<q><s>a</s></q>1",
            "<s>a</s>2",
            "<s xml:lang='la'>a</s>3",
            "<q hide=''><t>a</t></q>4",
            "<q><t>a</t></q>5");
    assertEquals(List.of("a2", "a5"), texts.find("'a'"));
    for (String wrong : List.of("a/b/c", "a[@b=c]", "*", "t:a", "a//b", "@a")) {
      assertThrows(IllegalArgumentException.class, () -> STANDARD.withAside(wrong), wrong);
    }
    assertThrows(IllegalArgumentException.class, () -> STANDARD.withMarkup("nonesuch"));
  }

  @Test
  void aPhraseRunsPastAnAsideAndNeverIntoIt() throws IOException {
    XmlOptions options = STANDARD.withAnalyzer("english").withAside("fn");
    String line = "old mill<fn>built twice</fn> of stone<fn>grey</fn>";
    assertEquals(
        "old [mill]<fn>built twice</fn> of [stone]<fn>grey</fn>",
        marked(options, line, "'mill of stone'"));
    assertEquals(
        "[old mill]<fn>[built]",
        marked(options, line, "'old mill' ftand 'built'").substring(0, 21));
    Texts texts = Texts.lines(options, line);
    for (String found :
        List.of(
            "'built twice'",
            "'stone' at end",
            "'mill' ftand 'stone' window 3 words",
            "'old mill of stone' entire content")) {
      assertEquals(1, texts.find(found).size(), found);
    }
    for (String missed :
        List.of("'mill built'", "'twice of stone'", "'stone grey'", "'grey' at end")) {
      assertEquals(List.of(), texts.find(missed), missed);
    }
  }

  @Test
  void aHitShowsItsPartOfAPhraseThatBeganBeforeAnAside() throws IOException {
    Texts texts = Texts.of(TEI, "<p>old<note>a b c d</note> <l>lamp</l></p>");
    XmlPathQuery query = texts.query("//p[. contains text 'old lamp']/l");
    assertEquals(
        1, texts.xml().highlighter(query).highlight(texts.hits(query).get(0)).marks().size());
  }

  @Test
  void aReadingMayLieInsideAWord() throws IOException {
    String line = "old la<choice><sic>n</sic><corr>m</corr></choice>p burns";
    assertEquals(
        "[old la]<choice><sic>n</sic><corr>[m]</corr></choice>[p burns]",
        marked(TEI, line, "'old lamp burns'"));
    assertEquals(
        "old la<choice><sic>[n]</sic><corr>m</corr></choice>p burns", marked(TEI, line, "'n'"));
    assertEquals(1, Texts.lines(TEI, line).find("'lamp burns' using case sensitive").size());
  }

  @Test
  void rubyStandsBesideItsText() throws IOException {
    String line = "<ruby>邪智<rp>(</rp><rt>じゃち</rt><rp>)</rp></ruby>暴虐<aside>注</aside>の王";
    for (String analyzer : List.of("cjk", "standard")) {
      Texts texts = Texts.lines(STANDARD.withAnalyzer(analyzer).withMarkup("html"), line);
      assertEquals(1, texts.find("'邪智暴虐の王' ftand 'じゃち'").size(), analyzer);
      assertEquals(List.of(), texts.find("'智じ' ftor 'ち暴' ftor '注の'"), analyzer);
    }
  }

  @Test
  void eachVocabularyHasRules() throws IOException {
    for (List<String> each :
        List.of(
            List.of("tei", "hi", "note"),
            List.of("jats", "sub", "fn"),
            List.of("docbook", "subscript", "footnote"),
            List.of("dita", "sub", "fn"),
            List.of("html", "sub", "aside"))) {
      String line =
          "SO<#>2</#><%>or less</%> levels".replace("#", each.get(1)).replace("%", each.get(2));
      Texts texts = Texts.lines(STANDARD.withMarkup(each.get(0)).withInline("own"), line);
      assertEquals(1, texts.find("'so2 levels' ftand 'or less'").size(), each.get(0));
    }
  }
}
