package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.nodes.NamespaceNodes;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.sets.ChargedBytes;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.label.Label;
import java.io.IOException;
import javax.xml.XMLConstants;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/** Reads string values and names, also of namespace nodes, into one reused buffer. */
public final class NodeValues {
  private final Workspace workspace;
  private final BytesRefBuilder buffer = new ChargedBytes();

  /** What the name functions ask for. */
  public enum NamePart {
    LOCAL,
    URI,
    QUALIFIED
  }

  public NodeValues(Workspace workspace) {
    this.workspace = workspace;
  }

  public BytesRef string(int node) throws IOException {
    if (NamespaceNodes.isOne(node)) {
      return of(NamespaceNodes.uri(workspace.tree(), workspace.namespaces().declaration(node)));
    }
    buffer.clear();
    workspace.tree().appendValue(node, buffer);
    workspace.work(1 + (buffer.length() >>> 4));
    return buffer.get();
  }

  public double number(int node) throws IOException {
    return Strings.toNumber(string(node));
  }

  /** An upper bound on the bytes of a string value, for which nothing is decoded. */
  public double mostBytes(int node) throws IOException {
    int stored = storedText(node);
    return stored == 0 ? Double.POSITIVE_INFINITY : (double) Long.BYTES * stored;
  }

  /** The length of a node's range in the stored text: 0 also if its value lies elsewhere. */
  private int storedText(int node) throws IOException {
    if (NamespaceNodes.isOne(node)) {
      return 0;
    }
    int from = workspace.tree().textOffset(node);
    return workspace.tree().textOffset(workspace.endOf(node) + 1) - from;
  }

  /** Does not decode a large element to compare it with a small string. */
  public boolean hasValue(int node, BytesRef value) throws IOException {
    return (NamespaceNodes.isOne(node) || !workspace.tree().isSurelyLongerThan(node, value.length))
        && string(node).bytesEquals(value);
  }

  public BytesRef name(int node, NamePart part) throws IOException {
    TreeReader tree = workspace.tree();
    if (NamespaceNodes.isOne(node)) {
      return of(
          part == NamePart.URI
              ? ""
              : NamespaceNodes.prefix(tree, workspace.namespaces().declaration(node)));
    }
    int type = tree.type(node);
    if (part == NamePart.URI) {
      return of(tree.uri(type));
    }
    String prefix = part == NamePart.LOCAL ? "" : tree.prefix(type);
    return of(prefix.isEmpty() ? tree.localName(type) : prefix + ":" + tree.localName(type));
  }

  /** A namespace node has no label of its own, and gives its element's. */
  public BytesRef label(int node) throws IOException {
    return of(Label.fromBytes(workspace.document().places().label(stored(node))).toString());
  }

  /** XPath's {@code lang()}. */
  public boolean isInLanguage(int node, BytesRef language) throws IOException {
    TreeReader tree = workspace.tree();
    for (int scope = stored(node); scope > 0; scope = tree.parent(scope)) {
      for (int at = scope + 1, children = tree.firstChild(scope); at < children; at++) {
        int type = tree.type(at);
        if (tree.typeKind(type) == Kinds.ATTRIBUTE
            && tree.localName(type).equals("lang")
            && tree.uri(type).equals(XMLConstants.XML_NS_URI)) {
          String wanted = language.utf8ToString() + "-";
          return (tree.value(at) + "-").regionMatches(true, 0, wanted, 0, wanted.length());
        }
      }
    }
    return false;
  }

  private int stored(int node) {
    return NamespaceNodes.isOne(node) ? workspace.namespaces().owner(node) : node;
  }

  private BytesRef of(String string) {
    buffer.copyChars(string);
    return buffer.get();
  }
}
