package dev.xmlpath.codecs;

import dev.xmlpath.internal.token.LabelPayloads;
import dev.xmlpath.internal.token.WordMap;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Reads labels from the tree that a store is on. Its checksum held, but an exception while flushing
 * would close the writer, so a tree that still cannot be decoded has no labels.
 */
final class TreeLabels {

  private final TreeStore trees;
  private final TreeReader tree = new TreeReader();
  private final WordMap words = new WordMap();
  private final LabelPayloads payloads = new LabelPayloads(tree, words);
  private boolean open;
  private int nodes;
  private int positions;
  private int heldUntil;

  TreeLabels(TreeStore trees) {
    this.trees = trees;
  }

  /** Notes that the store has moved. */
  void forget() {
    open = false;
  }

  private void open() throws IOException {
    if (open) {
      return;
    }
    nodes = 0;
    positions = 0;
    try {
      tree.reset(trees);
      if (tree.byteLength() > 0 && tree.byteLength() <= trees.length()) {
        words.reset(trees, tree);
        payloads.reset(trees.labels());
        nodes = Math.max(0, tree.nodeCount());
        positions = Math.max(0, words.positions());
      }
    } catch (RuntimeException e) {
      rethrowUnlessContent(e);
    }
    open = true;
  }

  int nodes() throws IOException {
    open();
    return nodes;
  }

  int positions() throws IOException {
    open();
    return positions;
  }

  /** The element that holds the word at a position, or -1. */
  int holder(int position) throws IOException {
    heldUntil = position + 1;
    try {
      if (position < 0 || position >= positions()) {
        return -1;
      }
      int textEnd = words.endWordBefore(words.nodeAt(position) + 1);
      heldUntil = Math.max(heldUntil, Math.min(textEnd, positions));
      return words.holder(position);
    } catch (RuntimeException e) {
      rethrowUnlessContent(e);
      open = false;
      return -1;
    }
  }

  /** The end of the run of positions that share the holder last asked for. */
  int heldUntil() {
    return heldUntil;
  }

  /** Appends the label of an element or attribute, and nothing for any other number. */
  void append(int node, BytesRefBuilder out) throws IOException {
    int length = out.length();
    try {
      int kind = node >= 0 && node < nodes() ? tree.kind(node) : Kinds.DOCUMENT;
      if (kind == Kinds.ELEMENT || kind == Kinds.ATTRIBUTE) {
        payloads.appendNode(node, out);
      }
    } catch (RuntimeException e) {
      rethrowUnlessContent(e);
      open = false;
      out.setLength(length);
    }
  }

  static void rethrowUnlessContent(RuntimeException e) throws IOException {
    if (e instanceof AlreadyClosedException) {
      throw e;
    }
    if (e instanceof UncheckedIOException io && !(io.getCause() instanceof EOFException)) {
      throw io.getCause();
    }
  }
}
