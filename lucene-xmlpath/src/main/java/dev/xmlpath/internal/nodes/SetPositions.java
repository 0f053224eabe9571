package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;

/** The members of an input that pass a positional predicate over all of it: {@code (//a)[2]}. */
public final class SetPositions extends Derived {
  private final PositionTest test;

  public SetPositions(NodeOp input, PositionTest test) {
    super(input);
    this.test = test;
  }

  @Override
  public void select(NodeSet out) throws IOException {
    input.select(out);
    NamespaceNodes.toDocumentOrder(workspace, out);
    test.filter(out);
    workspace.sortDistinct(out);
  }

  @Override
  public void describe(PlanText text) {
    text.add("pick " + test, size(), () -> input.describe(text));
  }
}
