package dev.xmlpath.xquery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a query cannot reach, and what stops it. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ConfinementTest {
  /** Each way to read something, with FILE for the URI of a folder that holds it. */
  private static final List<String> READS =
      List.of(
          "string(doc('FILEa.xml'))",
          "unparsed-text('FILEa.txt')",
          "unparsed-text-lines('FILEa.txt')",
          "json-doc('FILEa.json')",
          "import module namespace m = 'urn:m' at 'FILEa.xqm'; m:f()",
          "string(parse-xml('<!DOCTYPE a [<!ENTITY e SYSTEM \"FILEa.txt\">]><a>&amp;e;</a>'))");

  @TempDir Path folder;
  private XmlIndex index;

  @BeforeEach
  void build() throws IOException {
    index = Results.index("d", "<d><p/><p/></d>");
    Files.writeString(folder.resolve("a.xml"), "<a>private</a>");
    Files.writeString(folder.resolve("a.txt"), "private");
    Files.writeString(folder.resolve("a.json"), "\"private\"");
    Files.writeString(
        folder.resolve("a.xqm"),
        "module namespace m = 'urn:m'; declare function m:f() { 'private'[count(collection()//p) = 2] };");
    Files.writeString(
        folder.resolve("out.xml"),
        "<serialization-parameters xmlns='http://www.w3.org/2010/xslt-xquery-serialization'/>");
  }

  @AfterEach
  void close() throws IOException {
    index.close();
  }

  @Test
  void readsFilesOnlyIfAllowed() throws IOException {
    String uri = folder.toUri().toString();
    XQueryOptions local = XQueryOptions.DEFAULT.withLocalFiles(folder);
    for (String read : READS) {
      String query = read.replace("FILE", uri);
      assertThrows(XQueryException.class, () -> Results.of(index, query), query);
      assertEquals("private", Results.of(index, query, local), query);
    }
    assertEquals("private", Results.of(index, "string(doc('a.xml'))", local));
    assertEquals(
        "false|false|0",
        Results.of(
            index,
            "doc-available('Fa.xml'), unparsed-text-available('Fa.txt'), count(collection('F'))"
                .replace("F", uri)));
    String parameters = "declare option output:parameter-document '" + uri + "out.xml'; 1";
    assertThrows(XQueryException.class, () -> Results.of(index, parameters));
  }

  @Test
  void neverReadsTheNetwork() throws IOException {
    try (ServerSocket server =
        new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
      String uri = "http://127.0.0.1:" + server.getLocalPort() + "/";
      XQueryOptions local = XQueryOptions.DEFAULT.withLocalFiles(folder);
      for (String read : READS) {
        assertThrows(
            XQueryException.class, () -> Results.of(index, read.replace("FILE", uri), local), read);
      }
      String include = StylesheetTest.stylesheet("<xsl:include href='" + uri + "a.xsl'/>");
      assertThrows(XQueryException.class, () -> Stylesheet.compile(include, local));
      Files.writeString(
          folder.resolve("typed.xml"), "<!DOCTYPE a SYSTEM '" + uri + "a.dtd'><a>ok</a>");
      assertEquals("ok", Results.of(index, "string(doc('typed.xml'))", local));
      server.setSoTimeout(1);
      assertThrows(SocketTimeoutException.class, server::accept, "something connected");
    }
  }

  @Test
  void seesNothingOfTheProcess() throws IOException {
    assertEquals(
        "", Results.of(index, "environment-variable('PATH'), available-environment-variables()"));
    for (String query :
        List.of(
            "transform(map { 'stylesheet-text': '<a/>', 'source-node': <a/> })",
            "load-xquery-module('urn:m')",
            "compare('a', 'b', 'http://saxon.sf.net/collation?class=java.lang.Object')")) {
      assertThrows(XQueryException.class, () -> Results.of(index, query), query);
    }
  }

  @Test
  void theTimeoutStopsPureComputation() throws IOException {
    for (String query :
        List.of(
            "declare function local:f($n) { local:f($n + 1) }; local:f(0)",
            "declare function local:f($n) { if ($n = 0) then 1 else local:f($n - 1) + local:f($n - 1) }; try { local:f(60) } catch * { 0 }",
            "let $f := function($f, $n) { if ($n = 0) then 1 else $f($f, $n - 1) + $f($f, $n - 1) } return $f($f, 60)",
            "sum(1 to 2000000000)",
            "(1 to 2000000000)[. = 0]",
            "declare variable $v := max(1 to 2000000000); $v",
            "let $s := 1 to 100 return count($s[some $a in $s, $b in $s, $c in $s, $d in $s satisfies $a + $b + $c + $d + . = 0])",
            "let $one := count(//d), $f := function($f, $n) { if ($n = 0) then $one else $f($f, $n - 1) + $f($f, $n - 1) } return $f($f, 60)",
            "declare function local:f($s) { local:f(upper-case($s || $s)) }; local:f('a')",
            "let $s := 1 to 100 for $a in $s, $b in $s, $c in $s, $d in $s, $e at $i in $s where $a + $b + $c + $d + $e + $i = 0 return 1")) {
      XQuery endless = XQuery.compile(query);
      try (XmlSnapshot snapshot = index.snapshot()) {
        assertThrows(
            XPathTimeoutException.class,
            () -> Results.xml(endless.run(Results.withFewPolls(snapshot))),
            query);
      }
    }
  }

  @Test
  void theOwnTimeoutStopsCompilingToo() {
    XQueryOptions brief = XQueryOptions.DEFAULT.withTimeout(Duration.ofMillis(200));
    String constant = "('a', 'b')[string(count(X ! X ! X ! X ! X ! X ! X)) = .]";
    for (String query : List.of("sum(1 to 2000000000)", constant.replace("X", "(1 to 99)"))) {
      assertThrows(XPathTimeoutException.class, () -> Results.of(index, query, brief), query);
    }
  }

  @Test
  void deepRecursionIsAnError() {
    String query = "declare function local:f($n) { 1 + local:f($n + 1) }; local:f(0)";
    assertEquals(
        "SXLM0001", assertThrows(XQueryException.class, () -> Results.of(index, query)).code());
  }

  @Test
  void theBudgetStopsWhatHoardsAndNotWhatOnlyAllocates() throws IOException {
    XQueryOptions small =
        XQueryOptions.DEFAULT.withContext(XPathContext.DEFAULT.withMaxMemory(16 << 20));
    for (String query :
        List.of(
            "count(reverse((1 to 2000000000) ! string()))",
            "declare function local:f($s) { local:f(($s, $s) ! string()) }; local:f('a')")) {
      XPathException stopped =
          assertThrows(XPathException.class, () -> Results.of(index, query, small), query);
      assertTrue(stopped.getMessage().contains("memory budget"), stopped.getMessage());
    }
    assertEquals(
        "5888896", Results.of(index, "sum((1 to 1000000) ! string-length(string()))", small));
  }
}
