package dev.xmlpath;

import static dev.xmlpath.XmlIndexTest.texts;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** No small caps: documents that are extreme in one way are indexed, found and read back. */
class LargeShapesTest {
  private static String repeat(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
  }

  private static void assertFinds(String xml, String xpath, String expected) throws IOException {
    try (XmlIndex index = XmlIndex.inMemory()) {
      index.add("a", XmlTree.parse(xml));
      assertEquals(List.of(expected), texts(index, xpath));
      assertEquals(xml, index.get("a").orElseThrow().toXml());
    }
  }

  @Test
  void seventyThousandNames() throws IOException {
    String xml = "<a>" + repeat(70_000, i -> "<n" + i + ">" + i + "</n" + i + ">") + "</a>";
    assertFinds(xml, "/a/n69999", "69999");
  }

  @Test
  void aThousandNamespaces() throws IOException {
    String declarations = repeat(1000, i -> " xmlns:p" + i + "=\"urn:" + i + "\"");
    String children = repeat(1000, i -> "<p" + i + ":b>" + i + "</p" + i + ":b>");
    assertFinds("<a" + declarations + ">" + children + "</a>", "//p999:b", "999");
  }

  @Test
  void aMillionSiblings() throws IOException {
    assertFinds("<a>" + "<b/>".repeat(999_999) + "<b>last</b></a>", "/a/b[1000000]", "last");
  }

  @Test
  void aTextNodeOfTenMegabytes() throws IOException {
    String text = "extraordinarily long ".repeat(500_000) + "end";
    assertFinds("<a>" + text + "</a>", "/a[ends-with(., 'end')]/text()", text);
  }

  @Test
  void aValueAndAWordOfAHundredKilobytes() throws IOException {
    String word = "w".repeat(100_000);
    String xml =
        "<a><b k=\"" + word + "\">1</b><b k=\"" + word + "x\">2</b><c>" + word + "</c></a>";
    assertFinds(xml, "//b[@k = ../c]", "1");
  }

  @Test
  void depthUpToTheLimit() throws IOException {
    for (int depth : new int[] {1000, 4096}) {
      String xml = "<a>".repeat(depth) + "x" + "</a>".repeat(depth);
      assertFinds(xml, "//a[not(a)][count(ancestor::a) = " + (depth - 1) + "]", "x");
    }
  }
}
