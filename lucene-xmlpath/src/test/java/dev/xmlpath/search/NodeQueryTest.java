package dev.xmlpath.search;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.codecs.XmlPathCodecs;
import dev.xmlpath.search.StructuralJoinQuery.Below;
import dev.xmlpath.search.StructuralJoinQuery.Keep;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;

/** The query classes against Lucene's contracts, and against the XPath that says the same. */
public class NodeQueryTest extends LuceneTestCase {
  private static final String FIELD = Indexed.FIELD;

  private Directory directory;
  private DirectoryReader reader;
  private IndexSearcher searcher;
  private XmlSearcher xml;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    directory = newDirectory();
    IndexWriterConfig config = newIndexWriterConfig().setCodec(TestUtil.getDefaultCodec());
    if (random().nextBoolean()) {
      config.setCodec(XmlPathCodecs.forFields(config.getCodec(), Set.of(FIELD)));
    }
    XmlOptions options = XmlOptions.defaults().withLevels(1 + random().nextInt(3));
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int i = 0; i < 30; i++) {
        Document document = new Document();
        if (i % 7 != 3) {
          document.add(new XmlField(FIELD, XmlTree.parse(element(5)), options));
        }
        writer.addDocument(document);
      }
    }
    reader = DirectoryReader.open(directory);
    searcher = newSearcher(reader, false);
    xml = new XmlSearcher(searcher);
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(reader, directory);
    super.tearDown();
  }

  private static String name() {
    return String.valueOf("abc".charAt(random().nextInt(3)));
  }

  private static String element(int depth) {
    String name = name();
    StringBuilder xml = new StringBuilder("<" + name + ">" + name());
    for (int i = depth == 0 ? 0 : random().nextInt(4); i > 0; i--) {
      xml.append(element(depth - 1));
    }
    return xml + "</" + name + ">";
  }

  private static String path() {
    return random().nextInt(3) == 0 ? name() : name() + "/" + path();
  }

  private static NodeQuery lookup(String path) {
    return new PathLookupQuery(FIELD, path);
  }

  private List<String> hits(NodeQuery query) throws IOException {
    return Indexed.hits(xml.select(query));
  }

  private void assertSelects(String xpath, NodeQuery query) throws IOException {
    assertEquals(query + " as " + xpath, hits(Indexed.query(xpath)), hits(query));
  }

  public void testJoinsEqualTheirXPath() throws IOException {
    for (int i = 0; i < 60; i++) {
      String upper = path();
      String lower = path();
      NodeQuery above = lookup(upper);
      NodeQuery under = lookup(lower);
      assertSelects(
          "//" + upper + "/" + lower,
          new StructuralJoinQuery(above, Below.CHILD, under, Keep.LOWER));
      assertSelects(
          "//" + upper + "//" + lower,
          new StructuralJoinQuery(above, Below.DESCENDANT, under, Keep.LOWER));
      assertSelects(
          "//" + upper + "[" + lower + "]",
          new StructuralJoinQuery(above, Below.CHILD, under, Keep.UPPER));
      assertSelects(
          "//" + upper + "[.//" + lower + "]",
          new StructuralJoinQuery(above, Below.DESCENDANT, under, Keep.UPPER));
    }
  }

  public void testSetsEqualSetsOfTheirOperandsHits() throws IOException {
    for (int i = 0; i < 40; i++) {
      NodeQuery first = randomQuery(2);
      NodeQuery second = randomQuery(2);
      List<String> both = new ArrayList<>(hits(first));
      both.retainAll(hits(second));
      assertEquals(both, hits(NodeSetQuery.and(first, second)));
      List<String> onlyFirst = new ArrayList<>(hits(first));
      onlyFirst.removeAll(both);
      assertEquals(onlyFirst, hits(NodeSetQuery.andNot(first, second)));
      onlyFirst.addAll(hits(second));
      assertEquals(
          onlyFirst.stream().sorted().toList(),
          hits(NodeSetQuery.or(first, second)).stream().sorted().toList());
    }
  }

  private static NodeQuery randomQuery(int depth) {
    return switch (random().nextInt(depth == 0 ? 2 : 6)) {
      case 0 -> lookup((random().nextInt(4) == 0 ? "/" : "") + path());
      case 1 ->
          Indexed.query(
              "//"
                  + path()
                  + List.of("[1]", "[. = 'a']", "[not(b)]", "/..").get(random().nextInt(4)));
      case 2 -> NodeSetQuery.and(randomQuery(depth - 1), randomQuery(depth - 1));
      case 3 -> NodeSetQuery.or(randomQuery(depth - 1), randomQuery(depth - 1));
      case 4 -> NodeSetQuery.andNot(randomQuery(depth - 1), randomQuery(depth - 1));
      default ->
          new StructuralJoinQuery(
              randomQuery(depth - 1),
              random().nextBoolean() ? Below.CHILD : Below.DESCENDANT,
              randomQuery(depth - 1),
              random().nextBoolean() ? Keep.UPPER : Keep.LOWER);
    };
  }

  public void testLuceneContracts() throws IOException {
    for (int i = 0; i < 12; i++) {
      NodeQuery query = randomQuery(i % 3);
      QueryUtils.check(random(), query, searcher);
      CheckHits.checkMatches(query, searcher);
      int[] docs =
          hits(query).stream()
              .mapToInt(hit -> Integer.parseInt(hit.substring(0, hit.indexOf(' '))))
              .distinct()
              .toArray();
      CheckHits.checkHitCollector(random(), query, FIELD, searcher, docs);
      assertEquals(hits(query).size(), xml.count(query));
    }
    QueryUtils.check(random(), Indexed.query("count(//a) > 2 and not(/b)"), searcher);
  }

  public void testDocumentsInAnyOrder() throws IOException {
    for (int i = 0; i < 20; i++) {
      NodeQuery query = randomQuery(2);
      List<String> all = hits(query);
      int[] docs = random().ints(25, 0, reader.maxDoc()).toArray();
      List<String> expected = new ArrayList<>();
      for (int doc : docs) {
        all.stream().filter(hit -> hit.startsWith(doc + " ")).forEach(expected::add);
      }
      assertEquals(expected, Indexed.hits(xml.select(query, docs)));
    }
  }

  public void testEquality() {
    QueryUtils.checkEqual(
        Indexed.query("//a[ b ]"), Indexed.query("/descendant-or-self::node()/a[child::b]"));
    QueryUtils.checkEqual(Indexed.query("//a"), Indexed.query("//a").withTimeout(() -> false));
    QueryUtils.checkUnequal(Indexed.query("//a"), XmlPathQuery.parse("other", "//a"));
    QueryUtils.checkUnequal(
        XmlPathQuery.parse(FIELD, "//a[. = $v]", XPathContext.DEFAULT.withVariable("v", "1")),
        XmlPathQuery.parse(FIELD, "//a[. = $v]", XPathContext.DEFAULT.withVariable("v", 1)));
    QueryUtils.checkUnequal(lookup("a/b"), lookup("/a/b"));
    QueryUtils.checkUnequal(
        NodeSetQuery.and(lookup("a"), lookup("b")), NodeSetQuery.or(lookup("a"), lookup("b")));
    QueryUtils.checkUnequal(
        new StructuralJoinQuery(lookup("a"), Below.CHILD, lookup("b"), Keep.UPPER),
        new StructuralJoinQuery(lookup("a"), Below.CHILD, lookup("b"), Keep.LOWER));
  }

  public void testVisitReachesTheLeavesThatCount() {
    List<Query> leaves = new ArrayList<>();
    NodeQuery join = new StructuralJoinQuery(lookup("a"), Below.CHILD, lookup("b"), Keep.UPPER);
    NodeSetQuery.andNot(join, lookup("c"))
        .visit(
            new QueryVisitor() {
              @Override
              public void visitLeaf(Query query) {
                leaves.add(query);
              }
            });
    assertEquals(List.of(lookup("a"), lookup("b")), leaves);
  }

  public void testWrongOperandsAreRefused() {
    expectThrows(XPathException.class, () -> lookup("a//b"));
    expectThrows(XPathException.class, () -> lookup("a[1]"));
    expectThrows(
        IllegalArgumentException.class,
        () -> NodeSetQuery.or(lookup("a"), new PathLookupQuery("other", "a")));
    expectThrows(
        IllegalArgumentException.class,
        () -> NodeSetQuery.or(lookup("a"), Indexed.query("count(a)")));
  }
}
