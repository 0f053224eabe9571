package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.sets.Branchless;
import dev.xmlpath.internal.sets.Marks;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;

/**
 * How one node stands to another, with the two algorithms that a join needs. Each is linear in its
 * inputs. An attribute counts as a child here; operators leave out the kinds that an axis does not
 * have. The sets given are never empty, and come with an operator that they are a subset of, whose
 * columns spare reading the tree.
 */
public sealed interface Relation {

  /** Keeps the nodes that have one of {@code others} as this relation. */
  void keep(NodeOp op, NodeSet set, NodeOp otherOp, NodeSet others) throws IOException;

  /** Produces the members of {@code target} that are this relation of some node of {@code from}. */
  void reach(NodeOp fromOp, NodeSet from, NodeOp target, NodeSet out) throws IOException;

  Relation inverse();

  default boolean leadsDown() {
    return this instanceof Child || this instanceof Descendant;
  }

  default boolean isSideways() {
    return this instanceof Sibling || this instanceof Beyond;
  }

  /** Finishes a reach that found too much. */
  private static void narrow(
      Relation relation, NodeOp fromOp, NodeSet from, NodeOp target, NodeSet out)
      throws IOException {
    if (!out.isEmpty()) {
      relation.inverse().keep(target, out, fromOp, from);
    }
  }

  /** The set of the ancestors some levels up, to be released. */
  private static NodeSet lifted(NodeOp op, NodeSet set, int levels) throws IOException {
    NodeSet uppers = op.workspace.take();
    op.uppers(set, levels, uppers);
    op.workspace.sortDistinct(uppers);
    return uppers;
  }

  /**
   * The ancestor exactly {@code levels} up: the first node of a pair, if the segment is as long.
   */
  record Parent(int levels) implements Relation {
    @Override
    public void keep(NodeOp op, NodeSet set, NodeOp otherOp, NodeSet others) throws IOException {
      if (!set.isEmpty()) {
        NodeSet uppers = op.workspace.take();
        op.uppers(set, levels, uppers);
        op.workspace.marks().keepWhere(set, uppers, others, Math.max(set.last(), others.last()));
        op.workspace.release(uppers);
      }
    }

    @Override
    public void reach(NodeOp fromOp, NodeSet from, NodeOp target, NodeSet out) throws IOException {
      fromOp.uppers(from, levels, out);
      fromOp.workspace.sortDistinct(out);
      target.retain(out);
    }

    @Override
    public Relation inverse() {
      return new Child(levels);
    }

    @Override
    public String toString() {
      return levels == 1 ? "parent" : "ancestor " + levels + " levels up";
    }
  }

  /** A descendant exactly {@code levels} down. */
  record Child(int levels) implements Relation {
    @Override
    public void keep(NodeOp op, NodeSet set, NodeOp otherOp, NodeSet others) throws IOException {
      NodeSet uppers = op.workspace.take();
      otherOp.uppers(others, levels, uppers);
      op.workspace.marks().keepWhere(set, set, uppers, Math.max(set.last(), others.last()));
      op.workspace.release(uppers);
    }

    @Override
    public void reach(NodeOp fromOp, NodeSet from, NodeOp target, NodeSet out) throws IOException {
      target.below(fromOp, from, levels, out);
    }

    @Override
    public Relation inverse() {
      return new Parent(levels);
    }

    @Override
    public String toString() {
      return levels == 1 ? "child" : "descendant " + levels + " levels down";
    }
  }

  /**
   * An ancestor more than {@code lift} levels up, or with a lift of -1 also the node itself. A lift
   * joins a pair by its first node: in {@code //a/b//b/c}, the {@code b} above {@code c} is not
   * enough.
   */
  record Ancestor(int lift) implements Relation {
    /** Climbing from a node costs about as much as merging this many. */
    private static final int CLIMB = 24;

