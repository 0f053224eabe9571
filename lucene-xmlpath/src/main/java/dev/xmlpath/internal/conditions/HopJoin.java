package dev.xmlpath.internal.conditions;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.Costs;
import dev.xmlpath.internal.nodes.Hop;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Nothing;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;

/** Keeps the nodes from which a hop leads somewhere, as in {@code [following-sibling::*[1]/@n]}. */
public final class HopJoin extends Condition {
  /** The cost of finding one node's neighbour. */
  private static final double PICK = 40;

  private final Hop hop;
  private final Estimate estimate;

  private HopJoin(NodeOp base, Hop hop) {
    super(base);
    this.hop = hop;
    NodeOp arrivals = hop.arrivals();
    double check =
        Math.min(Costs.PROBE, arrivals.filterCost() / Math.max(1, arrivals.base().size()));
    estimate =
        new Estimate(
            Costs.UNKNOWN_SELECTIVITY, (PICK + check) * base.size(), NodeOp.NEVER, NodeOp.NEVER);
  }

  public static Condition of(NodeOp base, Hop hop) {
    return hop.arrivals() instanceof Nothing ? new Constant(base, false) : new HopJoin(base, hop);
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    hop.retainLeading(base, set);
  }

  @Override
  public int nextDoc(int target) throws IOException {
    return hop.arrivals().nextDoc(target);
  }

  @Override
  public Estimate estimate() {
    return estimate;
  }

  @Override
  public void describe(PlanText text) {
    text.addJoin("join: has " + hop, size(), () -> hop.describe(text));
  }
}
