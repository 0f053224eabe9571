package dev.xmlpath.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XQueryCommandTest {
  @TempDir static Path folder;
  private static Path index;

  @BeforeAll
  static void build() throws IOException {
    index = folder.resolve("index");
    try (XmlIndex built = XmlIndex.open(index)) {
      built.add("a", XmlTree.parse("<d xmlns:t='urn:t'><t:p n='1'>old lamp</t:p></d>"));
      built.add("b", XmlTree.parse("<d xmlns:t='urn:t'><t:p n='2'>fog</t:p></d>"));
    }
  }

  @Test
  void printsItemsOrRows() {
    assertEquals(
        List.of("2", "<a>3</a>"),
        Cli.run("xquery", index, "count(//t:p), <a>{sum(//@n)}</a>").lines());
    assertEquals(
        List.of(
            "{\"doc\":\"b\",\"path\":\"/d[1]/Q{urn:t}p[1]/@n\",\"text\":\"2\"}",
            "{\"text\":\"x\"}"),
        Cli.run(
                "xquery",
                index,
                "//@n[. > $least], 'x'",
                "--var",
                "least=1.5",
                "--format",
                "jsonl",
                "--fields",
                "doc,path,text")
            .lines());
    assertEquals(
        List.of("[\"1\",\"2\"]"),
        Cli.run("xquery", index, "array { //@n/string() }", "--method", "json").lines());
    assertTrue(
        Cli.run("xquery", index, "//t:p", "--runs", 2, "--format", "jsonl")
            .out()
            .startsWith("{\"count\":2,\"ms\":"));
    assertTrue(Cli.run("xquery", index, "//t:p", "--explain").out().contains("look up"));
  }

  @Test
  void importsModulesBesideItsFile() throws IOException {
    Files.writeString(
        folder.resolve("lib.xqm"),
        "module namespace m = 'urn:m';\ndeclare function m:f($n) { count(//*) idiv $n };");
    Path main =
        Files.writeString(
            folder.resolve("main.xq"),
            "import module namespace m = 'urn:m' at 'lib.xqm';\ndeclare variable $n as xs:integer external;\nm:f($n)");
    assertEquals(List.of("2"), Cli.run("xquery", index, "--file", main, "--var", "n=2").lines());
    Cli.run("xquery", index, "--file", main, "--var", "n=0")
        .assertFails(2, "FOAR0001", "lib.xqm at line 2", "^");
  }

  @Test
  void transformsDocumentsOrHits() throws IOException {
    Path stylesheet =
        Files.writeString(
            folder.resolve("s.xsl"),
            "<xsl:transform version='3.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'><xsl:output method='text'/>"
                + "<xsl:param name='x'/><xsl:template match='*:p'><xsl:value-of select='@n, $x'/></xsl:template></xsl:transform>");
    assertEquals(
        List.of("1 y", "2 y"), Cli.run("transform", index, stylesheet, "--var", "x=y").lines());
    assertEquals(
        List.of("2 fog"),
        Cli.run(
                "transform",
                index,
                stylesheet,
                "--var",
                "x=fog",
                "--select",
                "//t:p[. contains text $x]")
            .lines());
  }

  @Test
  void failuresAreClear() {
    Cli.run("xquery", index, "1 +").assertFails(2, "XPST0003", "line 1", "^");
    Cli.run("xquery", index, "sum(1 to 2000000000)", "--timeout", "50ms")
        .assertFails(1, "--timeout");
    Cli.run("xquery", index, "1", "--method", "nonsense").assertFails(2, "nonsense");
    Cli.run("xquery", index, "--file", folder.resolve("none.xq")).assertFails(1, "no such file");
  }

  @Test
  void queryNamesThisCommandForWhatOnlyXQueryHas() {
    for (String xquery : List.of("for $p in //t:p return $p", "distinct-values(//@n)", "<a/>")) {
      Cli.run("query", index, xquery).assertFails(2, "xmlpath xquery", "^");
    }
    assertFalse(Cli.run("query", index, "//t:p[@n = ").err().contains("xquery"));
  }
}
