package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;

/**
 * A set of nodes in the workspace's current document.
 *
 * <p>A subclass must implement {@link #select}; everything else has a default that is right, and
 * that look-ups and scans replace with something quicker. Every {@code out} is overwritten.
 */
public abstract class NodeOp {
  /** The cost of what cannot be done. Finite, so that multiplying it by zero is harmless. */
  public static final double NEVER = 1e18;

  public final Workspace workspace;

  protected NodeOp(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Produces all members. */
  public abstract void select(NodeSet out) throws IOException;

  /** Produces the next members after {@code done} of them, and returns whether more follow. */
  public boolean selectBatch(int done, NodeSet out) throws IOException {
    // What is joined on the way is often far larger than the result, and has room in a kept buffer.
    NodeSet all = workspace.take();
    select(all);
    out.copyFrom(all);
    workspace.release(all);
    return false;
  }

  /**
   * Produces the first or the last {@code count} members, and perhaps some next to them. Namespace
   * nodes count as coming after all others.
   */
  public final void selectEdge(boolean last, int count, NodeSet out) throws IOException {
    if (!tryEdge(last, count, out)) {
      NodeSet all = workspace.take();
      select(all);
      all.keepEdge(last, count);
      out.copyFrom(all);
      workspace.release(all);
    }
  }

  /** As {@link #selectEdge}, but gives up and returns false if that takes finding all members. */
  public boolean tryEdge(boolean last, int count, NodeSet out) throws IOException {
    return false;
  }

  /** Keeps the members. */
  public void retain(NodeSet set) throws IOException {
    NodeSet members = workspace.take();
    select(members);
    set.retainAll(members);
    workspace.release(members);
  }

  /**
   * Returns {@code target} if it may have members, or else a later document before which none has.
   * Afterwards the operator may wrongly find nothing in documents before {@code target}.
   */
  public int nextDoc(int target) throws IOException {
    return target;
  }

  /** Whether every document that {@link #nextDoc} returns does have members. */
  public boolean provesMatch() {
    return false;
  }

  /** The documents that have members, deleted ones included, if the terms say so; or -1. */
  public int docFreq() throws IOException {
    return -1;
  }

  /** Whether the members depend on the context node. */
  public boolean isContextual() {
    return false;
  }

  /** The estimated number of members in the whole leaf. */
  public abstract double size();

  /** The estimated cost of selecting them. */
  public abstract double cost();

  /** The estimated cost of finding the members near one given node. */
  public double probeCost() {
    return NEVER;
  }

  public abstract void describe(PlanText text);

  /** A superset that is cheap to search. Conditions on this operator are built on its base. */
  public NodeOp base() {
    return this;
  }

  /** Keeps the members, given members of the {@link #base}. */
  public void filter(NodeSet set) throws IOException {}

  /** The estimated cost of filtering the whole base, were it done node by node. */
  public double filterCost() {
    return 0;
  }

  /** The members in this document, where that is known without reading them. */
  int count() throws IOException {
    return Integer.MAX_VALUE;
  }

  /** About what part of this document's members a subset is. */
  public final double share(NodeSet subset) throws IOException {
    int count = count();
    double all = count == Integer.MAX_VALUE ? size() / workspace.docCount() : count;
    return Math.min(1, subset.size / Math.max(1, all));
  }

  /** Produces the members whose ancestor {@code levels} up is one of {@code uppers}. */
  void below(NodeOp upperOp, NodeSet uppers, int levels, NodeSet out) throws IOException {
    Ranges ranges = Ranges.outermost(upperOp, uppers);
    within(ranges, out);
    ranges.release();
    new Relation.Parent(levels).keep(this, out, upperOp, uppers);
  }

  /** Produces the members inside some ranges. */
  void within(Ranges ranges, NodeSet out) throws IOException {
    select(out);
    ranges.keepInside(out, out);
  }

  /** Lists the last node of each member's subtree. */
  public void ends(NodeSet members, NodeSet out) throws IOException {
    int[] ends = out.resize(members.size);
    for (int i = 0; i < members.size; i++) {
      ends[i] = workspace.endOf(members.nodes[i]);
    }
    workspace.work(members.size);
  }

  /** Lists each member's ancestor {@code levels} up, or -1. */
  public void uppers(NodeSet members, int levels, NodeSet out) throws IOException {
    TreeReader tree = workspace.tree();
    int[] uppers = out.resize(members.size);
    for (int i = 0; i < members.size; i++) {
      int node = members.nodes[i];
      for (int level = 0; level < levels && node >= 0; level++) {
        node = tree.parent(node);
      }
      uppers[i] = node;
    }
    workspace.work(members.size);
  }
}
