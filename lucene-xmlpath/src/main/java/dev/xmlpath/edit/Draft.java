package dev.xmlpath.edit;

import dev.xmlpath.internal.label.StepBytes;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.label.Label;
import java.util.TreeMap;
import javax.xml.namespace.QName;
import org.apache.lucene.util.BytesRef;

/** A changeable view of an encoded tree. Nodes become objects only when their parent is opened. */
final class Draft {
  final DraftNode document;
  final boolean xml11;
  final String doctype;

  // The document has a reader to itself, whose caches then last across visits to fragments.
  private final OriginReader documentReader = new OriginReader();
  private final OriginReader fragmentReader = new OriginReader();

  Draft(TreeBytes tree) {
    document = new DraftNode(new Origin(tree, 0, Kinds.DOCUMENT, false), null, new BytesRef());
    xml11 = documentReader.moveTo(tree).tree.isXml11();
    doctype = documentReader.moveTo(tree).tree.doctype();
  }

  /** Returns a reader on the origin's tree, valid until the next call. */
  OriginReader read(Origin origin) {
    return origin.tree() == document.origin.tree()
        ? documentReader
        : fragmentReader.moveTo(origin.tree());
  }

  DraftNode.Below open(DraftNode node) {
    if (node.below != null) {
      return node.below;
    }
    DraftNode.Below below = new DraftNode.Below(new TreeMap<>(), new TreeMap<>());
    OriginReader reader = read(node.origin);
    TreeReader tree = reader.tree;
    int end = tree.end(node.origin.node());
    for (int child = node.origin.node() + 1; child <= end; child = tree.end(child) + 1) {
      int kind = tree.kind(child);
      if (kind != Kinds.NAMESPACE) {
        BytesRef step = BytesRef.deepCopyOf(reader.places.step(child));
        Origin origin = new Origin(node.origin.tree(), child, kind, false);
        below.of(kind).put(step, new DraftNode(origin, node, step));
      }
    }
    node.below = below;
    return below;
  }

  DraftNode find(Label label) {
    return find(label.toBytes());
  }

  /** Takes the byte form of a label. */
  DraftNode find(BytesRef label) {
    DraftNode node = document;
    int end = label.offset + label.length;
    for (int from = label.offset; from < end; ) {
      boolean attribute = label.bytes[from] == StepBytes.ATTRIBUTE;
      int start = attribute ? from + 1 : from;
      from = StepBytes.end(label.bytes, start, end);
      BytesRef step = new BytesRef(label.bytes, start, from - start);
      node = (attribute ? open(node).attributes() : open(node).children()).get(step);
      if (node == null) {
        throw new EditException("no node has the label " + Label.fromBytes(label));
      }
    }
    return node;
  }

  QName name(DraftNode node) {
    return node.newName != null ? node.newName : read(node.origin).name(node.origin.node());
  }

  /** Returns the value of a leaf. */
  String value(DraftNode node) {
    return node.newValue != null
        ? String.join("", node.newValue)
        : read(node.origin).tree.value(node.origin.node());
  }

  /** Names a node in a message. */
  String describe(DraftNode node) {
    String what =
        switch (node.kind()) {
          case Kinds.ELEMENT -> "the element '" + WellFormed.written(name(node)) + "'";
          case Kinds.ATTRIBUTE -> "the attribute '" + WellFormed.written(name(node)) + "'";
          default -> WellFormed.describe(node.kind());
        };
    return node.kind() == Kinds.DOCUMENT ? what : what + " (label " + node.label() + ")";
  }
}
