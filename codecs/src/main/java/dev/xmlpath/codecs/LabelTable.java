package dev.xmlpath.codecs;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/** Every label of one document, by node and by word position. */
final class LabelTable {

  private static final int OVERHEAD = 80;
  private static final int TYPICAL_LENGTH = 20;

  /** Each label as an int for its length and then its bytes. The one at offset 0 is empty. */
  private final byte[] labels;

  private final int[] nodeOffsets;
  private final int[] wordOffsets;

  private LabelTable(byte[] labels, int[] nodeOffsets, int[] wordOffsets) {
    this.labels = labels;
    this.nodeOffsets = nodeOffsets;
    this.wordOffsets = wordOffsets;
  }

  /** Returns null if the table would take more than {@code budget} bytes. */
  static @Nullable LabelTable build(TreeLabels tree, long budget) throws IOException {
    long left = budget - ((long) tree.nodes() + tree.positions()) * Integer.BYTES;
    if (left < 0) {
      return null;
    }
    int[] nodeOffsets = new int[tree.nodes()];
    BytesRefBuilder labels = new BytesRefBuilder();
    labels.grow(Integer.BYTES);
    labels.setLength(Integer.BYTES);
    for (int node = 0; node < nodeOffsets.length; node++) {
      int offset = labels.length();
      labels.grow(offset + Integer.BYTES);
      labels.setLength(offset + Integer.BYTES);
      tree.append(node, labels);
      int length = labels.length() - offset - Integer.BYTES;
      if (length == 0) {
        labels.setLength(offset);
      } else if (labels.length() > left) {
        return null;
      } else {
        BitUtil.VH_LE_INT.set(labels.bytes(), offset, length);
        nodeOffsets[node] = offset;
      }
    }
    int[] wordOffsets = new int[tree.positions()];
    for (int position = 0; position < wordOffsets.length; position = tree.heldUntil()) {
      int offset = offset(nodeOffsets, tree.holder(position));
      Arrays.fill(wordOffsets, position, tree.heldUntil(), offset);
    }
    return new LabelTable(labels.bytes(), nodeOffsets, wordOffsets);
  }

  long bytes() {
    return OVERHEAD
        + labels.length
        + ((long) nodeOffsets.length + wordOffsets.length) * Integer.BYTES;
  }

  BytesRef ofNode(int node, BytesRef view) {
    return at(offset(nodeOffsets, node), view);
  }

  BytesRef ofWord(int position, BytesRef view) {
    return at(offset(wordOffsets, position), view);
  }

  /** Where the label of a word position, or else a node, lies. */
  int offset(boolean word, int number) {
    return offset(word ? wordOffsets : nodeOffsets, number);
  }

  /** Reads both ends of a label, for the sake of the cache. The result has no meaning. */
  int touch(int offset) {
    return labels[offset] + labels[Math.min(offset + TYPICAL_LENGTH, labels.length - 1)];
  }

  private static int offset(int[] offsets, int index) {
    return index >= 0 && index < offsets.length ? offsets[index] : 0;
  }

  private BytesRef at(int offset, BytesRef view) {
    view.bytes = labels;
    view.offset = offset + Integer.BYTES;
    view.length = (int) BitUtil.VH_LE_INT.get(labels, offset);
    return view;
  }
}
