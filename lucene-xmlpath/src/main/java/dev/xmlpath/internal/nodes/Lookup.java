package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.index.Pairs;
import dev.xmlpath.internal.sets.Branchless;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import java.util.function.Supplier;

/** The nodes of one pair term: a name, a path segment, a rooted path or a value. */
public final class Lookup extends NodeOp {
  /** With fewer pairs than this to a range, all are decoded and none is sought. */
  private static final int PAIRS_PER_RANGE = 8;

  /** Reading one node from the tree costs about as much as decoding this many pairs. */
  private static final int PAIRS_PER_TREE_READ = 16;

  /** Seeking to a node costs about as much as decoding this many pairs in bulk. */
  private static final int SEEK = 48;

  private static final int BATCH = 1024;

  private final Supplier<String> description;
  private final Pairs pairs;
  private final int span;
  private final long size;

  /**
   * @param span how many levels a pair's upper node is above its node
   * @param size the term's pairs in the leaf
   */
  public Lookup(
      Workspace workspace, Supplier<String> description, Pairs pairs, int span, long size) {
    super(workspace);
    this.description = description;
    this.pairs = pairs;
    this.span = span;
    this.size = size;
  }

  @Override
  int count() throws IOException {
    return pairs.moveTo(workspace.doc());
  }

  @Override
  public void select(NodeSet out) throws IOException {
    out.clear();
    appendNodes(0, count(), out);
  }

  @Override
  public boolean selectBatch(int done, NodeSet out) throws IOException {
    int count = count();
    int to = Math.min(count, done + BATCH);
    out.clear();
    appendNodes(done, to, out);
    return to < count;
  }

  @Override
  public boolean tryEdge(boolean last, int wanted, NodeSet out) throws IOException {
    int count = count();
    out.clear();
    appendNodes(
        last ? Math.max(0, count - wanted) : 0, last ? count : Math.min(count, wanted), out);
    return true;
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    int count = set.isEmpty() ? 0 : count();
    if (count == 0) {
      set.clear();
      return;
    }
    NodeSet members = workspace.take();
    if (set.size < count / SEEK) {
      for (int i = 0; i < set.size; i++) {
        int at = pairs.seek(set.nodes[i]);
        if (at < count && (members.isEmpty() || members.last() < set.nodes[i])) {
          appendNodes(at, at + 1, members);
        }
      }
    } else if (count <= SEEK) {
      appendNodes(0, count, members);
    } else {
      appendNodes(pairs.seek(set.nodes[0]), pairs.seek(set.last() + 1), members);
    }
    if (Math.min(set.size, members.size) > BATCH) {
      // Each step of a merge waits for the one before; tests of bits overlap.
      workspace.marks().keepWhere(members, members, set, Math.max(set.last(), members.last()));
      set.copyFrom(members);
    } else {
      set.retainAll(members);
    }
    workspace.release(members);
  }

  @Override
  void below(NodeOp upperOp, NodeSet uppers, int levels, NodeSet out) throws IOException {
    if (levels != span) {
      super.below(upperOp, uppers, levels, out);
      return;
    }
    out.clear();
    int count = count();
    if (count == 0) {
      return;
    }
    NodeSet keys = workspace.take();
    if (uppers.size >= count / SEEK) {
      appendPairs(count <= SEEK ? 0 : pairs.seek(uppers.nodes[0]), count, out, keys);
    } else {
      Ranges ranges = Ranges.outermost(upperOp, uppers);
      for (int i = 0; i < ranges.size(); i++) {
        int from = pairs.seek(ranges.starts().nodes[i] + 1);
        appendPairs(from, pairs.seek(ranges.ends().nodes[i] + 1), out, keys);
      }
      ranges.release();
    }
    if (!out.isEmpty()) {
      workspace.marks().keepWhere(out, keys, uppers, Math.max(out.last(), uppers.last()));
    }
    workspace.release(keys);
  }

  @Override
  void within(Ranges ranges, NodeSet out) throws IOException {
    out.clear();
    int count = ranges.size() == 0 ? 0 : count();
    if (count == 0) {
      return;
    }
    if (ranges.size() > count / PAIRS_PER_RANGE) {
      appendNodes(0, count, out);
      ranges.keepInside(out, out);
      return;
    }
    for (int i = 0; i < ranges.size(); i++) {
      int from = pairs.seek(ranges.starts().nodes[i] + 1);
      appendNodes(from, pairs.seek(ranges.ends().nodes[i] + 1), out);
    }
  }

  @Override
  public void ends(NodeSet members, NodeSet out) throws IOException {
    if (isSparse(members)) {
      super.ends(members, out);
      return;
    }
    gather(members, true, out);
    for (int i = 0; i < members.size; i++) {
      out.nodes[i] += members.nodes[i];
    }
  }

  @Override
  public void uppers(NodeSet members, int levels, NodeSet out) throws IOException {
    if (levels != span || isSparse(members)) {
      super.uppers(members, levels, out);
    } else {
      gather(members, false, out);
    }
  }

  /** Whether reading the tree for each member beats decoding the column. */
  private boolean isSparse(NodeSet members) throws IOException {
    return members.isEmpty() || members.size < count() / PAIRS_PER_TREE_READ;
  }

  /** Lists the size or the upper node of each member. */
  private void gather(NodeSet members, boolean sizes, NodeSet out) throws IOException {
    int count = count();
    int[] values = out.resize(count);
    if (sizes) {
      pairs.columns().readSizes(0, count, values, 0);
    } else {
      pairs.columns().readUppers(0, count, values, 0);
    }
    if (members.size < count) {
      NodeSet all = workspace.take();
      appendNodes(0, count, all);
      int[] nodes = all.nodes;
      int[] wanted = members.nodes;
      for (int i = 0, found = 0, end = members.size; found < end; i++) {
        values[found] = values[i];
        found += Branchless.atMost(wanted[found], nodes[i]);
      }
      out.size = members.size;
      workspace.release(all);
    }
  }

  private void appendNodes(int from, int to, NodeSet out) throws IOException {
    if (from < to) {
      int at = out.extend(to - from);
      pairs.columns().readNodes(from, to, out.nodes, at);
      workspace.work(1 + ((to - from) >>> 3));
    }
  }

  private void appendPairs(int from, int to, NodeSet nodes, NodeSet uppers) throws IOException {
    if (from < to) {
      appendNodes(from, to, nodes);
      int at = uppers.extend(to - from);
      pairs.columns().readUppers(from, to, uppers.nodes, at);
    }
  }

  @Override
  public int nextDoc(int target) throws IOException {
    return pairs.nextDoc(target);
  }

  @Override
  public boolean provesMatch() {
    return true;
  }

  @Override
  public int docFreq() throws IOException {
    return pairs.docFreq();
  }

  @Override
  public double size() {
    return size;
  }

  @Override
  public double cost() {
    return Costs.OPEN_TERM
        + Costs.DECODE * size
        + Costs.NEXT_DOC * Math.min(size, workspace.docCount());
  }

  @Override
  public double probeCost() {
    return Costs.PROBE;
  }

  @Override
  public void describe(PlanText text) {
    text.add("look up " + description.get(), size());
  }
}
