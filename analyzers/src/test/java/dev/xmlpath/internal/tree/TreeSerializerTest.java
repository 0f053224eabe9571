package dev.xmlpath.internal.tree;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.xmlpath.xml.XmlTree;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TreeSerializerTest {

  private static String write(String xml, int node) throws IOException {
    StringBuilder out = new StringBuilder();
    TreeSerializer.write(XmlTree.parse(xml).encoded().newReader(), node, out);
    return out.toString();
  }

  @Test
  void writesEveryKindOfNode() throws IOException {
    String xml =
        "<!--c--><?p?><a xmlns:n=\"urn:n\" n:b=\"&quot;&#x9;'>\">]]&gt;&amp;&#xD;<e/><?q d?></a>";
    assertEquals(xml, write(xml, 0));
    assertEquals("<!--c-->", write(xml, 1));
    assertEquals("xmlns:n=\"urn:n\"", write(xml, 4));
    assertEquals("n:b=\"&quot;&#x9;'>\"", write(xml, 5));
    assertEquals("]]&gt;&amp;&#xD;", write(xml, 6));
  }

  @Test
  void aSubtreeDeclaresTheNamespacesInScope() throws IOException {
    String xml = "<a xmlns='urn:a' xmlns:p='urn:p'><b xmlns:p='urn:q'><c xmlns=''/></b></a>";
    assertEquals("<b xmlns:p=\"urn:q\" xmlns=\"urn:a\"><c xmlns=\"\"/></b>", write(xml, 4));
    assertEquals("<c xmlns:p=\"urn:q\"/>", write(xml, 6));
  }

  @Test
  void oneSerializerGivesWhatNewOnesDoInAnyOrder() throws IOException {
    Random random = Seeds.newRandom();
    TreeReader[] trees = new TreeReader[3];
    for (int i = 0; i < trees.length; i++) {
      trees[i] = XmlTree.parse(randomElement(random, 6)).encoded().newReader();
    }
    TreeSerializer shared = new TreeSerializer(trees[0]);
    for (int round = 0; round < 30; round++) {
      TreeReader tree = trees[random.nextInt(trees.length)];
      shared.moveTo(tree);
      for (int i = 0, node = 0; i < 40; i++) {
        node = (node + random.nextInt(i % 8 == 0 ? tree.nodeCount() : 4)) % tree.nodeCount();
        String expected = new TreeSerializer(tree).toXml(node);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        shared.writeUtf8(node, bytes);
        assertEquals(expected, bytes.toString(StandardCharsets.UTF_8));
        assertEquals(expected, shared.toXml(node));
      }
    }
  }

  /** A large tree notes whether only its root declares namespaces. */
  @Test
  void subtreesOfALargeTreeDeclareWhatIsInScope() {
    for (String inner : List.of("", " xmlns='urn:b'")) {
      String xml = "<a xmlns='urn:a'><b/><b" + inner + "><b/></b>" + "<b/>".repeat(2000) + "</a>";
      TreeReader tree = XmlTree.parse(xml).encoded().newReader();
      TreeSerializer serializer = new TreeSerializer(tree);
      assertEquals("<b xmlns=\"urn:a\"/>", serializer.toXml(3));
      assertEquals(
          inner.isEmpty() ? "<b xmlns=\"urn:a\"/>" : "<b xmlns=\"urn:b\"/>",
          serializer.toXml(tree.end(4)));
      assertEquals("<b xmlns=\"urn:a\"/>", serializer.toXml(tree.nodeCount() - 1));
    }
  }

  /** Enough text for symbols of its own, some of which hold what must be escaped. */
  @Test
  void aLargeDocumentIsWrittenAsItWasRead() throws IOException {
    Random random = Seeds.newRandom();
    String[] pieces = {
      "lamp ", "oil &amp; wick", "\n  ", "&#x85;", "«", "’", "&#x2028;", "&#xD;", "a&lt;"
    };
    StringBuilder xml = new StringBuilder("<a>");
    for (int i = 0; i < 3000; i++) {
      xml.append("<b>").append((char) (0x4E00 + random.nextInt(5000)));
      for (int n = random.nextInt(i % 500 == 499 ? 9000 : 12); n > 0; n--) {
        xml.append(pieces[random.nextInt(i % 2 == 0 ? 1 : pieces.length)]);
      }
      xml.append(i % 700 == 699 ? "&gt;</b>" : "</b>");
    }
    assertEquals(xml.append("</a>").toString(), write(xml.toString(), 0));
  }

  private static String randomElement(Random random, int depth) {
    StringBuilder xml = new StringBuilder("<é");
    if (random.nextInt(4) == 0) {
      xml.append(random.nextBoolean() ? " xmlns" : " xmlns:p");
      xml.append("='urn:&amp;").append(random.nextInt(3)).append('\'');
    }
    xml.append('>').append("’ «&lt;😀".repeat(random.nextInt(40)));
    for (int i = depth == 0 ? 0 : 1 + random.nextInt(3); i > 0; i--) {
      xml.append(randomElement(random, depth - 1));
    }
    return xml.append("</é>").toString();
  }

  @Test
  void declaresXml11WhereItIsNeeded() throws IOException {
    String xml = "<?xml version=\"1.1\"?><a><b>&#x1;</b><c>&#x85;&#x2028;</c></a>";
    assertEquals(xml, write(xml, 0));
    assertEquals("<?xml version=\"1.1\"?><b>&#x1;</b>", write(xml, 2));
    assertEquals("<c>&#x85;&#x2028;</c>", write(xml, 4));
  }

  @Test
  void handsTextNodesToAWriter() throws IOException {
    StringBuilder xml = new StringBuilder();
    TreeSerializer.write(
        XmlTree.parse("<a b='x'>1&lt;2</a>").encoded().newReader(),
        0,
        xml,
        (node, text, out) -> {
          out.append(node + ":");
          TreeSerializer.escapeText(text, 1, 3, out);
        });
    assertEquals("<a b=\"x\">3:&lt;2</a>", xml.toString());
  }

  @Test
  void awkwardCharactersParseBackToTheSameTree() throws IOException {
    Random random = Seeds.newRandom();
    String[] pieces = {
      "\r", "\n", "\t", " ", "]]>", "&", "<", "\"", "'", "\u0085", "\u2028", "\u007F", "😀",
      "\u0001"
    };
    for (int round = 0; round < 300; round++) {
      TreeBuilder builder = new TreeBuilder();
      boolean xml11 = random.nextBoolean();
      if (xml11) {
        builder.xml11();
      }
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(8); i > 0; i--) {
        text.append(pieces[random.nextInt(pieces.length - (xml11 ? 0 : 1))]);
      }
      builder.startElement("", "", "a");
      builder.attribute("", "", "b", text.toString(), false);
      builder.text(text.toString());
      builder.endElement();
      TreeBytes tree = builder.finish();
      StringBuilder xml = new StringBuilder();
      TreeSerializer.write(tree.newReader(), 0, xml);
      assertArrayEquals(
          tree.bytes(), XmlTree.parse(xml.toString()).encoded().bytes(), xml::toString);
    }
  }
}