    @Override
    public void keep(NodeOp op, NodeSet set, NodeOp otherOp, NodeSet others) throws IOException {
      Ranges ranges = Ranges.outermost(otherOp, others);
      NodeSet keys = op.workspace.take();
      if (lift > 0) {
        op.uppers(set, lift, keys);
      } else if (lift < 0) {
        for (int i = 0; i < set.size; i++) {
          keys.add(set.nodes[i] + 1);
        }
      }
      ranges.keepInside(set, lift == 0 ? set : keys);
      op.workspace.release(keys);
      ranges.release();
    }

    @Override
    public void reach(NodeOp fromOp, NodeSet from, NodeOp target, NodeSet out) throws IOException {
      if (target.count() / CLIMB < from.size && target.count() != Integer.MAX_VALUE) {
        target.select(out);
        narrow(this, fromOp, from, target, out);
        return;
      }
      if (lift > 0) {
        NodeSet uppers = lifted(fromOp, from, lift);
        climb(fromOp.workspace, uppers, out);
        fromOp.workspace.release(uppers);
      } else {
        climb(fromOp.workspace, from, out);
      }
      if (lift < 0) {
        out.addAll(from);
      }
      target.retain(out);
    }

    /** An ancestor before the previous node is that node's too, so each is visited once. */
    private static void climb(Workspace workspace, NodeSet from, NodeSet out) throws IOException {
      TreeReader tree = workspace.tree();
      out.clear();
      for (int i = 0, previous = 0; i < from.size; previous = from.nodes[i++]) {
        int first = out.size;
        for (int up = tree.parent(from.nodes[i]); up >= previous; up = tree.parent(up)) {
          out.add(up);
        }
        out.reverseFrom(first);
      }
      workspace.work(out.size);
    }

    @Override
    public Relation inverse() {
      return new Descendant(lift);
    }

    @Override
    public String toString() {
      return lift < 0 ? "ancestor or self" : lift == 0 ? "ancestor" : "ancestor above the pair";
    }
  }

  /** The inverse of {@link Ancestor}. */
  record Descendant(int lift) implements Relation {
    @Override
    public void keep(NodeOp op, NodeSet set, NodeOp otherOp, NodeSet others) throws IOException {
      NodeSet inner = lift > 0 ? lifted(otherOp, others, lift) : others;
      NodeSet ends = op.workspace.take();
      op.ends(set, ends);
      int[] nodes = set.nodes;
      int skip = lift < 0 ? 0 : 1;
      int kept = 0;
      for (int i = 0, next = 0; i < set.size; i++) {
        next = inner.seek(next, nodes[i] + skip);
        if (next == inner.size) {
          break;
        }
        nodes[kept] = nodes[i];
        kept += Branchless.atMost(inner.nodes[next], ends.nodes[i]);
      }
      set.size = kept;
      op.workspace.release(ends);
      if (lift > 0) {
        op.workspace.release(inner);
      }
    }

    @Override
    public void reach(NodeOp fromOp, NodeSet from, NodeOp target, NodeSet out) throws IOException {
      Ranges ranges = Ranges.outermost(fromOp, from);
      for (int i = 0; lift < 0 && i < ranges.size(); i++) {
        ranges.starts().nodes[i]--;
      }
      target.within(ranges, out);
      ranges.release();
      if (lift > 0) {
        narrow(this, fromOp, from, target, out);
      }
    }

    @Override
    public Relation inverse() {
      return new Ancestor(lift);
    }

    @Override
    public String toString() {
      return lift < 0 ? "descendant or self" : lift == 0 ? "descendant" : "pair below";
    }
  }

  /** A later or an earlier child of the same parent. Neither side may hold attributes. */
  record Sibling(boolean following) implements Relation {
    @Override
    public void keep(NodeOp op, NodeSet set, NodeOp otherOp, NodeSet others) throws IOException {
      NodeSet parents = op.workspace.take();
      op.uppers(set, 1, parents);
      if (set.sameAs(others) && parents.isAscending()) {
        keepBesideEachOther(set, parents.nodes);
      } else {
        sweep(op, set, parents, otherOp, others);
      }
      op.workspace.release(parents);
    }

