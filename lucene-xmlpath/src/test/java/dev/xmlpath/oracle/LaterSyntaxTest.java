package dev.xmlpath.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import org.junit.jupiter.api.Test;

/**
 * The syntax that comes from XPath 2 and 3. Saxon is given the same text, since our parser spells
 * much of it out. Repeat a failure with {@code -Dxmlpath.seed}.
 */
class LaterSyntaxTest {

  private static final int ROUNDS = Integer.getInteger("xmlpath.rounds", 3);
  private static final int QUERIES = 60;
  private static final String LONG = "1850" + "x".repeat(300);

  private Random random = new Random(0);

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String value() {
    return pick("", "1850", "1850-05", "1851", "185", "a b", " b", "b", "é", "\ufffd", "😀", LONG);
  }

  private String element(int depth) {
    String name = pick("a", "b", "c");
    StringBuilder xml = new StringBuilder("<" + name + pick("", " v='" + value() + "'") + ">");
    for (int left = depth == 0 ? 0 : random.nextInt(5); left > 0; left--) {
      xml.append(element(depth - 1));
    }
    return xml + pick("", value()) + "</" + name + ">";
  }

  private String nodes(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(8)) {
      case 0 ->
          pick(
              "a", "b", "*", "c[1]", ".//b", "@v", "..", "following-sibling::*", "a/b", "//c", ".");
      case 1, 2 ->
          "("
              + nodes(depth - 1)
              + pick(" | ", " union ", " except ", " intersect ")
              + nodes(depth - 1)
              + ")";
      case 3, 4, 5 ->
          nodes(depth - 1)
              + pick("/(", "//(")
              + nodes(depth - 1)
              + ")"
              + pick("", "", "[1]", "[last()]", "[" + test(depth - 1) + "]");
      case 6 -> pick("*", ".//*") + "/(" + nodes(0) + pick(" | ", ", ") + nodes(0) + ")";
      default ->
          pick("*", ".//a", ".//*") + "[" + test(depth - 1) + "] (: a (: nested :) comment :)";
    };
  }

  private String test(int depth) {
    String string = "'" + value() + "'";
    String operator = pick(" eq ", " ne ", " lt ", " le ", " gt ", " ge ");
    return switch (random.nextInt(9)) {
      case 8 -> range();
      case 0, 1 -> pick("@v", ".", "*[1]", "string(@v)") + operator + string;
      case 2 -> pick(string, "../@v") + operator + pick("@v", ".");
      case 3 -> nodes(depth) + pick(" = (", " != (") + string + pick(")", ", 'b')", ", @v)");
      case 4 -> pick("()", "('b', '1850')", "(a, @v)") + " = " + pick("@v", "(*, 'b')");
      case 5 -> "contains-token(" + pick("@v", "*/@v", "string(.)") + ", " + string + ")";
      default -> pick("exists(", "empty(") + pick(nodes(depth), nodes(depth), "string(@v)") + ")";
    };
  }

  /** Two bounds, mostly on one string, in one predicate or in two. */
  private String range() {
    String node = pick("@v", "@v", ".");
    return (node + pick(" ge ", " gt ", " le ") + "'" + value() + "'")
        + pick(" and ", "][")
        + (pick(node, node, "@v") + pick(" lt ", " le ", " gt ") + "'" + value() + "'");
  }

  @Test
  void agreesWithSaxon() throws IOException, SaxonApiException {
    Processor saxon = new Processor(false);
    saxon.getUnderlyingConfiguration().setErrorReporterFactory(config -> error -> {});
    long first = Long.getLong("xmlpath.seed", System.nanoTime());
    int withHits = 0;
    for (long seed = first; seed < first + ROUNDS; seed++) {
      random = new Random(seed);
      String xml =
          "<r>" + String.join("", Stream.generate(() -> element(2)).limit(12).toList()) + "</r>";
      XdmNode document = saxon.newDocumentBuilder().build(new StreamSource(new StringReader(xml)));
      try (RandomIndex index = new RandomIndex(seed, List.of(xml), XmlOptions.defaults())) {
        XmlSearcher searcher = new XmlSearcher(index.newSearcher());
        for (int i = 0; i < QUERIES; i++) {
          String xpath =
              pick("/r/" + "(" + nodes(2) + ")", "//" + pick("a", "*") + "[" + test(2) + "]");
          String message = "seed " + seed + ": " + xpath;
          List<String> expected = new ArrayList<>();
          for (XdmItem path :
              saxon.newXPathCompiler().evaluate("(" + xpath + ") ! path()", document)) {
            expected.add(path.getStringValue().replace("Q{}", ""));
          }
          XmlPathQuery query = XmlPathQuery.parse(RandomIndex.FIELD, xpath);
          List<String> found = new ArrayList<>();
          for (NodeCursor cursor = searcher.select(query); cursor.next(); ) {
            found.add(cursor.hit().path());
          }
          assertEquals(expected, found, message);
          XmlPathQuery printed =
              XmlPathQuery.parse(RandomIndex.FIELD, ExprPrinter.print(query.compiled().expr()));
          assertEquals(
              expected,
              printed.select(XmlTree.parse(xml)).stream().map(NodeHit::path).toList(),
              message);
          withHits += found.isEmpty() ? 0 : 1;
        }
      }
    }
    assertTrue(withHits > ROUNDS * QUERIES / 3, withHits + " queries had hits");
  }
}
