package dev.xmlpath.edit;

import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeBuilder;
import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.internal.tree.TreeSerializer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/** Encodes a draft as a new tree, in one pass and without recursion. */
final class DraftWriter {
  private static final QName XML_ID = new QName(XMLConstants.XML_NS_URI, "id");

  private record Attribute(QName name, String value, boolean isId, BytesRef step) {}

  private final Draft draft;
  private final boolean keepLabels;
  private final TreeBuilder out = new TreeBuilder();
  private final NamespaceScope scope = new NamespaceScope();
  private final List<Attribute> attributes = new ArrayList<>();
  private final BytesRefBuilder text = new BytesRefBuilder();

  private DraftWriter(Draft draft, boolean keepLabels) {
    this.draft = draft;
    this.keepLabels = keepLabels;
  }

  static TreeBytes write(Draft draft, boolean keepLabels) {
    return new DraftWriter(draft, keepLabels).write();
  }

  private TreeBytes write() {
    if (draft.xml11) {
      out.xml11();
    }
    out.doctype(draft.doctype);
    Deque<Iterator<DraftNode>> open = new ArrayDeque<>();
    open.addFirst(draft.open(draft.document).children().values().iterator());
    while (!open.isEmpty()) {
      if (!open.getFirst().hasNext()) {
        open.removeFirst();
        if (!open.isEmpty()) {
          endElement();
        }
        continue;
      }
      DraftNode node = open.getFirst().next();
      step(node.step);
      if (node.kind() != Kinds.ELEMENT) {
        writeLeaf(node.kind(), draft.name(node), draft.value(node));
      } else if (node.below == null && node.newName == null && !node.origin.inherits()) {
        copy(draft.read(node.origin), node.origin.node());
      } else {
        writeStartTag(node);
        open.addFirst(draft.open(node).children().values().iterator());
      }
    }
    return out.finish();
  }

  private void step(BytesRef step) {
    if (keepLabels) {
      out.step(step);
    }
  }

  private void writeStartTag(DraftNode element) {
    scope.startElement();
    OriginReader reader = draft.read(element.origin);
    if (element.origin.inherits()) {
      TreeSerializer.namespacesInScope(reader.tree, element.origin.node())
          .forEach(
              (prefix, uri) -> {
                if (!scope.uri(prefix).equals(uri)) {
                  scope.declare(prefix, uri);
                }
              });
    } else {
      copyDeclarations(reader, element.origin.node());
    }
    for (DraftNode node : draft.open(element).attributes().values()) {
      TreeReader tree = draft.read(node.origin).tree;
      boolean wasId = node.newName == null && tree.typeIsId(tree.type(node.origin.node()));
      attributes.add(new Attribute(draft.name(node), draft.value(node), wasId, node.step));
    }
    startElement(draft.name(element));
  }

  /** Returns the node after the element's declarations. */
  private int copyDeclarations(OriginReader reader, int element) {
    int node = element + 1;
    for (int end = reader.tree.end(element);
        node <= end && reader.tree.kind(node) == Kinds.NAMESPACE;
        node++) {
      String prefix = reader.name(node).getLocalPart();
      String uri = reader.tree.value(node);
      // Only XML 1.1 can undeclare a prefix.
      if (draft.xml11 || prefix.isEmpty() || !uri.isEmpty()) {
        scope.declare(prefix, uri);
      }
    }
    return node;
  }

  /** Copies an unopened element. Its declarations may still change, with those around it. */
  private void copy(OriginReader reader, int top) {
    TreeReader tree = reader.tree;
    int open = top;
    int node = copyStartTag(reader, top);
    while (open >= top) {
      if (node > tree.end(open)) {
        endElement();
        open = tree.parent(open);
        continue;
      }
      step(reader.places.step(node));
      int kind = tree.kind(node);
      if (kind == Kinds.ELEMENT) {
        open = node;
        node = copyStartTag(reader, node);
      } else if (kind == Kinds.TEXT) {
        text.clear();
        tree.appendValue(node++, text);
        out.text(text.get());
      } else {
        writeLeaf(kind, reader.name(node), tree.value(node));
        node++;
      }
    }
  }

  /** Returns the node after the element's attributes. */
  private int copyStartTag(OriginReader reader, int element) {
    TreeReader tree = reader.tree;
    scope.startElement();
    int node = copyDeclarations(reader, element);
    for (int end = tree.end(element); node <= end && tree.kind(node) == Kinds.ATTRIBUTE; node++) {
      BytesRef step = BytesRef.deepCopyOf(reader.places.step(node));
      boolean isId = tree.typeIsId(tree.type(node));
      attributes.add(new Attribute(reader.name(node), tree.value(node), isId, step));
    }
    startElement(reader.name(element));
    return node;
  }

  /** Writes a start tag with the gathered declarations and attributes. */
  private void startElement(QName name) {
    out.startElement(scope.prefixFor(name, false), name.getNamespaceURI(), name.getLocalPart());
    // Declarations are stored before attributes, so all prefixes are settled first.
    List<String> prefixes = new ArrayList<>();
    for (Attribute attribute : attributes) {
      prefixes.add(scope.prefixFor(attribute.name(), true));
    }
    scope.declared().forEach(out::namespace);
    for (int i = 0; i < attributes.size(); i++) {
      Attribute attribute = attributes.get(i);
      QName attributeName = attribute.name();
      boolean isId = attribute.isId() || attributeName.equals(XML_ID);
      step(attribute.step());
      out.attribute(
          prefixes.get(i),
          attributeName.getNamespaceURI(),
          attributeName.getLocalPart(),
          isId ? asId(attribute.value()) : attribute.value(),
          isId);
    }
    attributes.clear();
  }

  /** A parser trims and collapses the spaces of an ID, so others would not survive being read. */
  private static String asId(String value) {
    return value.indexOf(' ') < 0 ? value : value.replaceAll(" +", " ").replaceAll("^ | \\z", "");
  }

  private void endElement() {
    scope.endElement();
    out.endElement();
  }

  private void writeLeaf(int kind, QName name, String value) {
    switch (kind) {
      case Kinds.TEXT -> out.text(value);
      case Kinds.COMMENT -> out.comment(value);
      default -> out.instruction(name.getLocalPart(), value);
    }
  }
}
