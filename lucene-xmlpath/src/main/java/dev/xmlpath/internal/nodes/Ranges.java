package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.sets.Branchless;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;

/** Disjoint ranges of nodes, ascending: each is after a start, and up to and including an end. */
record Ranges(Workspace workspace, NodeSet starts, NodeSet ends) {
  /** An end beyond every stored node. */
  static final int OPEN = (1 << 30) - 1;

  /** What lies below some members of an operator. Nested members add nothing and are dropped. */
  static Ranges outermost(NodeOp op, NodeSet members) throws IOException {
    Ranges ranges = new Ranges(op.workspace, op.workspace.take(), op.workspace.take());
    op.ends(members, ranges.ends);
    int[] starts = ranges.starts.resize(members.size);
    int[] ends = ranges.ends.nodes;
    int count = 0;
    for (int i = 0, reached = -1; i < members.size; i++) {
      if (members.nodes[i] > reached) {
        reached = ends[i];
        starts[count] = members.nodes[i];
        ends[count++] = reached;
      }
    }
    ranges.starts.size = count;
    ranges.ends.size = count;
    return ranges;
  }

  static Ranges of(Workspace workspace, int start, int end) {
    Ranges ranges = new Ranges(workspace, workspace.take(), workspace.take());
    if (start <= end) {
      ranges.starts.only(start);
      ranges.ends.only(end);
    }
    return ranges;
  }

  int size() {
    return starts.size;
  }

  /** Keeps the nodes that are in a range together with their key, an ancestor or themselves. */
  void keepInside(NodeSet set, NodeSet keys) {
    int[] nodes = set.nodes;
    int kept = 0;
    for (int i = 0, range = 0; i < set.size; i++) {
      int node = nodes[i];
      range = ends.seek(range, node);
      if (range == ends.size) {
        break;
      }
      int inside = Branchless.less(starts.nodes[range], keys.nodes[i]);
      nodes[kept] = node;
      kept += inside;
    }
    set.size = kept;
  }

  void release() {
    workspace.release(ends);
    workspace.release(starts);
  }
}
