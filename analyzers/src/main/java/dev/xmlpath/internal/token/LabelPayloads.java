package dev.xmlpath.internal.token;

import dev.xmlpath.internal.tree.NodePlaces;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.label.LabelKind;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * The label in a token's payload. The token stream writes what this returns, and the postings
 * format asks again instead of storing it. Cheapest in document order; for one thread.
 */
public final class LabelPayloads {

  private final WordMap words;
  private final NodePlaces places;
  private final BytesRefBuilder label = new BytesRefBuilder();
  private LabelKind kind = LabelKind.NONE;
  private int labelled = -1;

  // The positions that are known to have the labelled node as their holder.
  private int heldFrom;
  private int heldTo;

  public LabelPayloads(TreeReader tree, WordMap words) {
    this.words = words;
    this.places = new NodePlaces(tree);
  }

  /** Call after the reader and the word map have moved to a document with labels of this kind. */
  public void reset(LabelKind labels) {
    kind = labels;
    places.reset();
    label.clear();
    labelled = -1;
    heldTo = 0;
  }

  /** The label of an element or attribute, valid until the next call; empty for no labels. */
  public BytesRef ofNode(int node) {
    if (node != labelled && kind != LabelKind.NONE) {
      label.clear();
      if (kind == LabelKind.FXE) {
        places.appendLabel(node, label);
      } else {
        places.appendDewey(node, label);
      }
      labelled = node;
      heldTo = 0;
    }
    return label.get();
  }

  /** The label of the element that holds the word at a position, like {@link #ofNode}. */
  public BytesRef ofWord(int position) {
    if ((position < heldFrom || position >= heldTo) && kind != LabelKind.NONE) {
      int text = words.nodeAt(position);
      int end = words.endWordBefore(text + 1);
      ofNode(words.holder(position));
      heldFrom = position;
      heldTo = end;
    }
    return label.get();
  }

  public void appendNode(int node, BytesRefBuilder out) {
    out.append(ofNode(node));
  }
}
