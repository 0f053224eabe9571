package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A step that leads from each node to at most one, such as {@code ..} or {@code ancestor::a[1]}. It
 * is taken for a whole set at once, and so are the predicates after its position.
 */
public final class Hop {
  private final Relation relation;
  private final NodeOp target;
  private final int position;
  private final NodeOp arrivals;
  private final @Nullable TreeScan near;
  private final Neighbours neighbours;

  /**
   * @param target the nodes among which positions count
   * @param position from 1, or 0 for the last
   * @param arrivals those members of the target's base that the step keeps
   * @param isNear whether the target has most siblings, so that looking for one is a short walk
   */
  public Hop(Relation relation, NodeOp target, int position, NodeOp arrivals, boolean isNear) {
    this.relation = relation;
    this.target = target;
    this.position = position;
    this.arrivals = arrivals;
    this.near = isNear && position == 1 && target instanceof TreeScan scan ? scan : null;
    this.neighbours = new Neighbours(relation, target);
  }

  public NodeOp arrivals() {
    return arrivals;
  }

  /**
   * Takes the step from some members of an operator, at least one.
   *
   * @param picks gets the node at the position for each, or -1
   * @param reached gets the set of those picks that the step keeps
   */
  public void follow(NodeOp op, NodeSet from, NodeSet picks, NodeSet reached) throws IOException {
    if (relation instanceof Relation.Parent) {
      op.uppers(from, 1, picks);
    } else if (near != null && relation instanceof Relation.Sibling sibling) {
      near.nearestSiblings(op, from, sibling.following(), picks);
    } else {
      neighbours.prepare(op, from);
      int[] picked = picks.resize(from.size);
      for (int i = 0; i < from.size; i++) {
        int count = neighbours.moveTo(i);
        picked[i] =
            count < Math.max(1, position) ? -1 : neighbours.get(position == 0 ? count : position);
      }
    }
    op.workspace.work(from.size);
    reached.copyFrom(picks);
    op.workspace.sortDistinct(reached);
    if (relation instanceof Relation.Parent || arrivals instanceof Nothing) {
      arrivals.retain(reached);
    } else {
      arrivals.filter(reached);
    }
  }

  /** Keeps the members of an operator from which the step leads somewhere. */
  public void retainLeading(NodeOp op, NodeSet set) throws IOException {
    NodeSet picks = op.workspace.take();
    NodeSet reached = op.workspace.take();
    follow(op, set, picks, reached);
    int highest = 0;
    for (int i = 0; i < picks.size; i++) {
      highest = Math.max(highest, picks.nodes[i]);
    }
    op.workspace.marks().keepWhere(set, picks, reached, highest);
    op.workspace.release(reached);
    op.workspace.release(picks);
  }

  /** Adds the target, and what else is asked of the node that is picked. */
  public void describe(PlanText text) {
    target.describe(text);
    if (!arrivals.equals(target.base())) {
      arrivals.describe(text);
    }
  }

  @Override
  public String toString() {
    return relation + " [" + (position == 0 ? "last()" : position) + "]";
  }
}
