package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;

/** The nodes that a hop leads to from an input. */
public final class HopStep extends Derived {
  private final Hop hop;

  public HopStep(NodeOp input, Hop hop) {
    super(input);
    this.hop = hop;
  }

  @Override
  public void select(NodeSet out) throws IOException {
    NodeSet from = workspace.take();
    NodeSet picks = workspace.take();
    input.select(from);
    out.clear();
    if (!from.isEmpty()) {
      hop.follow(input.base(), from, picks, out);
    }
    workspace.release(picks);
    workspace.release(from);
  }

  @Override
  public void ends(NodeSet members, NodeSet out) throws IOException {
    hop.arrivals().base().ends(members, out);
  }

  @Override
  public void describe(PlanText text) {
    text.addJoin(
        "join: pick " + hop,
        size(),
        () -> {
          input.describe(text);
          hop.describe(text);
        });
  }
}
