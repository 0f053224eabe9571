package dev.xmlpath.search;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;

/**
 * Joins choose their algorithm by how large and how dense their inputs are. Here they get tens of
 * thousands of nodes at every density, and must agree with walking the tree, which reads no terms
 * and is itself checked against Saxon on small documents.
 */
public class LargeSetsTest extends LuceneTestCase {
  private static final List<String> AXES =
      List.of(
          "",
          "",
          "",
          "descendant::",
          "parent::",
          "ancestor::",
          "following-sibling::",
          "preceding-sibling::");

  /** From nearly all nodes down to one in a thousand. */
  private static final List<String> PREDICATES =
      List.of(
          "",
          "",
          "[@n > 100]",
          "[@n < 100]",
          "[@n < 15]",
          "[@n = 7]",
          "[@n mod 2 = 0]",
          "[1]",
          "[last()]");

  private static String name() {
    return random().nextInt(50) == 0 ? "c" : random().nextBoolean() ? "a" : "b";
  }

  private static void appendElement(int depth, StringBuilder xml) {
    String name = name();
    xml.append("<" + name + " n='" + random().nextInt(1000) + "'>");
    for (int i = depth == 0 ? 0 : random().nextInt(5); i > 0; i--) {
      appendElement(depth - 1, xml);
    }
    xml.append("</" + name + ">");
  }

  private static String pick(List<String> choices) {
    return choices.get(random().nextInt(choices.size()));
  }

  private static String steps(int depth) {
    String step = pick(AXES) + name() + pick(PREDICATES);
    return switch (random().nextInt(depth == 0 ? 1 : 6)) {
      case 0 -> step;
      case 1 -> step + "[" + steps(depth - 1) + "]";
      case 2 -> step + "[" + steps(depth - 1) + " or not(" + steps(depth - 1) + ")]";
      case 3 -> step + "[count(" + name() + "/" + name() + ") = 1]";
      default -> step + "/" + steps(depth - 1);
    };
  }

  public void testIndexAgreesWithTree() throws IOException {
    StringBuilder xml = new StringBuilder("<r>");
    // Flat documents let the summary prove more.
    int depth = random().nextBoolean() ? 1 : 3;
    while (xml.length() < 1_000_000) {
      appendElement(depth, xml);
    }
    XmlTree tree = XmlTree.parse(xml.append("</r>").toString());
    try (Indexed index =
        new Indexed(XmlOptions.defaults().withLevels(1 + random().nextInt(3)), xml.toString())) {
      for (int i = 0; i < 150; i++) {
        XmlPathQuery query =
            Indexed.query(pick(List.of("//", "/r/")) + name() + pick(PREDICATES) + "/" + steps(2));
        List<Integer> found = new ArrayList<>();
        for (NodeCursor hits = index.xml.select(query); hits.next(); ) {
          found.add(hits.node());
        }
        assertTrue(
            query.toString(),
            query.select(tree).stream().map(NodeHit::node).toList().equals(found));
      }
    }
  }
}
