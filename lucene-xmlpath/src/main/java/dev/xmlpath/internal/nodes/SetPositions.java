package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;

/** The members of an input that pass a positional predicate over all of it: {@code (//a)[2]}. */
public final class SetPositions extends Derived {
  private final PositionTest test;

  private final int edge;

  /**
   * @param edge the test looks only at so many nodes from the start, or if negative from the end; 0
   *     if it needs all
   */
  public SetPositions(NodeOp input, PositionTest test, int edge) {
    super(input);
    this.edge = edge;
    this.test = test;
  }

  @Override
  public void select(NodeSet out) throws IOException {
    if (edge == 0) {
      input.select(out);
    } else {
      input.selectEdge(edge < 0, Math.abs(edge), out);
    }
    NamespaceNodes.toDocumentOrder(workspace, out);
    test.filter(out);
    workspace.sortDistinct(out);
  }

  @Override
  public double size() {
    double most =
        edge == 0 || isContextual() ? NEVER : (double) Math.abs(edge) * workspace.docCount();
    return Math.min(most, input.size());
  }

  @Override
  public void describe(PlanText text) {
    text.add("pick " + test, size(), () -> input.describe(text));
  }
}
