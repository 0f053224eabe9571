package dev.xmlpath.xquery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class StylesheetTest {
  private XmlIndex index;
  private XmlSnapshot snapshot;

  @BeforeEach
  void build() throws IOException {
    index =
        Results.index(
            "b",
            "<d n='2'> <p>an old lamp</p> <p>fog</p></d>",
            "a",
            "<d n='1'> <p>fog &amp; rain</p></d>");
    snapshot = index.snapshot();
  }

  @AfterEach
  void close() throws IOException {
    index.close();
  }

  static String stylesheet(String content) {
    return "<xsl:transform version='3.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'"
        + " xmlns:xp='urn:xmlpath:functions' exclude-result-prefixes='#all' expand-text='yes'>"
        + "<xsl:output omit-xml-declaration='yes'/>\n"
        + content
        + "</xsl:transform>";
  }

  private String transform(String content, XQueryOptions options) throws IOException {
    StringWriter out = new StringWriter();
    Stylesheet.compile(stylesheet(content), options)
        .withParameter("x", "!")
        .transform(XmlCollection.of(snapshot), out);
    return out.toString();
  }

  @Test
  void transformsEachDocumentInOrder() throws IOException {
    assertEquals(
        "1! 1 3 2 1\n2! 2 3 2 1\n",
        transform(
            "<xsl:param name='x'/><xsl:key name='k' match='p' use='.'/><xsl:template match='d'>"
                + "{@n}{$x} {count(//p)} {count(collection()//p)} {document('b')/d/@n}"
                + " {count(key('k', 'fog', doc('b')))}</xsl:template>",
            XQueryOptions.DEFAULT));
  }

  @Test
  void stripsSpaceAndKeepsIdentity() throws IOException {
    assertEquals(
        "1 true 3\n2 false 3\n",
        transform(
            "<xsl:strip-space elements='d'/><xsl:template match='/'>{count(d/node())}"
                + " {. is doc('a')} {count(collection()/d/node() | d/node())}</xsl:template>",
            XQueryOptions.DEFAULT));
  }

  @Test
  void aHitHasItsAncestorsAndItsMarks() throws IOException {
    StringWriter out = new StringWriter();
    Stylesheet.compile(
            stylesheet(
                "<xsl:template match='p'><li n='{../@n}' of='{xp:document(.)}'><xsl:copy-of select='xp:highlight(.)/node()'/></li></xsl:template>"),
            XQueryOptions.DEFAULT)
        .transform(XmlCollection.of(snapshot), snapshot.parse("//p[. contains text 'rain']"), out);
    assertEquals(
        "<li n=\"1\" of=\"a\">fog &amp; <mark data-match=\"1\">rain</mark></li>\n", out.toString());
  }

  @Test
  void writesFilesOnlyInItsFolder(@TempDir Path folder) throws IOException {
    String content =
        "<xsl:template match='d'><xsl:result-document href='%s{@n}.txt'>n</xsl:result-document></xsl:template>";
    Path results = folder.resolve("results");
    XQueryOptions writing = XQueryOptions.DEFAULT.withResultFolder(results);
    transform(content.replace("%s", ""), writing);
    assertEquals("n", Files.readString(results.resolve("2.txt")));
    assertThrows(XQueryException.class, () -> transform(content.replace("%s", "../"), writing));
    assertThrows(
        XQueryException.class,
        () -> transform(content.replace("%s", folder.toUri().toString()), XQueryOptions.DEFAULT));
    assertFalse(Files.exists(folder.resolve("1.txt")));
  }

  @Test
  void errorsHaveTheirLine() {
    XQueryException wrong =
        assertThrows(
            XQueryException.class,
            () ->
                transform(
                    "\n<xsl:template match='d'><xsl:value-of select='$y'/></xsl:template>",
                    XQueryOptions.DEFAULT));
    assertEquals(List.of("XPST0008", 3), List.of(wrong.code(), wrong.line()));
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void theTimeoutStopsEndlessTemplates() {
    for (String content :
        List.of(
            "<xsl:template match='/' name='again'><xsl:call-template name='again'/></xsl:template>",
            "<xsl:template match='/'><xsl:apply-templates select='.'/></xsl:template>",
            "<xsl:variable name='v' select='sum((1 to 2000000000) ! (. mod 7))'/><xsl:template match='/'>{$v}</xsl:template>",
            "<xsl:template match='/'>{let $f := function($f, $n) { if ($n = 0) then 1 else $f($f, $n - 1) + $f($f, $n - 1) } return $f($f, 60)}</xsl:template>")) {
      Stylesheet endless = Stylesheet.compile(stylesheet(content), XQueryOptions.DEFAULT);
      assertThrows(
          XPathTimeoutException.class,
          () -> endless.transform(Results.withFewPolls(snapshot), new StringWriter()),
          content);
    }
  }
}
