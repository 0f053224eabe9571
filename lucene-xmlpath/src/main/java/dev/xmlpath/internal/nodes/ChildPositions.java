package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.sets.Branchless;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;

/**
 * The members of an input that pass a positional predicate among their siblings in it, as in {@code
 * //a[2]}. That needs no context node, so the result joins like any look-up.
 */
public final class ChildPositions extends NodeOp {
  /** The cost of giving one member its position. */
  private static final double COUNT = 8;

  /** A guess at how many members share a parent. */
  private static final int SIBLINGS = 3;

  private final NodeOp input;
  private final PositionTest test;

  /** The input must hold either all or none of the siblings that are to be counted together. */
  public ChildPositions(NodeOp input, PositionTest test) {
    super(input.workspace);
    this.input = input;
    this.test = test;
  }

  @Override
  public void select(NodeSet out) throws IOException {
    input.select(out);
    pick(out);
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    input.base().retain(set);
    NodeSet parents = workspace.take();
    NodeSet picked = workspace.take();
    input.base().uppers(set, 1, parents);
    workspace.sortDistinct(parents);
    if (!parents.isEmpty()) {
      below(workspace.anyNodes(), parents, 1, picked);
    }
    set.retainAll(picked);
    workspace.release(picked);
    workspace.release(parents);
  }

  @Override
  void below(NodeOp upperOp, NodeSet uppers, int levels, NodeSet out) throws IOException {
    input.base().below(upperOp, uppers, levels, out);
    input.filter(out);
    pick(out);
  }

  @Override
  void within(Ranges ranges, NodeSet out) throws IOException {
    // A range may cut through a run of siblings, so positions are not counted within it.
    input.base().within(ranges, out);
    retain(out);
  }

  private void pick(NodeSet set) throws IOException {
    if (set.isEmpty()) {
      return;
    }
    NodeSet parents = workspace.take();
    input.base().uppers(set, 1, parents);
    if (test.single >= 0 && parents.isAscending()) {
      pickSideBySide(set, parents);
    } else {
      pickByNumber(set, parents);
    }
    workspace.work(parents.size >>> 3);
    workspace.release(parents);
  }

  /**
   * Where nothing nests, siblings lie side by side, and a position is a distance from their edge.
   */
  private void pickSideBySide(NodeSet set, NodeSet parents) {
    int count = set.size;
    parents.add(Integer.MAX_VALUE - 1);
    int[] up = parents.nodes;
    int[] nodes = set.nodes;
    int kept = 0;
    if (test.single == 0) {
      for (int i = 0; i < count; i++) {
        nodes[kept] = nodes[i];
        kept += Branchless.less(up[i], up[i + 1]);
      }
    } else {
      for (int first = 0, i = test.single - 1, before = -1; i < count; before = up[first++], i++) {
        nodes[kept] = nodes[i];
        kept += Branchless.less(before, up[first]) & Branchless.atMost(up[i], up[first]);
      }
    }
    set.size = kept;
  }

  private void pickByNumber(NodeSet set, NodeSet parents) throws IOException {
    NodeSet positions = workspace.take();
    NodeSet groups = workspace.take();
    NodeSet sizes = workspace.take();
    number(parents, positions, groups, sizes);
    int kept = 0;
    for (int i = 0, opened = -1; i < set.size; i++) {
      int size = sizes.nodes[groups.nodes[i]];
      if (size != opened) {
        test.open(size);
        opened = size;
      }
      if (test.accepts(set.nodes[i], positions.nodes[i], size)) {
        set.nodes[kept++] = set.nodes[i];
      }
    }
    set.size = kept;
    workspace.release(sizes);
    workspace.release(groups);
    workspace.release(positions);
  }

  /** Gives each node its group of siblings and its position there, and each group its size. */
  private void number(NodeSet parents, NodeSet positions, NodeSet groups, NodeSet sizes) {
    positions.resize(parents.size);
    groups.resize(parents.size);
    // Holds the first node of each group that may go on. One with a later parent cannot.
    NodeSet open = workspace.take();
    for (int i = 0; i < parents.size; i++) {
      int parent = parents.nodes[i];
      while (!open.isEmpty() && parents.nodes[open.last()] > parent) {
        open.size--;
      }
      if (open.isEmpty() || parents.nodes[open.last()] != parent) {
        open.add(i);
        groups.nodes[i] = sizes.size;
        sizes.add(0);
      }
      int group = groups.nodes[open.last()];
      groups.nodes[i] = group;
      positions.nodes[i] = ++sizes.nodes[group];
    }
    workspace.release(open);
  }

  @Override
  public void ends(NodeSet members, NodeSet out) throws IOException {
    input.base().ends(members, out);
  }

  @Override
  public void uppers(NodeSet members, int levels, NodeSet out) throws IOException {
    input.base().uppers(members, levels, out);
  }

  @Override
  public int nextDoc(int target) throws IOException {
    return input.nextDoc(target);
  }

  @Override
  public boolean isContextual() {
    return input.isContextual();
  }

  @Override
  public double size() {
    return input.size() / SIBLINGS;
  }

  @Override
  public double cost() {
    return input.cost() + COUNT * input.size();
  }

  @Override
  public double probeCost() {
    return SIBLINGS * input.probeCost();
  }

  @Override
  public void describe(PlanText text) {
    text.add("pick among siblings " + test, size(), () -> input.describe(text));
  }
}
