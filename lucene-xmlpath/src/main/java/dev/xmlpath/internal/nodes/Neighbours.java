package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.IntroSorter;

/**
 * For each of many nodes, the members of a target along one axis, by position.
 *
 * <p>The candidates of all the nodes are found at once, and each node's are a slice of them, so
 * {@code following::a[1]} costs a search, not a walk.
 */
public final class Neighbours {

  private final Relation relation;
  private final NodeOp target;
  private final Reach reach;

  /** Ascending; for siblings, ordered by parent first. */
  private final NodeSet candidates = new NodeSet();

  /** Beside the candidates: their parents for siblings, their ends for ancestors and preceding. */
  private final NodeSet column = new NodeSet();

  /** Beside the candidates: the index of the nearest that is an ancestor, or -1. */
  private final NodeSet enclosing = new NodeSet();

  private final NodeSet nodes = new NodeSet();
  private final NodeSet nodeColumn = new NodeSet();

  /** Indexes of the current node's ancestors among the candidates, nearest first. */
  private final NodeSet ancestors = new NodeSet();

  private int prepared;
  private int hint;
  private int first;
  private int step;

  // Among the candidates from the hint on: where the node is or would be, and where its siblings
  // end.
  private int place;
  private int siblingsEnd;

  /** The relation is any but parent and child, without a lift. */
  public Neighbours(Relation relation, NodeOp target) {
    this.relation = relation;
    this.target = target;
    this.reach = new Reach(relation, target);
  }

  /** Gets ready for the nodes of a set that is not empty. */
  public void prepare(NodeOp op, NodeSet set) throws IOException {
    if (reach.renew(op, set, candidates)) {
      arrange();
    }
    nodes.copyFrom(set);
    if (relation instanceof Relation.Sibling) {
      op.uppers(set, 1, nodeColumn);
    } else if (!looksBack()) {
      op.ends(set, nodeColumn);
    }
  }

  /** The number of neighbours that the context node has. */
  public NumberExpr counting(Contexts contexts) {
    return () -> {
      int version = contexts.version();
      if (prepared != version) {
        prepare(contexts.op(), contexts.nodes());
        prepared = version;
      }
      return moveTo(contexts.index());
    };
  }

  private boolean looksBack() {
    return relation instanceof Relation.Ancestor
        || (relation instanceof Relation.Beyond beyond && !beyond.following());
  }

  private void arrange() throws IOException {
    hint = 0;
    siblingsEnd = 0;
    if (candidates.isEmpty()) {
      column.clear();
    } else if (relation instanceof Relation.Sibling) {
      target.base().uppers(candidates, 1, column);
      groupByParent();
    } else if (looksBack()) {
      target.base().ends(candidates, column);
      int[] above = enclosing.resize(candidates.size);
      for (int i = 0; i < candidates.size; i++) {
        above[i] = innermost(i - 1, candidates.nodes[i]);
      }
    }
  }

  private void groupByParent() {
    int[] parents = column.nodes;
    int[] children = candidates.nodes;
    new IntroSorter() {
      private long pivot;

      private long key(int i) {
        return (long) parents[i] << 32 | children[i];
      }

      @Override
      protected void setPivot(int i) {
        pivot = key(i);
      }

      @Override
      protected int comparePivot(int j) {
        return Long.compare(pivot, key(j));
      }

      @Override
      protected void swap(int i, int j) {
        column.swap(i, j);
        candidates.swap(i, j);
      }
    }.sort(0, column.isAscending() ? 0 : column.size);
  }

  /** The nearest candidate, from {@code index} outwards, whose subtree holds a node; or -1. */
  private int innermost(int index, int node) {
    int at = index;
    while (at >= 0 && column.nodes[at] < node) {
      at = enclosing.nodes[at];
    }
    return at;
  }

  /** Moves to the prepared node with this index, and returns how many neighbours it has. */
  public int moveTo(int index) {
    int node = nodes.nodes[index];
    ancestors.clear();
    if (relation instanceof Relation.Sibling sibling) {
      findSiblings(nodeColumn.nodes[index], node);
      return sibling.following()
          ? slice(
              place + (place < siblingsEnd && candidates.nodes[place] == node ? 1 : 0),
              1,
              siblingsEnd)
          : slice(place - 1, -1, hint - 1);
    }
    if (relation instanceof Relation.Descendant descendant) {
      int from = seek(candidates, node + 1 + descendant.lift());
      return slice(from, 1, candidates.seek(from, nodeColumn.nodes[index] + 1));
    }
    if (!looksBack()) {
      return slice(seek(candidates, nodeColumn.nodes[index] + 1), 1, candidates.size);
    }
    int before =
        seek(candidates, relation instanceof Relation.Ancestor up ? node - up.lift() : node);
    for (int at = innermost(before - 1, node); at >= 0; at = enclosing.nodes[at]) {
      ancestors.add(at);
    }
    return relation instanceof Relation.Ancestor
        ? ancestors.size
        : slice(before - 1, -1, -1) - ancestors.size;
  }

  /** The last node was mostly the sibling before, which spares all three searches. */
  private void findSiblings(int parent, int node) {
    if (place + 1 < siblingsEnd && candidates.nodes[place + 1] == node) {
      place++;
      return;
    }
    siblingsEnd = column.seek(seek(column, parent), parent + 1);
    int found = Arrays.binarySearch(candidates.nodes, hint, siblingsEnd, node);
    place = found < 0 ? -found - 1 : found;
  }

  /** The current node's neighbour at a position, counted from 1 in the axis's direction. */
  int get(int position) {
    if (relation instanceof Relation.Ancestor) {
      return candidates.nodes[ancestors.nodes[position - 1]];
    }
    int at = first + step * (position - 1);
    for (int i = 0; i < ancestors.size && ancestors.nodes[i] >= at; i++) {
      at--;
    }
    return candidates.nodes[at];
  }

  private int slice(int first, int step, int beyond) {
    this.first = first;
    this.step = step;
    return (beyond - first) * step;
  }

  private int seek(NodeSet ascending, int value) {
    hint = ascending.seek(hint > 0 && ascending.nodes[hint - 1] >= value ? 0 : hint, value);
    return hint;
  }
}
