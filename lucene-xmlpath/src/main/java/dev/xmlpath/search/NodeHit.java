package dev.xmlpath.search;

import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.nodes.NamespaceNodes;
import dev.xmlpath.internal.tree.NodePlaces;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.label.Dewey;
import dev.xmlpath.label.Label;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/**
 * A node that a query selected. Everything about it is read from the index when asked for, so it is
 * good only while its reader is open. The hits of one search are for one thread. A failed read
 * throws {@link UncheckedIOException}.
 */
public final class NodeHit {
  private static final NodeKind[] KINDS = NodeKind.values();

  /** In place of a declaration, for any node but a namespace node. */
  private static final int STORED = Integer.MIN_VALUE;

  /** How {@code fn:path()} spells the namespace node that has no prefix. */
  private static final String DEFAULT_NAMESPACE =
      "*[Q{http://www.w3.org/2005/xpath-functions}local-name()=\"\"]";

  private final OpenDocument document;
  private final HitSerializer serializer;
  private final int docBase;
  private final int localDoc;

  /** For a namespace node, its element. */
  private final int node;

  private final int declaration;

  private NodeHit(
      OpenDocument document,
      HitSerializer serializer,
      int docBase,
      int localDoc,
      int node,
      int declaration) {
    this.document = document;
    this.serializer = serializer;
    this.docBase = docBase;
    this.localDoc = localDoc;
    this.node = node;
    this.declaration = declaration;
  }

  /**
   * Wraps a stored node. Hits of one leaf may share a handle. Not part of the API.
   *
   * @hidden
   */
  public static NodeHit of(OpenDocument document, int docBase, int localDoc, int node) {
    return new NodeHit(document, new HitSerializer(), docBase, localDoc, node, STORED);
  }

  /** The evaluator must have just found the node. */
  static NodeHit of(Evaluator evaluator, int docBase, int localDoc, int node) {
    return of(evaluator, new HitSerializer(), docBase, localDoc, node);
  }

  static NodeHit of(
      Evaluator evaluator, HitSerializer serializer, int docBase, int localDoc, int node) {
    OpenDocument document = evaluator.document(localDoc);
    if (NamespaceNodes.isOne(node)) {
      NamespaceNodes namespaces = evaluator.namespaces();
      return new NodeHit(
          document,
          serializer,
          docBase,
          localDoc,
          namespaces.owner(node),
          namespaces.declaration(node));
    }
    return new NodeHit(document, serializer, docBase, localDoc, node, STORED);
  }

  /** Returns the Lucene document, as the searcher numbers it. */
  public int doc() {
    return docBase + localDoc;
  }

  /**
   * Returns the node's number in its document, which grows in document order. An edit changes these
   * numbers; keep a {@link #label} instead. A namespace node gives its element's.
   */
  public int node() {
    return node;
  }

  /** Returns what kind of node this is. */
  public NodeKind kind() {
    return declaration == STORED ? KINDS[tree().kind(node)] : NodeKind.NAMESPACE;
  }

  /** Returns an XPath that selects just this node, such as {@code /PLAY[1]/ACT[2]/@n}. */
  public String path() {
    String path = places().path(node);
    if (declaration == STORED) {
      return path;
    }
    String prefix = NamespaceNodes.prefix(tree(), declaration);
    return path + "/namespace::" + (prefix.isEmpty() ? DEFAULT_NAMESPACE : prefix);
  }

  /** Returns the label, which outlasts edits. A namespace node gives its element's. */
  public Label label() {
    return Label.fromBytes(places().label(node));
  }

  /** Returns the Dewey number. A node that is no element gives its parent's. */
  public Dewey dewey() {
    return Dewey.fromBytes(places().deweyBytes(node));
  }

  /** Returns the XPath string value. */
  public String text() {
    return declaration == STORED ? tree().value(node) : NamespaceNodes.uri(tree(), declaration);
  }

  /** Returns the node as XML, with the namespace declarations that it needs. */
  public String xml() {
    if (declaration == NamespaceNodes.IMPLICIT) {
      return "xmlns:xml=\"" + text() + '"';
    }
    try {
      return serializer.on(document, localDoc).toXml(written());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes what {@link #xml} returns, without holding it in memory. */
  public void writeXml(Appendable out) throws IOException {
    if (declaration == NamespaceNodes.IMPLICIT) {
      out.append(xml());
    } else {
      serializer.on(document, localDoc).write(written(), out);
    }
  }

  /** Writes what {@link #xml} returns as UTF-8, straight from the stored text. Does not flush. */
  public void writeUtf8(OutputStream out) throws IOException {
    if (declaration == NamespaceNodes.IMPLICIT) {
      out.write(xml().getBytes(StandardCharsets.UTF_8));
    } else {
      serializer.on(document, localDoc).writeUtf8(written(), out);
    }
  }

  private int written() {
    return declaration == STORED ? node : declaration;
  }

  TreeReader tree() {
    try {
      document.moveTo(localDoc);
      return document.tree();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private NodePlaces places() {
    try {
      document.moveTo(localDoc);
      return document.places();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return "doc " + doc() + " " + path();
  }
}
