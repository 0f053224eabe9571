package dev.xmlpath.internal.xdm;

import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.event.ReceiverOption;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.CopyOptions;
import net.sf.saxon.om.EmptyAttributeMap;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.util.Navigator;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.Type;
import net.sf.saxon.type.Untyped;

/** Sends a stored subtree to one of Saxon's receivers, in one pass and without making its nodes. */
final class NodeCopier {
  private static final int ELEMENT_PROPERTIES =
      ReceiverOption.BEQUEATH_INHERITED_NAMESPACES_ONLY | ReceiverOption.NAMESPACE_OK;

  private record OpenElement(int end, NamespaceMap namespaces) {}

  private NodeCopier() {}

  static void copy(IndexedNode top, Receiver out, int options, Location location)
      throws XPathException {
    int kind = top.getNodeKind();
    if (kind != Type.DOCUMENT && kind != Type.ELEMENT) {
      Navigator.copy(top, out, options, location);
      return;
    }
    IndexedTree tree = top.tree();
    boolean allNamespaces = CopyOptions.includes(options, CopyOptions.ALL_NAMESPACES);
    NamespaceMap outer = top.getAllNamespaces();
    Deque<OpenElement> open = new ArrayDeque<>();
    if (kind == Type.DOCUMENT) {
      out.startDocument(CopyOptions.getStartDocumentProperties(options));
    }
    for (int node = top.number(), last = node + top.size(); node <= last; node++) {
      tree.execution().watch().step();
      IndexedTree.Reading reading = tree.reading();
      int type = reading.reader().type(node);
      NodeName name = reading.names().name(type);
      switch (NodeNames.kind(reading.names().codes[type])) {
        case Type.ELEMENT -> {
          AttributeMap attributes = attributes(reading, node);
          NamespaceMap namespaces =
              allNamespaces
                  ? declare(reading, node, open.isEmpty() ? outer : open.getFirst().namespaces)
                  : used(name, attributes);
          open.push(new OpenElement(reading.reader().end(node), namespaces));
          out.startElement(
              name, Untyped.INSTANCE, attributes, namespaces, location, ELEMENT_PROPERTIES);
        }
        case Type.TEXT ->
            out.characters(IndexedNode.value(tree, node), location, ReceiverOption.WHOLE_TEXT_NODE);
        case Type.COMMENT -> out.comment(IndexedNode.value(tree, node), location, 0);
        case Type.PROCESSING_INSTRUCTION ->
            out.processingInstruction(
                name.getLocalPart(), IndexedNode.value(tree, node), location, 0);
        default -> {}
      }
      while (!open.isEmpty() && open.getFirst().end == node) {
        open.pop();
        out.endElement();
      }
    }
    if (kind == Type.DOCUMENT) {
      out.endDocument();
    }
  }

  static AttributeMap attributes(IndexedTree.Reading reading, int element) {
    TreeReader reader = reading.reader();
    int children = reader.firstChild(element);
    if (children == element + 1) {
      return EmptyAttributeMap.INSTANCE;
    }
    List<AttributeInfo> attributes = new ArrayList<>(children - element);
    for (int node = element + 1; node < children; node++) {
      int type = reader.type(node);
      if (NodeNames.kind(reading.names().codes[type]) == Type.ATTRIBUTE) {
        attributes.add(
            new AttributeInfo(
                reading.names().name(type),
                BuiltInAtomicType.UNTYPED_ATOMIC,
                reader.value(node),
                Loc.NONE,
                reading.names().vocabulary.isId(type) ? ReceiverOption.IS_ID : 0));
      }
    }
    return SequenceTool.attributeMapFromList(attributes);
  }

  static NamespaceMap namespacesInScope(IndexedTree.Reading reading, int element) {
    NamespaceMap namespaces = NamespaceMap.emptyMap();
    if (reading.names().vocabulary.declaresNamespaces()) {
      NodeSet line = new NodeSet();
      for (int node = element; node > 0; node = reading.reader().parent(node)) {
        line.add(node);
      }
      for (int i = line.size() - 1; i >= 0; i--) {
        namespaces = declare(reading, line.get(i), namespaces);
      }
    }
    return namespaces;
  }

  /** Adds an element's own declarations to those around it. */
  private static NamespaceMap declare(
      IndexedTree.Reading reading, int element, NamespaceMap outer) {
    NamespaceMap namespaces = outer;
    if (reading.names().vocabulary.declaresNamespaces()) {
      TreeReader reader = reading.reader();
      for (int node = element + 1, end = reader.firstChild(element); node < end; node++) {
        if (reader.kind(node) == Kinds.NAMESPACE) {
          String prefix = reading.names().vocabulary.localName(reader.type(node));
          String uri = reader.value(node);
          namespaces =
              uri.isEmpty()
                  ? namespaces.remove(prefix)
                  : namespaces.put(prefix, NamespaceUri.of(uri));
        }
      }
    }
    return namespaces;
  }

  /** The namespaces that an element's names need. */
  private static NamespaceMap used(NodeName element, AttributeMap attributes) {
    NamespaceMap namespaces = NamespaceMap.emptyMap();
    if (!element.hasURI(NamespaceUri.NULL)) {
      namespaces = namespaces.put(element.getPrefix(), element.getNamespaceUri());
    }
    for (AttributeInfo attribute : attributes) {
      NodeName name = attribute.getNodeName();
      if (!name.getPrefix().isEmpty()) {
        namespaces = namespaces.put(name.getPrefix(), name.getNamespaceUri());
      }
    }
    return namespaces;
  }
}
