package dev.xmlpath.internal.conditions;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Nothing;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;

/** The members of a base that meet a condition, found from whichever side is cheaper. */
public final class Filtered extends NodeOp {
  private final NodeOp base;
  private final Condition condition;
  private final boolean contextual;
  private final boolean driven;
  private final double cost;

  private Filtered(NodeOp base, Condition condition) {
    super(base.workspace);
    this.base = base;
    this.condition = condition;
    contextual = base.isContextual() || condition.isContextual();
    Condition.Estimate estimate = condition.estimate();
    double scanning = base.cost() + estimate.retainCost(1);
    // Estimates are for the whole leaf, and say nothing about one context node.
    driven = condition.isContextual() || (!base.isContextual() && estimate.drive() < scanning);
    cost = driven ? estimate.drive() : scanning;
  }

  /** Narrows an operator by a condition that was built on its {@link #base}. */
  public static NodeOp of(NodeOp op, Condition condition) {
    if (op instanceof Nothing || Constant.isTrue(condition)) {
      return op;
    }
    if (Constant.isFalse(condition)) {
      return new Nothing(op.workspace);
    }
    return op instanceof Filtered filtered
        ? new Filtered(
            filtered.base, AllOf.of(filtered.base, List.of(filtered.condition, condition)))
        : new Filtered(op, condition);
  }

  @Override
  public void select(NodeSet out) throws IOException {
    if (driven) {
      condition.drive(out);
    } else {
      base.select(out);
      filter(out);
    }
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    base.retain(set);
    filter(set);
  }

  @Override
  public NodeOp base() {
    return base;
  }

  @Override
  public void filter(NodeSet set) throws IOException {
    if (!set.isEmpty()) {
      condition.retain(set);
    }
  }

  @Override
  public double filterCost() {
    return condition.estimate().perNode();
  }

  @Override
  public int nextDoc(int target) throws IOException {
    int doc = condition.nextDoc(target);
    while (doc != DocIdSetIterator.NO_MORE_DOCS) {
      int other = base.nextDoc(doc);
      if (other == doc || other == DocIdSetIterator.NO_MORE_DOCS) {
        return other;
      }
      doc = condition.nextDoc(other);
    }
    return doc;
  }

  @Override
  public boolean isContextual() {
    return contextual;
  }

  @Override
  public double size() {
    return base.size() * condition.estimate().selectivity();
  }

  @Override
  public double cost() {
    return cost;
  }

  @Override
  public double probeCost() {
    return isContextual() ? NEVER : base.probeCost();
  }

  @Override
  public void describe(PlanText text) {
    text.add(
        driven ? "keep, starting from the condition" : "keep",
        size(),
        () -> {
          base.describe(text);
          condition.describe(text);
        });
  }
}
