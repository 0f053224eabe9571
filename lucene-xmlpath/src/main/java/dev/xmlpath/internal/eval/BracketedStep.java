package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;

/** A step that is any expression, as in {@code a/(b | c)[1]}: evaluated for one node at a time. */
public final class BracketedStep extends NodeOp {
  /** So few repeats are not worth a sort. */
  private static final int SLACK = 1024;

  private final NodeOp from;
  private final NodeOp step;
  private final NodeSet contexts = new NodeSet();
  private final NodeSet reached = new NodeSet();

  public BracketedStep(NodeOp from, NodeOp step) {
    super(from.workspace);
    this.from = from;
    this.step = step;
  }

  @Override
  public void select(NodeSet out) throws IOException {
    from.select(contexts);
    out.clear();
    BooleanExpr take =
        () -> {
          step.select(reached);
          return !reached.isEmpty();
        };
    int count = step.isContextual() ? contexts.size() : Math.min(1, contexts.size());
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      if (workspace.holds(take, contexts.get(i), i + 1, contexts.size())) {
        out.append(reached);
      }
      if (out.size() > 2L * distinct + SLACK) {
        workspace.sortDistinct(out);
        distinct = out.size();
      }
    }
    workspace.sortDistinct(out);
  }

  @Override
  public int nextDoc(int target) throws IOException {
    return from.nextDoc(target);
  }

  @Override
  public boolean isContextual() {
    return from.isContextual();
  }

  @Override
  public double size() {
    return step.size();
  }

  @Override
  public double cost() {
    return from.cost() + step.cost();
  }

  @Override
  public void describe(PlanText text) {
    text.add(
        "a step from each node",
        size(),
        () -> {
          from.describe(text);
          step.describe(text);
        });
  }
}
