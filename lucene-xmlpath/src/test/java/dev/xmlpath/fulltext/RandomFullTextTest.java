package dev.xmlpath.fulltext;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.TextSelection;
import dev.xmlpath.oracle.RandomIndex;
import dev.xmlpath.search.Highlight;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.NodeHighlighter;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.NodeKind;
import dev.xmlpath.search.ScoredHit;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares with a scan of each node's words. Repeat a failure with {@code -Dxmlpath.seed}. */
class RandomFullTextTest {

  private static final int ROUNDS = Integer.getInteger("xmlpath.rounds", 12);
  private static final int QUERIES = 100;

  /** A query, the nodes that it searches, and whether its hits are their parents. */
  private record Form(String xpath, String searched, boolean parents) {}

  private static final List<Form> FORMS =
      List.of(
          new Form("//p[. contains text $]", "//p", false),
          new Form("//*[. contains text $]", "//*", false),
          new Form("//p/q[not(not(. contains text $))]", "//p/q", false),
          new Form("//text()[. contains text $]", "//text()", false),
          new Form("//node()[. contains text $]", "//node()", false),
          new Form("//@t[. contains text $]", "//@t", false),
          new Form("(/)[. contains text $]", "/", false),
          new Form("//p[text() contains text $]", "//p/text()", true),
          new Form("//*[(p | @*) contains text $]", "//*/p | //@*", true),
          new Form("//*[string(i contains text $) = 'true']", "//*/i", true));

  private XmlOptions options = XmlOptions.defaults();
  private int compared;
  private int withHits;

  private XmlPathQuery parse(String xpath) {
    return XmlPathQuery.parse(RandomIndex.FIELD, xpath).withOptions(options);
  }

  @Test
  void agreesWithAScanOfEachNodesWords() throws IOException {
    long first = Long.getLong("xmlpath.seed", System.nanoTime());
    for (long seed = first; seed < first + ROUNDS; seed++) {
      Random random = new Random(seed);
      RandomTexts texts = new RandomTexts(random);
      options = texts.options;
      List<String> sources = Stream.generate(texts::document).limit(6).toList();
      try (RandomIndex index = new RandomIndex(seed, sources, options)) {
        List<ScannedDocument> scanned =
            sources.stream().map(xml -> new ScannedDocument(xml, texts.asides)).toList();
        for (int i = 0; i < QUERIES; i++) {
          String selection = texts.selection(random.nextInt(4));
          Form form = FORMS.get(random.nextInt(FORMS.size()));
          try {
            check(index, scanned, form, selection);
          } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("seed " + seed + ": " + form.xpath.replace("$", selection), e);
          }
        }
      }
    }
    assertTrue(
        compared > ROUNDS * QUERIES / 2 && withHits > compared / 4, withHits + "/" + compared);
  }

  private void check(RandomIndex index, List<ScannedDocument> scanned, Form form, String selection)
      throws IOException {
    XmlPathQuery query = parse(form.xpath.replace("$", selection));
    XmlSearcher searcher = new XmlSearcher(index.newSearcher());
    TextSelection parsed =
        ((Expr.ContainsText) parse(". contains text " + selection).compiled().expr()).selection();
    List<Set<Integer>> expected = new ArrayList<>();
    List<NodeHit> hits = new ArrayList<>();
    try {
      scanned.forEach(document -> expected.add(scan(document, form, parsed)));
      for (NodeCursor cursor = searcher.select(query); cursor.next(); ) {
        hits.add(cursor.hit());
      }
    } catch (AllMatches.TooMany e) {
      return;
    } catch (XPathException e) {
      assertTrue(
          e.getMessage().contains("may hold") || e.getMessage().contains("may not hold"),
          e.getMessage());
      return;
    }
    for (int source = 0; source < scanned.size(); source++) {
      int doc = index.sources().indexOf(source);
      List<Integer> nodes = List.copyOf(expected.get(source));
      XmlTree tree = scanned.get(source).xml;
      assertEquals(nodes, numbers(hits.stream().filter(hit -> hit.doc() == doc)), tree.toXml());
      assertEquals(nodes, numbers(query.select(tree).stream()), "in memory: " + tree.toXml());
    }
    compared++;
    withHits += hits.isEmpty() ? 0 : 1;
    checkRanking(searcher, query, hits);
    checkHighlights(searcher.highlighter(query), hits);
  }

  private static List<Integer> numbers(Stream<NodeHit> hits) {
    return hits.map(NodeHit::node).toList();
  }

  private Set<Integer> scan(ScannedDocument document, Form form, TextSelection selection) {
    Set<Integer> nodes = new TreeSet<>();
    for (NodeHit hit : parse(form.searched).select(document.xml)) {
      if (AllMatches.holds(selection, document.strands(hit.node()), options)) {
        nodes.add(form.parents ? document.parent(hit.node()) : hit.node());
      }
    }
    return nodes;
  }

  private static void checkRanking(XmlSearcher searcher, XmlPathQuery query, List<NodeHit> hits)
      throws IOException {
    List<ScoredHit> all = searcher.top(query, Integer.MAX_VALUE);
    assertEquals(
        hits.stream().map(NodeHit::toString).sorted().toList(),
        all.stream().map(each -> each.hit().toString()).sorted().toList());
    assertEquals(
        all.subList(0, Math.min(2, all.size())).toString(), searcher.top(query, 2).toString());
    for (ScoredHit each : all.subList(0, Math.min(2, all.size()))) {
      assertEquals(each.score(), searcher.explain(query, each.hit()).getValue().floatValue());
    }
  }

  /** Removing the marks gives back the hit, and what they hold is what the offsets say. */
  private void checkHighlights(NodeHighlighter highlighter, List<NodeHit> hits) throws IOException {
    for (NodeHit hit : hits) {
      Highlight highlight = highlighter.highlight(hit);
      String xml = highlight.xml();
      assertEquals(hit.xml(), xml.replaceAll("</?hl:mark[^>]*>", ""));
      List<Highlight.Mark> marks = highlight.marks();
      assertTrue(
          IntStream.range(1, marks.size())
              .allMatch(i -> marks.get(i - 1).end() <= marks.get(i).start()));
      if (hit.kind() == NodeKind.ELEMENT) {
        XmlTree marked = XmlTree.parse(xml);
        assertEquals(
            marks.stream().map(mark -> hit.text().substring(mark.start(), mark.end())).toList(),
            parse("//*:mark").select(marked).stream().map(NodeHit::text).toList());
        assertFalse(
            hit.xml().startsWith("<p") && !parse("//note//*:mark").select(marked).isEmpty(), xml);
      }
    }
  }
}
