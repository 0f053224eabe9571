package dev.xmlpath.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XIncludeTest {
  private static final String XI = " xmlns:xi=\"http://www.w3.org/2001/XInclude\"";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private final XmlReader plain = XmlReader.DEFAULT.withWarnings(warnings::add);
  private final XmlReader reader = plain.withXInclude();

  /** In the content, @ stands for the declaration of the prefix xi. */
  private Path write(String name, String content) throws IOException {
    Path file = folder.resolve("in").resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, content.replace("@", XI));
  }

  private String expand(String content) throws IOException {
    return reader.read(write("book.xml", content)).toXml().replace(XI, "");
  }

  private void assertRefused(String content, String words) {
    XmlException e = assertThrows(XmlException.class, () -> expand(content));
    assertTrue(e.getMessage().contains("book.xml:") && e.reason().contains(words), e.getMessage());
  }

  @Test
  void withoutTheOptionIncludesAreCounted() throws IOException {
    Path book = write("book.xml", "<b@><xi:include href='1'/><xi:include href='2'/><include/></b>");
    assertTrue(plain.read(book).toXml().contains("<xi:include href=\"1\"/>"));
    assertEquals(
        List.of(book + ": 2 XInclude elements were not expanded; use --xinclude"), warnings);
  }

  @Test
  void includesNestAndKeepTheirNamespacesAndBase() throws IOException {
    write("parts/one.xml", "<?p?>\n<c@ xmlns:p='u'><xi:include href='two b.xml'/><p:d/></c>");
    write("parts/two b.xml", "<!DOCTYPE s [<!ENTITY e 'x'>]><s xmlns='n'>&e;</s>");
    assertEquals(
        "<b xmlns=\"n\">a<?p?><c xmlns:p=\"u\" xmlns=\"\" xml:base=\"parts/one.xml\">"
            + "<s xmlns=\"n\">x</s><p:d/></c>z</b>",
        expand("<b@ xmlns='n'>a<xi:include href='parts/one.xml'>unused</xi:include>z</b>"));
    assertEquals(
        "<b xml:base=\"parts/\"><s xmlns=\"n\">x</s></b>",
        expand("<b@ xml:base='parts/'><xi:include href='two%20b.xml'/></b>"));
    assertEquals(List.of(), warnings);
  }

  @Test
  void textJoinsTheTextAroundIt() throws IOException {
    write("code.txt", "\uFEFFa < b & c");
    Files.writeString(write("old.txt", ""), "é", ISO_8859_1);
    String xml =
        "<b@>1<xi:include href='code.txt' parse='text'/>"
            + "<xi:include href='old.txt' parse='text' encoding='latin1'/></b>";
    assertEquals("<b>1a &lt; b &amp; cé</b>", expand(xml));
    assertRefused("<b@><xi:include href='old.txt' parse='text'/></b>", "old.txt:1:1: the byte");
  }

  @Test
  void aFallbackStandsInForWhatCannotBeRead() throws IOException {
    write("c.xml", "<c/>");
    String fallback = "<xi:fallback xmlns:p='u'>t<p:a/><xi:include href='c.xml'/></xi:fallback>";
    for (String target : List.of("href='gone.xml'", "href='c.xml' xpointer='none'")) {
      assertEquals(
          "<b>t<p:a xmlns:p=\"u\"/><c/></b>",
          expand("<b@><xi:include " + target + "> " + fallback + "</xi:include></b>"));
    }
    assertEquals(
        "<b><c/></b>", expand("<b@><xi:include href='c.xml'>" + fallback + "</xi:include></b>"));
    assertRefused("<b@><xi:include href='gone.xml'/></b>", "gone.xml is missing");
    write("bad.xml", "<c>\n<d></c>");
    assertRefused("<b@><xi:include href='bad.xml'><xi:fallback/></xi:include></b>", "bad.xml:2:");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "x, 1",
        "y, 23",
        "z, 4",
        "deep, 5",
        "element(y/2), 3",
        "element(/1/2/1), 2",
        "element(none) other(a^)) element(x), 1",
        "xpointer(id('y')), 23",
        "xpointer(/r/s/*), 23",
        "xmlns(n=u) xpointer(//n:t), 4"
      })
  void pointersPickParts(String pointer, String expected) throws IOException {
    write("inner.xml", "<i><j id='deep'>5</j>6</i>");
    write(
        "parts.xml",
        "<!DOCTYPE r [<!ATTLIST s key ID #IMPLIED>]><r@ xmlns:p='u'><s xml:id='x'>1</s>"
            + "<s key='y'><a>2</a><a>3</a></s><p:t id='z'>4</p:t><xi:include href='inner.xml'/></r>");
    String xml = expand("<b@><xi:include href='parts.xml' xpointer=\"" + pointer + "\"/></b>");
    assertEquals(expected, EncodingsTest.text(XmlTree.parse(xml)));
  }

  @Test
  void aPartKeepsItsLanguageAndItsIds() throws IOException {
    write("p.xml", "<!DOCTYPE r [<!ATTLIST s k ID #IMPLIED>]><r xml:lang='de'><s k='y'/></r>");
    XmlTree tree = reader.read(write("book.xml", "<xi:include@ href='p.xml' xpointer='y'/>"));
    assertEquals("<s k=\"y\" xml:lang=\"de\"/>", tree.toXml());
    TreeReader nodes = tree.encoded().newReader();
    assertTrue(nodes.typeIsId(nodes.type(2)));
  }

  @Test
  void aFileMayQuoteItselfButLoopsAreAnError() throws IOException {
    assertEquals(
        "<b><a id=\"x\"/><a id=\"x\"/></b>",
        expand("<b@><a id='x'/><xi:include xpointer='x'/></b>"));
    write("c.xml", "<c@><xi:include href='book.xml'><xi:fallback/></xi:include></c>");
    assertRefused("<b@><xi:include href='c.xml'/></b>", "loop");
    assertRefused("<b@ id='x'><xi:include xpointer='x'/></b>", "loop");
  }

  @Test
  void staysInsideTheFolder() throws IOException {
    Path outside = Files.writeString(folder.resolve("outside.xml"), "<private/>");
    Files.createSymbolicLink(write("book.xml", "").resolveSibling("link"), outside);
    for (String href : List.of("../outside.xml", "link", outside.toUri().toString())) {
      for (String parse : List.of("xml", "text")) {
        assertRefused(
            "<b@><xi:include href='" + href + "' parse='" + parse + "'/></b>", "only files inside");
      }
    }
    String xml = "<b" + XI + "><xi:include href='" + outside.toUri() + "'/></b>";
    assertThrows(XmlException.class, () -> reader.parse(xml));
  }

  @Test
  void includesCountAsExpansion() throws IOException {
    write("0.xml", "<a>" + "x".repeat(20_000) + "</a>");
    for (int i = 1; i < 9; i++) {
      write(i + ".xml", "<a@>" + ("<xi:include href='" + (i - 1) + ".xml'/>").repeat(10) + "</a>");
    }
    assertRefused("<b@><xi:include href='8.xml'/></b>", "expansion limit");
  }

  @Test
  void misuseIsRefused() throws IOException {
    write("t.txt", "text");
    assertRefused("<xi:include@ href='t.txt' parse='text'/>", "one element");
    assertRefused("<b@><xi:fallback/></b>", "child of an include");
    assertRefused("<b@><xi:include href='t.txt' parse='pdf'/></b>", "pdf");
    assertRefused("<b@><xi:include href='a.xml#x'/></b>", "xpointer");
    assertRefused("<b@><xi:include xpointer='xpointer(//a[2])'/></b>", "not supported");
  }

  @Test
  void recordsMayLieInIncludedFiles() throws IOException {
    write("part.xml", "<part@><c>1</c><c><xi:include href='t.txt' parse='text'/></c></part>");
    write("t.txt", "2");
    Path book = write("book.xml", "<b@><xi:include href='part.xml'/><c>3</c></b>");
    List<String> found = new ArrayList<>();
    try (XmlRecords records = reader.split(book, SplitPath.parse("//c"))) {
      for (XmlTree record; (record = records.next()) != null; ) {
        found.add(record.toXml().replace(XI, ""));
      }
    }
    assertEquals(
        List.of("<b><part><c>1</c></part></b>", "<b><part><c>2</c></part></b>", "<b><c>3</c></b>"),
        found);
  }
}
