package dev.xmlpath.internal.tree;

import dev.xmlpath.internal.label.StepBytes;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * The chain from the document down to the node last asked for, with each link's place among its
 * siblings. Moving keeps the shared ancestors and counts on from the previous sibling.
 */
final class Ancestry {
  private static final int NODE = 0;
  private static final int END = 1;
  private static final int KIND = 2;
  private static final int RANK = 3;
  private static final int ELEMENTS = 4;
  private static final int STEP_ROW = 5;
  private static final int COLUMNS = 6;

  /** Counting this many siblings is quicker than searching the table of places. */
  private static final int NEAR = 4;

  private final TreeReader tree;
  private final IntRows levels = new IntRows(COLUMNS);
  private final IntRows climbed = new IntRows(1);
  private final PackedTable places = new PackedTable(TreeFormat.PLACE_COLUMNS);
  private final PackedTable steps = new PackedTable(TreeFormat.STEP_COLUMNS);
  private final BytesRefBuilder step = new BytesRefBuilder();
  private int stepBytesStart;
  private int kept;

  Ancestry(TreeReader tree) {
    this.tree = tree;
  }

  void reset() {
    levels.clear();
  }

  private void open() {
    if (tree.isRecord()) {
      places.clear();
      steps.clear();
    } else {
      places.reset(tree.input(), tree.section(TreeFormat.PLACES_AT), tree.byteLength());
      steps.reset(tree.input(), tree.section(TreeFormat.STEPS_AT), tree.byteLength());
      stepBytesStart = tree.section(TreeFormat.STEP_BYTES_AT);
    }
    levels.add();
    levels.set(0, NODE, 0);
    levels.set(0, END, tree.nodeCount() - 1);
    levels.set(0, KIND, Kinds.DOCUMENT);
  }

  /** Puts a node in the chain and returns its level; the document's is 0. */
  int moveTo(int node) {
    if (levels.count() == 0) {
      open();
    }
    if (node < 0 || node > levels.get(0, END)) {
      throw new IndexOutOfBoundsException("no node " + node + " among " + tree.nodeCount());
    }
    int level = levels.count() - 1;
    while (node < node(level) || node > levels.get(level, END)) {
      level--;
    }
    if (node == node(level)) {
      kept = Integer.MAX_VALUE;
      return level;
    }
    kept = level;
    climbed.clear();
    for (int above = node; above > node(level); above = tree.parent(above)) {
      climbed.set(climbed.add(), 0, above);
    }
    while (levels.count() > level + 2) {
      levels.removeLast();
    }
    for (int i = climbed.count() - 1; i >= 0; i--) {
      place(++level, climbed.get(i, 0));
    }
    return level;
  }

  /** Returns the deepest level that the last move left as it was. */
  int kept() {
    return kept;
  }

  int node(int level) {
    return levels.get(level, NODE);
  }

  int kind(int level) {
    return levels.get(level, KIND);
  }

  /** Returns the number of elements among the node and its earlier siblings. */
  int elementOrdinal(int level) {
    return levels.get(level, ELEMENTS);
  }

  private void place(int level, int node) {
    int kind = tree.kind(node);
    boolean attribute = kind == Kinds.ATTRIBUTE;
    int next = node(level - 1) + 1;
    int rank = 0;
    int elements = 0;
    if (level == levels.count()) {
      levels.add();
    } else if (node(level) < node) {
      next = levels.get(level, END) + 1;
      if (kind(level) != Kinds.NAMESPACE && (kind(level) == Kinds.ATTRIBUTE) == attribute) {
        rank = levels.get(level, RANK);
        elements = levels.get(level, ELEMENTS);
      }
    }
    for (int counted = 0; next < node; counted++, next = tree.end(next) + 1) {
      int row = counted == NEAR ? places.find(node) : -1;
      if (row >= 0) {
        rank = places.get(row, TreeFormat.PLACE_RANK);
        set(level, node, kind, rank, places.get(row, TreeFormat.PLACE_ELEMENT), steps.find(node));
        return;
      }
      int sibling = tree.kind(next);
      if (attribute ? sibling == Kinds.ATTRIBUTE : sibling < Kinds.ATTRIBUTE) {
        rank = rankAfter(rank, steps.find(next));
        elements += sibling == Kinds.ELEMENT ? 1 : 0;
      }
    }
    int stepRow = steps.find(node);
    elements += kind == Kinds.ELEMENT ? 1 : 0;
    set(level, node, kind, rankAfter(rank, stepRow), elements, stepRow);
  }

  private int rankAfter(int previous, int stepRow) {
    if (stepRow < 0) {
      return previous + 1;
    }
    step.clear();
    appendStored(stepRow, step);
    return StepBytes.rank(step.get());
  }

  private void set(int level, int node, int kind, int rank, int elements, int stepRow) {
    levels.set(level, NODE, node);
    levels.set(level, END, tree.end(node));
    levels.set(level, KIND, kind);
    levels.set(level, RANK, rank);
    levels.set(level, ELEMENTS, elements);
    levels.set(level, STEP_ROW, stepRow);
  }

  /** Appends the byte form of the node's own label step. */
  void appendStep(int level, BytesRefBuilder out) {
    int stepRow = levels.get(level, STEP_ROW);
    if (stepRow < 0) {
      StepBytes.appendRegular(levels.get(level, RANK), out);
    } else {
      appendStored(stepRow, out);
    }
  }

  private void appendStored(int stepRow, BytesRefBuilder out) {
    int from = stepRow == 0 ? 0 : steps.get(stepRow - 1, TreeFormat.STEP_END);
    int length = steps.get(stepRow, TreeFormat.STEP_END) - from;
    if (length < 1 || length > Byte.MAX_VALUE) {
      throw TreeFormat.corrupt("a label step of " + length + " bytes");
    }
    out.grow(out.length() + length);
    tree.input().readBytes(stepBytesStart + from, out.bytes(), out.length(), length);
    out.setLength(out.length() + length);
  }

  /** Returns a child's position among the siblings of its kind and name, from 1. */
  int sameNameOrdinal(int level) {
    int node = node(level);
    int first = node(level - 1) + 1;
    int row = node - first < TreeFormat.NARROW ? -1 : places.find(node);
    if (row >= 0) {
      return places.get(row, TreeFormat.PLACE_SAME_NAME);
    }
    int name = tree.typeName(tree.type(node));
    int ordinal = 1;
    for (int sibling = first; sibling < node; sibling = tree.end(sibling) + 1) {
      ordinal += tree.typeName(tree.type(sibling)) == name ? 1 : 0;
    }
    return ordinal;
  }
}
