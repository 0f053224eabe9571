package dev.xmlpath.edit;

import dev.xmlpath.internal.label.StepBytes;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.label.Label;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableMap;
import java.util.Objects;
import javax.xml.namespace.QName;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/** A node of a {@link Draft}: an encoded node, and whatever has changed about it. */
final class DraftNode {

  /** What lies directly below an opened node, by label step and so in document order. */
  record Below(
      NavigableMap<BytesRef, DraftNode> attributes, NavigableMap<BytesRef, DraftNode> children) {

    NavigableMap<BytesRef, DraftNode> of(int kind) {
      return kind == Kinds.ATTRIBUTE ? attributes : children;
    }
  }

  final Origin origin;
  final BytesRef step;
  private final @Nullable DraftNode parent;

  /** Null until opened: the subtree is then the origin's. */
  @Nullable Below below;

  @Nullable QName newName;

  /** A leaf's new value, in pieces so that adding to a long text does not copy it. */
  @Nullable Deque<String> newValue;

  /** Whether the edit in progress inserted this node. */
  boolean inserted;

  /** The text node that took this one's text. */
  @Nullable DraftNode mergedInto;

  DraftNode(Origin origin, @Nullable DraftNode parent, BytesRef step) {
    this.origin = origin;
    this.parent = parent;
    this.step = step;
  }

  int kind() {
    return origin.kind();
  }

  /** Not for the document node. */
  DraftNode parent() {
    return Objects.requireNonNull(parent);
  }

  Label label() {
    Deque<DraftNode> chain = new ArrayDeque<>();
    for (DraftNode node = this; node.parent != null; node = node.parent) {
      chain.addFirst(node);
    }
    BytesRefBuilder bytes = new BytesRefBuilder();
    for (DraftNode node : chain) {
      if (node.kind() == Kinds.ATTRIBUTE) {
        bytes.append(StepBytes.ATTRIBUTE);
      }
      bytes.append(node.step);
    }
    return Label.fromBytes(bytes.get());
  }
}