    /** Siblings within one set, which lie side by side where nothing nests. */
    private void keepBesideEachOther(NodeSet set, int[] parents) {
      int[] nodes = set.nodes;
      int shift = following ? 0 : 1;
      int kept = 0;
      for (int i = 0, pairs = set.size - 1; i < pairs; i++) {
        nodes[kept] = nodes[i + shift];
        kept += Branchless.atMost(parents[i + 1], parents[i]);
      }
      set.size = kept;
    }

    private void sweep(NodeOp op, NodeSet set, NodeSet parents, NodeOp otherOp, NodeSet others)
        throws IOException {
      NodeSet otherParents = op.workspace.take();
      otherOp.uppers(others, 1, otherParents);
      Marks seen = op.workspace.marks();
      seen.open(Math.max(set.last(), others.last()));
      // Sweeps from the side where the siblings are, marking the parents of those passed.
      int step = following ? -1 : 1;
      int next = following ? others.size - 1 : 0;
      int[] nodes = set.nodes;
      int[] passes = parents.nodes;
      for (int i = following ? set.size - 1 : 0; i >= 0 && i < set.size; i += step) {
        for (;
            next >= 0 && next < others.size && (nodes[i] - others.nodes[next]) * step > 0;
            next += step) {
          seen.set(otherParents.nodes[next]);
        }
        passes[i] = seen.bit(passes[i]);
      }
      seen.close(otherParents);
      int kept = 0;
      for (int i = 0; i < set.size; i++) {
        nodes[kept] = nodes[i];
        kept += passes[i];
      }
      set.size = kept;
      op.workspace.release(otherParents);
    }

    @Override
    public void reach(NodeOp fromOp, NodeSet from, NodeOp target, NodeSet out) throws IOException {
      NodeSet parents = lifted(fromOp, from, 1);
      out.clear();
      if (!parents.isEmpty()) {
        target.below(fromOp.workspace.anyNodes(), parents, 1, out);
      }
      fromOp.workspace.release(parents);
      narrow(this, fromOp, from, target, out);
    }

    @Override
    public Relation inverse() {
      return new Sibling(!following);
    }

    @Override
    public String toString() {
      return following ? "following sibling" : "preceding sibling";
    }
  }

  /**
   * A node wholly after or wholly before. Only the last start or the first end of a set matters.
   */
  record Beyond(boolean following) implements Relation {
    @Override
    public void keep(NodeOp op, NodeSet set, NodeOp otherOp, NodeSet others) throws IOException {
      int kept = 0;
      if (following) {
        NodeSet ends = op.workspace.take();
        op.ends(set, ends);
        for (int i = 0, last = others.last(); i < set.size; i++) {
          if (ends.nodes[i] < last) {
            set.nodes[kept++] = set.nodes[i];
          }
        }
        op.workspace.release(ends);
      } else {
        int first = set.seek(0, firstEnd(op.workspace, others) + 1);
        kept = set.size - first;
        System.arraycopy(set.nodes, first, set.nodes, 0, kept);
      }
      set.size = kept;
    }

    @Override
    public void reach(NodeOp fromOp, NodeSet from, NodeOp target, NodeSet out) throws IOException {
      Workspace workspace = fromOp.workspace;
      Ranges range =
          following
              ? Ranges.of(workspace, firstEnd(workspace, from), Ranges.OPEN)
              : Ranges.of(workspace, 0, from.last() - 1);
      target.within(range, out);
      range.release();
      if (!following) {
        narrow(this, fromOp, from, target, out);
      }
    }

    private static int firstEnd(Workspace workspace, NodeSet set) throws IOException {
      int end = Ranges.OPEN;
      for (int i = 0; i < set.size && set.nodes[i] <= end; i++) {
        end = workspace.tree().end(set.nodes[i]);
      }
      return end;
    }

    @Override
    public Relation inverse() {
      return new Beyond(!following);
    }

    @Override
    public String toString() {
      return following ? "following node" : "preceding node";
    }
  }
}
