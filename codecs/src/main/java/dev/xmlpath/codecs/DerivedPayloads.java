package dev.xmlpath.codecs;

import dev.xmlpath.internal.heap.HeapUse;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.RecordCoder;
import dev.xmlpath.label.LabelKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.RamUsageEstimator;
import org.jspecify.annotations.Nullable;

/**
 * What a document's tree says that its tokens carry. The writer stores only what differs from this,
 * and the reader fills in the rest. Whatever cannot be derived is empty.
 *
 * <p>Postings visit nodes in no useful order, and one label costs a climb to the root. So once the
 * climbs have cost about as much as labelling every node would, documents get a {@link LabelTable}
 * each, as far as a memory budget allows.
 */
final class DerivedPayloads {

  /** Labelling a whole tree takes about as long as one climb for every so many of its bytes. */
  private static final int TREE_BYTES_PER_CLIMB = 256;

  private final TreeStore trees;
  private final TreeLabels labels;
  private final BytesRefBuilder scratch = new BytesRefBuilder();
  private final BytesRef view = new BytesRef();
  private long climbsLeft;
  private long budget;
  private @Nullable LabelTable[] tables = new LabelTable[0];
  private int doc = -1;
  private boolean hasTree;
  private boolean hasLabels;
  private int position;
  private @Nullable LabelTable table;

  // The chunks of a shared record, joined, once they have been asked for.
  private @Nullable RecordCoder coder;
  private @Nullable BytesRef restored;

  private @Nullable LabelTable[] ahead = new LabelTable[0];
  private int[] aheadOffsets = IntsRef.EMPTY_INTS;

  DerivedPayloads(TreeStore trees, long climbs, long budget) {
    this.trees = trees;
    this.labels = new TreeLabels(trees);
    this.climbsLeft = climbs;
    this.budget = budget;
  }

  /** For a caller who will ask for every token of so many fields, which share the budget. */
  static DerivedPayloads forAll(TreeStore trees, int fields) {
    return new DerivedPayloads(trees, 0, defaultBudget() / fields);
  }

  /** For a caller who may ask for a few tokens only. */
  static DerivedPayloads forSome(TreeStore trees) {
    long bytes = trees.meta().entries() - trees.meta().start();
    return new DerivedPayloads(trees, bytes / TREE_BYTES_PER_CLIMB, defaultBudget());
  }

  private static long defaultBudget() {
    return Math.min(HeapUse.LABELS.bytes(), 1L << 30);
  }

  void moveTo(int target) throws IOException {
    if (doc == target) {
      return;
    }
    doc = target;
    hasTree = trees.moveTo(target);
    hasLabels = hasTree && trees.labels() != LabelKind.NONE;
    position = hasTree ? trees.position() : -1;
    table = hasLabels && tables.length > 0 ? tables[doc] : null;
    restored = null;
    labels.forget();
  }

  /** The position of the document's pairs and chunks, or -1 if it has no tree. */
  int position() {
    return position;
  }

  BytesRef chunk(int number) throws IOException {
    long start = (long) number * XmlTerms.CHUNK_SIZE;
    if (hasTree && trees.tables() != null) {
      BytesRef whole = restored();
      view.bytes = whole.bytes;
      view.offset = (int) Math.min(start, whole.length);
      view.length = Math.min(whole.length - view.offset, XmlTerms.CHUNK_SIZE);
      return view;
    }
    int length = hasTree ? (int) Math.max(0, trees.length() - start) : 0;
    scratch.clear();
    if (length > 0) {
      scratch.grow(XmlTerms.CHUNK_SIZE);
      scratch.setLength(Math.min(length, XmlTerms.CHUNK_SIZE));
      try {
        trees.readBytes((int) start, scratch.bytes(), 0, scratch.length());
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    }
    return scratch.get();
  }

  private BytesRef restored() throws IOException {
    if (restored == null) {
      coder = coder != null ? coder : new RecordCoder();
      try {
        restored = coder.restore(trees);
      } catch (RuntimeException e) {
        TreeLabels.rethrowUnlessContent(e);
        restored = new BytesRef();
      }
    }
    return restored;
  }

  BytesRef nodeLabel(int node) throws IOException {
    LabelTable known = table();
    if (known != null) {
      return known.ofNode(node, view);
    }
    scratch.clear();
    if (hasLabels) {
      labels.append(node, scratch);
    }
    return scratch.get();
  }

  BytesRef wordLabel(int wordPosition) throws IOException {
    LabelTable known = table();
    if (known != null) {
      return known.ofWord(wordPosition, view);
    }
    scratch.clear();
    if (hasLabels) {
      labels.append(labels.holder(wordPosition), scratch);
    }
    return scratch.get();
  }

  /**
   * Draws into the processor's cache the labels of these word positions, or else nodes. No loop
   * waits for what it reads, so each has many reads under way.
   */
  void prefetch(boolean words, int[] docs, int[] numbers, int count) {
    if (tables.length == 0) {
      return;
    }
    if (ahead.length < count) {
      ahead = new LabelTable[count];
      aheadOffsets = new int[count];
    }
    for (int i = 0; i < count; i++) {
      ahead[i] = tables[docs[i]];
    }
    for (int i = 0; i < count; i++) {
      LabelTable known = ahead[i];
      aheadOffsets[i] = known == null ? 0 : known.offset(words, numbers[i]);
    }
    for (int i = 0; i < count; i++) {
      LabelTable known = ahead[i];
      aheadOffsets[i] = known == null ? 0 : known.touch(aheadOffsets[i]);
    }
  }

  private @Nullable LabelTable table() throws IOException {
    if (table == null && hasLabels && climbsLeft-- <= 0 && budget > 0) {
      if (tables.length == 0) {
        tables = new LabelTable[trees.docLimit()];
        budget -= RamUsageEstimator.shallowSizeOf(tables);
      }
      table = LabelTable.build(labels, budget);
      tables[doc] = table;
      // After one refusal no other is tried: each try may cost as much as a table.
      budget = table == null ? 0 : budget - table.bytes();
    }
    return table;
  }
}
