package dev.xmlpath.internal.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;

/**
 * Steps through some live documents of an index by file name, and then by record number. Sorting
 * the index itself would make every flush and merge rewrite all postings, so this merges what a
 * {@link LeafOrder} gives for each leaf. Stopping early is cheap. For one thread.
 */
final class NameOrder {
  /** Some documents of a leaf. */
  interface Candidates {
    /** Returns the first from {@code target} on. Targets may also go back. */
    int nextDoc(int target) throws IOException;
  }

  private record Entry(LeafReaderContext leaf, LeafOrder order) {}

  private final IndexState state;

  /** The leaves with documents left, by their next one. It is mostly the same leaf's turn again. */
  private final List<Entry> leaves = new ArrayList<>();

  private boolean started;

  NameOrder(IndexState state) {
    this.state = state;
  }

  /** Adds about {@code estimate} documents of a leaf, before the first {@link #next}. */
  void add(LeafReaderContext leaf, Candidates candidates, long estimate) throws IOException {
    LeafOrder order = new LeafOrder(leaf.reader(), state.names(leaf), candidates, estimate);
    if (order.next()) {
      leaves.add(0, new Entry(leaf, order));
      sink();
    }
  }

  boolean next() throws IOException {
    if (started && !leaves.isEmpty()) {
      if (leaves.get(0).order().next()) {
        sink();
      } else {
        leaves.remove(0);
      }
    }
    started = true;
    return !leaves.isEmpty();
  }

  /** Moves the first leaf to its place. */
  private void sink() throws IOException {
    Entry moved = leaves.get(0);
    int at = 0;
    for (; at + 1 < leaves.size() && leaves.get(at + 1).order().precedes(moved.order()); at++) {
      leaves.set(at, leaves.get(at + 1));
    }
    leaves.set(at, moved);
  }

  LeafReaderContext leaf() {
    return leaves.get(0).leaf();
  }

  /** The document as its leaf numbers it. */
  int doc() {
    return leaves.get(0).order().doc();
  }
}
