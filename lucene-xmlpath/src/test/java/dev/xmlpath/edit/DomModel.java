package dev.xmlpath.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.NodePlaces;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.label.Label;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.Text;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** The JDK's DOM as the oracle for edits. Each node remembers the label it was first seen with. */
final class DomModel {
  private static final String LABEL = "label";

  private final DocumentBuilder parser;
  final Document document;

  DomModel(String xml) {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
    try {
      parser = factory.newDocumentBuilder();
    } catch (ParserConfigurationException e) {
      throw new AssertionError(e);
    }
    document = parse(xml);
  }

  Document parse(String xml) {
    try {
      return parser.parse(new InputSource(new StringReader(xml)));
    } catch (IOException | SAXException e) {
      throw new AssertionError(xml, e);
    }
  }

  /** Null for a node that came after the last {@link #check}. */
  static Label label(Node node) {
    return (Label) node.getUserData(LABEL);
  }

  static List<Node> attributes(Node node) {
    List<Node> attributes = new ArrayList<>();
    NamedNodeMap all = node.getAttributes();
    for (int i = 0; all != null && i < all.getLength(); i++) {
      if (!XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(all.item(i).getNamespaceURI())) {
        attributes.add(all.item(i));
      }
    }
    return attributes;
  }

  /** Lists the root element and all below it. */
  List<Node> nodes() {
    List<Node> nodes = new ArrayList<>();
    collect(document.getDocumentElement(), nodes);
    return nodes;
  }

  private static void collect(Node node, List<Node> nodes) {
    nodes.add(node);
    nodes.addAll(attributes(node));
    for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
      collect(child, nodes);
    }
  }

  /** Merges text as the editor promises to: into the first node that is not new. */
  static void mergeText(Node parent, List<Node> added) {
    for (Node node = parent.getFirstChild(); node != null; ) {
      Node next = node.getNextSibling();
      if (node instanceof Text text && text.getLength() == 0) {
        parent.removeChild(node);
      } else if (node instanceof Text right && node.getPreviousSibling() instanceof Text left) {
        boolean keepRight = added.contains(left) && !added.contains(right);
        (keepRight ? right : left).setData(left.getData() + right.getData());
        parent.removeChild(keepRight ? left : right);
      }
      node = next;
    }
  }

  /** Checks content and labels, and that the XML text declares every namespace that it uses. */
  void check(XmlTree edited) {
    TreeReader tree = edited.encoded().newReader();
    check(document, tree, new NodePlaces(tree), 0);
    check(parse(edited.toXml()), tree, new NodePlaces(tree), 0);
  }

  private static void check(Node expected, TreeReader tree, NodePlaces places, int node) {
    Label label = Label.fromBytes(places.label(node));
    if (label(expected) != null) {
      assertEquals(label(expected), label, "the label of a surviving node");
    }
    expected.setUserData(LABEL, label, null);
    assertEquals(kind(expected), tree.kind(node));
    assertEquals(Objects.toString(expected.getNamespaceURI(), ""), tree.uri(tree.type(node)));
    assertEquals(localName(expected), tree.localName(tree.type(node)));
    if (expected.getNodeValue() != null) {
      assertEquals(expected.getNodeValue(), tree.value(node));
      return;
    }
    int attributes = 0;
    Node child = expected.getFirstChild();
    Label previous = label;
    for (int next = node + 1; next <= tree.end(node); next = tree.end(next) + 1) {
      if (tree.kind(next) == Kinds.NAMESPACE) {
        continue;
      }
      Node match = child;
      if (tree.kind(next) == Kinds.ATTRIBUTE) {
        String uri = tree.uri(tree.type(next));
        match =
            ((Element) expected)
                .getAttributeNodeNS(uri.isEmpty() ? null : uri, tree.localName(tree.type(next)));
        attributes++;
      } else if (child != null) {
        child = child.getNextSibling();
      }
      assertNotNull(match, places.path(next));
      check(match, tree, places, next);
      assertTrue(label.isParentOf(label(match)) && previous.compareTo(label(match)) < 0);
      previous = label(match);
    }
    assertEquals(null, child);
    assertEquals(attributes(expected).size(), attributes);
  }

  private static String localName(Node node) {
    return kind(node) == Kinds.INSTRUCTION
        ? node.getNodeName()
        : Objects.toString(node.getLocalName(), "");
  }

  private static int kind(Node node) {
    return switch (node.getNodeType()) {
      case Node.DOCUMENT_NODE -> Kinds.DOCUMENT;
      case Node.ELEMENT_NODE -> Kinds.ELEMENT;
      case Node.ATTRIBUTE_NODE -> Kinds.ATTRIBUTE;
      case Node.TEXT_NODE -> Kinds.TEXT;
      case Node.COMMENT_NODE -> Kinds.COMMENT;
      default -> Kinds.INSTRUCTION;
    };
  }
}
