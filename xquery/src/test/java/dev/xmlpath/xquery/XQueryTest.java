package dev.xmlpath.xquery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlBatch;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class XQueryTest {
  private static XmlIndex index;

  @BeforeAll
  static void build() throws IOException {
    index =
        Results.index(
            "plays/b c.xml",
            "<play xml:id='b'><sp who='Ann'><l>the old <i>lamp</i> burns</l><l>a lamp, a lamp</l></sp>"
                + "<sp who='Bob' xml:base='sub/'><l>fog</l></sp></play>",
            "plays/a.xml",
            "<play xml:id='a' xmlns:x='urn:x'><sp who='Bob'><l n='1e3'>old fog</l></sp></play>",
            "cast.xml#2",
            "<who id='Bob'>Robert</who>",
            "cast.xml#1",
            "<who id='Ann'>Anna</who>");
  }

  @AfterAll
  static void close() throws IOException {
    index.close();
  }

  private static void check(String expected, String query) throws IOException {
    assertEquals(expected, Results.of(index, query), query);
    assertEquals(
        expected, Results.of(index, query, XQueryOptions.DEFAULT.withoutPushDown()), query);
  }

  private static XQueryException failure(String query) {
    return assertThrows(XQueryException.class, () -> Results.of(index, query));
  }

  private static String written(String query, XQueryOptions options) throws IOException {
    try (XmlSnapshot snapshot = index.snapshot()) {
      StringWriter out = new StringWriter();
      XQuery.compile(query, options).write(XmlCollection.of(snapshot), out);
      return out.toString();
    }
  }

  private static String plan(String query) throws IOException {
    try (XmlSnapshot snapshot = index.snapshot()) {
      return XQuery.compile(query).explain(XmlCollection.of(snapshot));
    }
  }

  @Test
  void aLeadingSlashIsTheCollection() throws IOException {
    check("4", "count(//l)");
    check("a|b", "/play/@xml:id/string()");
    check(
        "4|4|4",
        "declare variable $v := //l; declare function local:f() { //l }; count($v), count(local:f()), count(function() { //l }())");
    check("<n c=\"3\">2</n>", "<n c='{count(//sp)}'>{count(/who)}</n>");
    check("1|3", "/play/count(//l)");
    check("1", "declare context item := document { <l/> }; count(//l)");
    assertTrue(failure("play/sp").getMessage().contains("start the path with /"));
  }

  @Test
  void documentsHaveNamesAndAnOrder() throws IOException {
    check("cast.xml#1|cast.xml#2|plays/a.xml|plays/b c.xml", "collection()/xp:document(.)");
    check("2|2|2|0", "('plays', 'plays/', 'cast.xml', 'play') ! count(collection(.))");
    check("xmlpath:/plays/a.xml|xmlpath:/plays/b%20c.xml", "uri-collection('plays')");
    check("true", "every $d in collection() satisfies doc(document-uri($d)) is $d");
    check("true|false", "doc-available('plays/a.xml'), doc-available('none.xml')");
    check("a", "doc(resolve-uri('a.xml', base-uri(doc('plays/b c.xml'))))/*/@xml:id/string()");
    check("xmlpath:/plays/sub/", "base-uri(//l[. = 'fog'])");
    check(
        "true|play",
        "doc('plays/a.xml')//l << doc('plays/b c.xml'), name(id('a', doc('plays/a.xml')))");
    check("x|xml", "sort(in-scope-prefixes(doc('plays/a.xml')//l))");
    check(
        "4|2",
        "count(function-lookup(xs:QName('fn:collection'), 0)()), count(collection#1('plays'))");
    assertTrue(failure("doc('cast.xml')").reason().contains("collection('cast.xml')"));
  }

  @Test
  void containsTextWorksWhereverAnExpressionDoes() throws IOException {
    check("Ann", "//sp[. contains text 'old lamp']/@who/string()");
    check("2", "count(for $l in //l where $l contains text 'lamp' and not($l/@n) return $l)");
    check("2|2|0", "for $w in ('fog', 'lamp', 'owl') return count(//l[. contains text $w])");
    check(
        "4|1",
        "count(//l[. contains text { 'fog', 'la' || 'mp' } any]), let $n := 2 return count(//l[. contains text 'lamp' occurs exactly $n times])");
    check("1", "count(//l[. contains text ('fog' ftor 'lamp') ftand 'old' at start (: why :)])");
    check(
        "true|false|true",
        "'Old Lamps' contains text 'old', <a>ol<b>d</b></a> contains text 'old', 'a' || 'b' contains text 'ab'");
    check("Ann", "//sp[@who | l contains text 'ann' and l]/@who/string()");
    check(
        "<a b=\"true\">false</a>",
        "<a b=\"{//l contains text 'fog'}\">{//i contains text 'fog'}</a>");
    check("y", "if (//l contains text 'burns' at end) then 'y' else 'n'");
    XQueryException wrong = failure("//l[. contains text 'a' window 3 sentences]");
    assertEquals(34, wrong.column());
    assertTrue(wrong.reason().contains("words"), wrong.reason());
  }

  @Test
  void searchRanksAndMarks() throws IOException {
    String search = "xp:search(//l[. contains text 'lamp'])";
    check("a lamp, a lamp|the old lamp burns", search + " ! string()");
    check(
        "true",
        "let $h := "
            + search
            + " return xp:score($h[1]) > xp:score($h[2]) and xp:score($h[2]) > 0");
    check(
        "<l>the old <i><em data-match=\"1\">lamp</em></i> burns</l>",
        "xp:highlight(" + search + "[2], 'em')");
    check(
        "old [lamp] burns",
        "xp:snippets(" + search + "[2], 6) ! (?before || '[' || ?match || ']' || ?after)");
    check(
        "old fog",
        "for $w in 'fog' return xp:search(doc('plays/a.xml')//l[. contains text $w], 1)/string()");
    check("1", "count(xp:search(\"//l[. contains text 'fog']\", 1))");
    check("/play[1]/sp[1]/l[1]|true", "xp:path(//l[@n]), exists(xp:label(//l[@n]))");
    assertEquals("XPTY0004", failure("xp:search(//l[tokenize(.) = 'fog'])").code());
  }

  @Test
  void theIndexDoesTheFinding() throws IOException {
    String where = plan("for $s in //sp where $s/@who = 'Ann' return $s/l[1]");
    assertTrue(where.contains("look up value @who"), where);
    String join = "for $w in /who return count(//sp[@who = $w/@id])";
    assertTrue(
        plan(join).contains("look up value @who = $v1") && plan(join).contains("join#"),
        plan(join));
    check("1|2", join);
    assertTrue(plan("//l[@n > 5]").contains("only narrows"));
    check("old fog", "//l[@n > 5]/string()");
    assertEquals("FORG0001", failure("//sp[@who > 5]").code());
    assertEquals("XPTY0004", failure("//sp[contains(l, 'owl')]").code());
    assertTrue(
        plan("declare function local:f($d) { $d//l[@n] }; local:f(/)")
            .contains("local:f() := index#"));
  }

  @Test
  void aPathFromAVariableKeepsItsDuplicates() throws IOException {
    check("3|1", "let $all := //* return (count(for $e in $all return $e//i), count($all//i))");
    check("3", "count(for $e in //* return $e//i)");
  }

  @Test
  void aJoinTurnsToATableAndKeepsItsAnswer() throws IOException {
    check(
        "100|0",
        "for $who in ('Bob', 'Eve') return sum(for $i in 1 to 50 return count(//sp[@who = $who || substring('', $i)]))");
  }

  @Test
  void variablesComeFromTheCaller() throws IOException {
    XQuery query = XQuery.compile("declare variable $n as xs:integer external := 1; $n + 1");
    assertEquals(List.of("2"), Results.xml(query.run(index)));
    assertEquals(List.of("8"), Results.xml(query.withVariable("n", "7").run(index)));
    XPathContext context =
        XPathContext.DEFAULT.withVariable("w", "Ann").withNamespace("y", "urn:x");
    assertEquals(
        "1|0",
        Results.of(
            index,
            "count(//sp[@who = $w]), count(//y:a)",
            XQueryOptions.DEFAULT.withContext(context)));
  }

  @Test
  void storedItemsAreHits() throws IOException {
    try (XQueryCursor items = XQuery.compile("//l[@n], <a>b</a>, map { 'a': [1] }").run(index)) {
      assertTrue(items.next());
      assertEquals(Optional.of("plays/a.xml"), items.document());
      assertEquals("/play[1]/sp[1]/l[1]", items.hit().orElseThrow().path());
      assertTrue(items.next() && items.isNode() && items.hit().isEmpty());
      assertEquals("b", items.text());
      assertTrue(items.next());
      assertEquals("{\"a\":[1]}", items.text());
      assertFalse(items.next());
    }
  }

  @Test
  void writesByEachMethod() throws IOException {
    XQueryOptions plain = XQueryOptions.DEFAULT;
    assertEquals("a<b\n<i>lamp</i>\nn=\"1e3\"\n[1]\n", written("'a<b', //i, //@n, [1]", plain));
    assertEquals(
        "{\"n\":4}\n",
        written("declare option output:method 'json'; map { 'n': count(//l) }", plain));
    assertEquals(
        "a&lt;b<i>lamp</i>\n", written("declare option output:method 'xml'; 'a<b', //i", plain));
    assertEquals("lamp\n", written("//i", plain.withOutput("method", "text")));
    assertTrue(written("<p><br/></p>", plain.withOutput("method", "html")).contains("<br></p>"));
  }

  @Test
  void errorsShowTheirPlace() {
    XQueryException syntax = failure("for $a in //l\nreturn $a )");
    assertEquals(
        List.of("XPST0003", 2, 11), List.of(syntax.code(), syntax.line(), syntax.column()));
    assertEquals("  return $a )\n            ^", syntax.caret());
    XQueryException nested = failure("<a>\n<b c='{ $x }'/>\n</a>");
    assertEquals(List.of("XPST0008", 2, 9), List.of(nested.code(), nested.line(), nested.column()));
    XQueryException inContent = failure("<a>\n<b>\n{ $x }</b>\n</a>");
    assertEquals(List.of(3, 3), List.of(inContent.line(), inContent.column()));
    XQueryException dynamic = failure("for $l in //l\n\nreturn xs:integer($l)");
    assertEquals(List.of("FORG0001", 3), List.of(dynamic.code(), dynamic.line()));
  }

  @Test
  void runsOnAnOwnSearcherWithAFilter() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (String name : List.of("c", "secret", "a", "plain")) {
        Document document = new Document();
        document.add(new StringField("key", name, Field.Store.NO));
        document.add(new StringField("open", name.equals("secret") ? "no" : "yes", Field.Store.NO));
        if (!name.equals("plain")) {
          document.add(
              new XmlField(
                  "body", XmlTree.parse("<p>" + name + " word</p>"), XmlOptions.defaults()));
        }
        writer.addDocument(document);
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        XmlCollection open =
            XmlCollection.of(searcher, "body", "key")
                .withFilter(new TermQuery(new Term("open", "yes")));
        XQuery query =
            XQuery.compile(
                "//p/xp:document(.), count(xp:search(//p[. contains text 'word'])), doc-available('secret'), count(collection('secret'))");
        assertEquals(List.of("a", "c", "2", "false", "0"), Results.xml(query.run(open)));
        XQuery unnamed = XQuery.compile("//p/xp:document(.), string(doc('2'))");
        assertEquals(
            List.of("0", "1", "2", "a word"),
            Results.xml(unnamed.run(XmlCollection.of(searcher, "body", null))));
      }
    }
  }

  @Test
  void moreDocumentsThanHaveReadersAtOnce() throws IOException {
    try (XmlIndex many = XmlIndex.inMemory()) {
      try (XmlBatch batch = many.batch()) {
        for (int i = 1; i <= 600; i++) {
          batch.add(
              "r#" + i, XmlTree.parse("<r k='" + i % 3 + "'><v>" + i + "</v><w>" + i + "</w></r>"));
        }
        batch.commit();
      }
      assertEquals(
          "60300|59900|60100",
          Results.of(many, "for $r in /r group by $k := $r/@k order by $k return sum($r/v)"));
      assertEquals(
          "600|600",
          Results.of(
              many,
              "(/r)[last()]/* ! (let $v := . return count(/r[sum(collection()/r/number(w)) > $v]) * 600)"));
    }
  }

  @Test
  void lowerCaseIsSaxonsAlsoWhereTheIndexAnswers() throws IOException {
    try (XmlIndex index = Results.index("a", "<r><w>ΟΔΟΣ</w></r>")) {
      String query =
          "lower-case(//w), count(//w[contains(lower-case(.), 'οσ')]), count(//w[lower-case(.) = 'οδος'])";
      assertEquals("οδοσ|1|0", Results.of(index, query));
    }
  }
}
