package dev.xmlpath.edit;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.xmlpath.label.Label;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import javax.xml.namespace.QName;
import org.w3c.dom.Attr;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.Text;

/** Makes random edits to a {@link DomModel}, and tells how to make the same ones to a tree. */
final class RandomEdits {
  static final String START =
      "<r xmlns:p='urn:p' k='v'> one <a> two <b x='1'/></a><c xmlns='urn:d'><a> three </a></c><!--c--></r>";

  /** One edit in both forms. A refused one has left the model as it was. */
  record Edit(Label target, String statement, Consumer<XmlEditor> byLabel, boolean refused) {
    void applyTo(XmlEditor editor) {
      if (refused) {
        assertThrows(EditException.class, () -> byLabel.accept(editor));
      } else {
        byLabel.accept(editor);
      }
    }
  }

  /** Selects the node with the label in {@code $target}, in the document named "edited". */
  private static final String TARGET =
      "(doc('edited')//node() | doc('edited')//@*)[label() = $target]";

  private static final Map<InsertPosition, String> POSITIONS =
      Map.of(
          InsertPosition.BEFORE, "before",
          InsertPosition.AFTER, "after",
          InsertPosition.FIRST, "as first into",
          InsertPosition.LAST, "as last into");
  private static final List<String> FRAGMENTS =
      List.of(
          "<a/>",
          "<b x='2'>WORDS<a/></b>",
          "<a>WORDS</a>",
          "<p:a xmlns:p='urn:other' p:x='3'><b/></p:a>",
          "<b xmlns='urn:d'>WORDS<a/></b>",
          "<!--note-->",
          "<?pi data?>");

  private final Random random;
  private final DomModel model;

  RandomEdits(Random random, DomModel model) {
    this.random = random;
    this.model = model;
  }

  /** {@code -Dxmlpath.seed=N} repeats a run. */
  static Random newRandom() {
    long seed = Long.getLong("xmlpath.seed", System.nanoTime());
    System.out.println("random edits: -Dxmlpath.seed=" + seed);
    return new Random(seed);
  }

  Edit next() {
    List<Node> known = model.nodes().stream().filter(node -> DomModel.label(node) != null).toList();
    // The root and its first children are picked often, so that some elements grow wide.
    Node target =
        known.get(
            random.nextInt(random.nextInt(4) == 0 ? Math.min(3, known.size()) : known.size()));
    boolean root = target.equals(known.get(0));
    Label label = DomModel.label(target);
    int choice = random.nextInt(known.size() > 300 ? 16 : 11);
    if (choice >= 10 && !root) {
      return delete(target, label);
    }
    if (choice == 9 && (target instanceof Element || target instanceof Attr)) {
      return rename(target, label);
    }
    if (choice == 7 && target instanceof Element element) {
      return insertAttribute(element, label);
    }
    if ((choice == 8 && !root) || target instanceof Attr) {
      return replaceValue(target, label);
    }
    if (choice == 6 && !root) {
      return addContent(target, null, label);
    }
    int first = root ? 2 : 0;
    int last = target instanceof Element ? 4 : 2;
    return addContent(
        target, List.of(InsertPosition.values()).get(random.nextInt(first, last)), label);
  }

  private String words() {
    return " w"
        + random.nextInt(20)
        + (random.nextBoolean() ? " " : " & w" + random.nextInt(20) + " ");
  }

  private QName name() {
    String uri = List.of("", "", "urn:p", "urn:d").get(random.nextInt(4));
    String prefix = uri.isEmpty() || random.nextBoolean() ? "" : "p";
    return new QName(uri, random.nextBoolean() ? "a" : "x", prefix);
  }

  private static String uriOrNull(QName name) {
    return name.getNamespaceURI().isEmpty() ? null : name.getNamespaceURI();
  }

  private Edit delete(Node target, Label label) {
    if (target instanceof Attr attribute) {
      attribute.getOwnerElement().removeAttributeNode(attribute);
    } else {
      Node parent = target.getParentNode();
      parent.removeChild(target);
      DomModel.mergeText(parent, List.of());
    }
    return new Edit(label, "delete node " + TARGET, editor -> editor.delete(label), false);
  }

