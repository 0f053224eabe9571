package dev.xmlpath;

import dev.xmlpath.label.Dewey;
import dev.xmlpath.label.Label;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.NodeKind;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ref.Reference;
import java.util.function.Function;

/**
 * A node that {@link XmlIndex#select} found. Its parts are read when asked for, on the thread that
 * searched and while the index is open; later changes to the index do not affect them.
 */
public final class XmlHit {
  private final Hits hits;
  private final String document;
  private final NodeHit node;

  XmlHit(Hits hits, String document, NodeHit node) {
    this.hits = hits;
    this.document = document;
    this.node = node;
  }

  /** The name of the node's document. */
  public String document() {
    return document;
  }

  /** The kind of node. */
  public NodeKind kind() {
    return read(NodeHit::kind);
  }

  /** The path with positions, such as {@code /PLAY[1]/ACT[2]}. */
  public String path() {
    return read(NodeHit::path);
  }

  /** The label, which keeps naming the node while its document is edited. */
  public Label label() {
    return read(NodeHit::label);
  }

  /** The Dewey number, which follows the node's current position. */
  public Dewey dewey() {
    return read(NodeHit::dewey);
  }

  /** The XPath string value. */
  public String text() {
    try {
      hits.ensureOpen();
      return node.text(); // Not through read(), whose one call site cannot inline every part.
    } finally {
      Reference.reachabilityFence(hits);
    }
  }

  /** The node as XML, with the namespace declarations that it needs. */
  public String xml() {
    return read(NodeHit::xml);
  }

  /** Writes what {@link #xml} returns as UTF-8, without holding it in memory. Does not flush. */
  public void writeUtf8(OutputStream out) throws IOException {
    try {
      hits.ensureOpen();
      node.writeUtf8(out);
    } finally {
      Reference.reachabilityFence(hits);
    }
  }

  private <T> T read(Function<NodeHit, T> part) {
    try {
      hits.ensureOpen();
      return part.apply(node);
    } finally {
      Reference.reachabilityFence(hits); // The files of unreachable hits are released.
    }
  }

  @Override
  public String toString() {
    return document + " " + path();
  }
}
