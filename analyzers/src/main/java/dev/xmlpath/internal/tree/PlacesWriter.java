package dev.xmlpath.internal.tree;

import dev.xmlpath.internal.label.StepBytes;
import org.apache.lucene.util.BytesRef;

/** Counts siblings as a tree is built, and writes its Places, Steps and StepBytes. */
final class PlacesWriter {
  // The columns of an open element: its attributes, then its children, each with a count and a
  // rank.
  private static final int ATTRIBUTES = 0;
  private static final int CHILDREN = 2;
  private static final int RANK = 1;
  private static final int ELEMENTS = 4;
  private static final int OPEN_COLUMNS = 5;

  private final IntRows open = new IntRows(OPEN_COLUMNS);
  private final IntRows places = new IntRows(TreeFormat.PLACE_COLUMNS);
  private final IntRows wideParents = new IntRows(1);
  private final IntRows steps = new IntRows(TreeFormat.STEP_COLUMNS);
  private final ByteSink stepBytes = new ByteSink();

  void open() {
    int level = open.add();
    for (int column = 0; column < OPEN_COLUMNS; column++) {
      open.set(level, column, 0);
    }
  }

  void close() {
    open.removeLast();
  }

  /** Places a child or attribute of the open element; an empty step stands for the next one. */
  void add(int node, int kind, int parent, BytesRef step) {
    int level = open.count() - 1;
    int group = kind == Kinds.ATTRIBUTE ? ATTRIBUTES : CHILDREN;
    int rank = open.increment(level, group + RANK);
    if (step.length > 0 && !StepBytes.isRegular(step, rank)) {
      rank = StepBytes.rank(step);
      open.set(level, group + RANK, rank);
      stepBytes.writeBytes(step.bytes, step.offset, step.length);
      int row = steps.add();
      steps.set(row, 0, node);
      steps.set(row, TreeFormat.STEP_END, stepBytes.length());
    }
    if (kind == Kinds.ELEMENT) {
      open.increment(level, ELEMENTS);
    }
    int ordinal = open.increment(level, group);
    if (ordinal > TreeFormat.NARROW) {
      if (ordinal == TreeFormat.NARROW + 1 && group == CHILDREN) {
        wideParents.set(wideParents.add(), 0, parent);
      }
      int row = places.add();
      places.set(row, 0, node);
      places.set(row, TreeFormat.PLACE_RANK, rank);
      places.set(row, TreeFormat.PLACE_ELEMENT, open.get(level, ELEMENTS));
      places.set(row, TreeFormat.PLACE_SAME_NAME, 1);
    }
  }

  /** Whether a reader can do without these tables. */
  boolean suitsRecord() {
    return steps.count() == 0 && places.count() <= RecordFormat.MAX_WIDE_NODES;
  }

  void write(IntRows nodes, TypesWriter types, ByteSink out) {
    if (wideParents.count() > 0) {
      countNames(nodes, types);
    }
    out.setInt(TreeFormat.PLACES_AT, out.length());
    places.writeTable(out);
    out.setInt(TreeFormat.STEPS_AT, out.length());
    steps.writeTable(out);
    out.setInt(TreeFormat.STEP_BYTES_AT, out.length());
    out.writeBytes(stepBytes.array(), 0, stepBytes.length());
  }

  private void countNames(IntRows nodes, TypesWriter types) {
    int[] names = types.names();
    int[] counts = new int[types.count()];
    int[] countedFor = new int[types.count()];
    for (int i = 0; i < wideParents.count(); i++) {
      int parent = wideParents.get(i, 0);
      int end = parent + nodes.get(parent, TreeFormat.NODE_SIZE);
      int ordinal = 0;
      int row = 0;
      for (int node = parent + 1; node <= end; node += 1 + nodes.get(node, TreeFormat.NODE_SIZE)) {
        int type = nodes.get(node, TreeFormat.NODE_TYPE);
        if (types.kind(type) >= Kinds.ATTRIBUTE) {
          continue;
        }
        int name = names[type];
        counts[name] = countedFor[name] == i ? counts[name] + 1 : 1;
        countedFor[name] = i;
        if (++ordinal > TreeFormat.NARROW) {
          row = rowOf(node, row);
          places.set(row++, TreeFormat.PLACE_SAME_NAME, counts[name]);
        }
      }
    }
  }

  /** Finds a node's row, which is mostly {@code from} itself and never before it. */
  private int rowOf(int node, int from) {
    int low = from;
    int high = places.count() - 1;
    while (places.get(low, 0) != node) {
      int middle = (low + high + 1) >>> 1;
      if (places.get(middle, 0) <= node) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  void clear() {
    open.clear();
    places.clear();
    wideParents.clear();
    steps.clear();
    stepBytes.clear();
  }
}