  private Edit rename(Node target, Label label) {
    QName name = name();
    Node holder =
        target instanceof Attr attribute
            ? attribute.getOwnerElement().getAttributeNodeNS(uriOrNull(name), name.getLocalPart())
            : null;
    boolean refused = holder != null && !holder.equals(target);
    if (!refused) {
      model.document.renameNode(target, uriOrNull(name), domName(name));
    }
    return new Edit(
        label,
        "rename node " + TARGET + " as '" + expanded(name) + "'",
        editor -> editor.rename(label, name),
        refused);
  }

  /** The DOM keeps attributes by their written names, so each namespace gets its own prefix. */
  private static String domName(QName name) {
    String uri = name.getNamespaceURI();
    return (uri.isEmpty() ? "" : "dom" + uri.substring(4) + ":") + name.getLocalPart();
  }

  private static String expanded(QName name) {
    return "Q{" + name.getNamespaceURI() + "}" + name.getLocalPart();
  }

  private Edit insertAttribute(Element target, Label label) {
    QName name = name();
    String value = words();
    boolean refused = target.hasAttributeNS(uriOrNull(name), name.getLocalPart());
    if (!refused) {
      target.setAttributeNS(uriOrNull(name), domName(name), value);
    }
    return new Edit(
        label,
        "insert node attribute " + expanded(name) + " {'" + value + "'} into " + TARGET,
        editor -> editor.insert(label, InsertPosition.LAST, XmlContent.attribute(name, value)),
        refused);
  }

  private Edit replaceValue(Node target, Label label) {
    boolean instruction = target.getNodeType() == Node.PROCESSING_INSTRUCTION_NODE;
    String value = random.nextInt(5) == 0 ? "" : words();
    boolean soleText =
        target instanceof Element
            && target.getChildNodes().getLength() == 1
            && target.getFirstChild() instanceof Text;
    Node changed = soleText ? target.getFirstChild() : target;
    changed.setTextContent(instruction ? value.stripLeading() : value);
    if (changed instanceof Text) {
      DomModel.mergeText(changed.getParentNode(), List.of());
    }
    return new Edit(
        label,
        "replace value of node " + TARGET + " with '" + value + "'",
        editor -> editor.replaceValue(label, value),
        false);
  }

  /** Inserts at a position, or replaces the target if there is none. */
  private Edit addContent(Node target, InsertPosition position, Label label) {
    List<String> items = new ArrayList<>();
    StringBuilder xml = new StringBuilder();
    for (int i = random.nextInt(3); i >= 0; i--) {
      String words = words();
      String escaped = words.replace("&", "&amp;");
      String fragment = FRAGMENTS.get(random.nextInt(FRAGMENTS.size())).replace("WORDS", escaped);
      boolean text = random.nextInt(3) == 0;
      items.add(text ? "text {'" + words + "'}" : fragment);
      xml.append(text ? escaped : fragment);
    }
    boolean inside = position == InsertPosition.FIRST || position == InsertPosition.LAST;
    Node parent = inside ? target : target.getParentNode();
    Node next = position == InsertPosition.AFTER ? target.getNextSibling() : target;
    if (inside) {
      next = position == InsertPosition.FIRST ? target.getFirstChild() : null;
    }
    List<Node> added = new ArrayList<>();
    Node holder = model.parse("<h>" + xml + "</h>").getDocumentElement();
    for (Node node = holder.getFirstChild(); node != null; node = node.getNextSibling()) {
      added.add(parent.insertBefore(model.document.importNode(node, true), next));
    }
    if (position == null) {
      parent.removeChild(target);
    }
    DomModel.mergeText(parent, added);
    String source = "(" + String.join(", ", items) + ")";
    XmlContent content = XmlContent.parse(xml.toString());
    return position == null
        ? new Edit(
            label,
            "replace node " + TARGET + " with " + source,
            editor -> editor.replace(label, content),
            false)
        : new Edit(
            label,
            "insert nodes " + source + " " + POSITIONS.get(position) + " " + TARGET,
            editor -> editor.insert(label, position, content),
            false);
  }
}
