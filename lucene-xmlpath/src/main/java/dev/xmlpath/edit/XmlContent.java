package dev.xmlpath.edit;

import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeBuilder;
import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.xml.XmlReader;
import dev.xmlpath.xml.XmlTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.namespace.QName;

/**
 * Nodes to insert. They keep their namespaces wherever they go: {@code <a/>} stays in no namespace
 * under an element that has a default one. Immutable, and may be inserted any number of times.
 */
public final class XmlContent {
  private final List<Origin> nodes;

  XmlContent(List<Origin> nodes) {
    this.nodes = List.copyOf(nodes);
  }

  /**
   * Parses any sequence of elements, text, comments and processing instructions.
   *
   * @throws dev.xmlpath.xml.XmlException if it is ill-formed
   */
  public static XmlContent parse(String xml) {
    return parse(xml, Map.of());
  }

  /** Parses content that may use these prefixes without declaring them; "" is the default. */
  public static XmlContent parse(String xml, Map<String, String> namespaces) {
    return below(XmlReader.DEFAULT.parseFragment(xml, namespaces).encoded(), 1);
  }

  /** Returns a document's root element, with the comments and instructions beside it. */
  public static XmlContent of(XmlTree document) {
    return below(document.encoded(), 0);
  }

  /**
   * Returns a text node. The text is taken as it is, not parsed.
   *
   * @throws EditException if XML cannot hold one of its characters
   */
  public static XmlContent text(String text) {
    WellFormed.checkCharacters(text, true);
    TreeBuilder builder = new TreeBuilder();
    builder.text(text);
    return below(builder.finish(), 0);
  }

  /**
   * Returns an attribute. If its namespace needs a prefix and the name's is missing or taken, one
   * is chosen.
   *
   * @throws EditException if XML does not allow the name or the value
   */
  public static XmlContent attribute(QName name, String value) {
    WellFormed.checkName(name, Kinds.ATTRIBUTE);
    WellFormed.checkCharacters(value, true);
    TreeBuilder builder = new TreeBuilder();
    builder.startElement("", "", "holder");
    builder.attribute(name.getPrefix(), name.getNamespaceURI(), name.getLocalPart(), value, false);
    builder.endElement();
    return below(builder.finish(), 1);
  }

  /** Returns these nodes followed by more. */
  public XmlContent and(XmlContent more) {
    List<Origin> both = new ArrayList<>(nodes);
    both.addAll(more.nodes);
    return new XmlContent(both);
  }

  private static XmlContent below(TreeBytes bytes, int parent) {
    TreeReader tree = bytes.newReader();
    List<Origin> nodes = new ArrayList<>();
    for (int node = parent + 1; node <= tree.end(parent); node = tree.end(node) + 1) {
      if (tree.kind(node) != Kinds.NAMESPACE) {
        nodes.add(new Origin(bytes, node, tree.kind(node), false));
      }
    }
    return new XmlContent(nodes);
  }

  List<Origin> nodes() {
    return nodes;
  }
}
