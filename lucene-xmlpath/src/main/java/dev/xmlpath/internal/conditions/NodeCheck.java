package dev.xmlpath.internal.conditions;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.nodes.Contexts;
import dev.xmlpath.internal.nodes.Costs;
import dev.xmlpath.internal.nodes.NamespaceNodes;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A predicate that is evaluated node by node on the stored tree. */
public final class NodeCheck extends Condition {
  private static final double COST = 150;
  private static final int MANY = 16;

  /** The subtrees of the nodes that are announced together hold about this many nodes at most. */
  private static final int MOST_BELOW = 1 << 22;

  private final Supplier<String> description;
  private final BooleanExpr predicate;
  private final @Nullable NodeOp needed;
  private final Contexts contexts;
  private final Estimate estimate;

  /**
   * @param contexts of the base, where the predicate learns which nodes are coming
   * @param needed an operator without whose members the predicate is false, if there is one
   */
  public NodeCheck(
      Contexts contexts,
      Supplier<String> description,
      BooleanExpr predicate,
      @Nullable NodeOp needed) {
    super(contexts.op());
    this.contexts = contexts;
    this.description = description;
    this.predicate = predicate;
    this.needed = needed;
    estimate =
        new Estimate(Costs.UNKNOWN_SELECTIVITY, COST * base.size(), NodeOp.NEVER, NodeOp.NEVER);
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    // Paths from a node need its end, and many ends are cheaper from a column than from the tree.
    NodeSet ends = workspace.take();
    if (set.size > MANY && !NamespaceNodes.isOne(set.last())) {
      base.ends(set, ends);
    }
    int kept = 0;
    for (int from = 0, to; from < set.size; from = to) {
      to = ends.isEmpty() ? set.size : batchEnd(set, ends, from);
      contexts.announce(set, from, to);
      for (int i = from; i < to; i++) {
        int node = set.nodes[i];
        if (i < ends.size) {
          workspace.noteEnd(node, ends.nodes[i]);
        }
        contexts.moveTo(i - from);
        if (workspace.holds(predicate, node, 1, 1)) {
          set.nodes[kept++] = node;
        }
      }
    }
    set.size = kept;
    workspace.release(ends);
  }

  /** Nested nodes each get a list of what is below them, so those lists need a bound. */
  private static int batchEnd(NodeSet set, NodeSet ends, int from) {
    int to = from;
    for (long below = 0; to < set.size && below < MOST_BELOW; to++) {
      below += ends.nodes[to] - set.nodes[to];
    }
    return to;
  }

  @Override
  public int nextDoc(int target) throws IOException {
    return needed == null ? target : needed.nextDoc(target);
  }

  @Override
  public Estimate estimate() {
    return estimate;
  }

  @Override
  public void describe(PlanText text) {
    text.add("check on the tree: " + description.get(), size());
  }
}
