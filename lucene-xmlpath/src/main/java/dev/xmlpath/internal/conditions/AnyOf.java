package dev.xmlpath.internal.conditions;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.Costs;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;

/** A disjunction. Each condition sees only the nodes that the cheaper ones have rejected. */
public final class AnyOf extends Condition {
  /** The cost of merging one driven node into the result. */
  private static final double ADD_HIT = 3;

  private final Condition[] conditions;
  private final Estimate estimate;

  private AnyOf(NodeOp base, List<Condition> unordered) {
    super(base);
    conditions = unordered.toArray(new Condition[0]);
    Arrays.sort(conditions, Comparator.comparingDouble(c -> c.estimate().retainCost(1)));
    double rejected = 1;
    double perNode = 0;
    double bulk = 0;
    double drive = 0;
    for (Condition condition : conditions) {
      Estimate one = condition.estimate();
      perNode += rejected * one.perNode();
      bulk += one.retainCost(rejected) + Costs.UNITE * base.size();
      drive += one.drive() + ADD_HIT * condition.size();
      rejected *= 1 - one.selectivity();
    }
    estimate = new Estimate(1 - rejected, perNode, bulk, drive);
  }

  public static Condition of(NodeOp base, List<Condition> conditions) {
    List<Condition> open = new ArrayList<>();
    for (Condition condition : conditions) {
      if (Constant.isTrue(condition)) {
        return condition;
      } else if (!Constant.isFalse(condition)) {
        open.add(condition);
      }
    }
    return switch (open.size()) {
      case 0 -> new Constant(base, false);
      case 1 -> open.get(0);
      default -> new AnyOf(base, open);
    };
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    NodeSet rejected = workspace.take();
    NodeSet accepted = workspace.take();
    rejected.copyFrom(set);
    for (int i = 0; i < conditions.length && !rejected.isEmpty(); i++) {
      accepted.copyFrom(rejected);
      conditions[i].retain(accepted);
      rejected.removeSubset(accepted);
    }
    set.removeSubset(rejected);
    workspace.release(accepted);
    workspace.release(rejected);
  }

  @Override
  public void drive(NodeSet out) throws IOException {
    NodeSet more = workspace.take();
    conditions[0].drive(out);
    for (int i = 1; i < conditions.length; i++) {
      conditions[i].drive(more);
      out.addAll(more);
    }
    workspace.release(more);
  }

  @Override
  public int nextDoc(int target) throws IOException {
    int first = DocIdSetIterator.NO_MORE_DOCS;
    for (int i = 0; i < conditions.length && first > target; i++) {
      first = Math.min(first, conditions[i].nextDoc(target));
    }
    return first;
  }

  @Override
  public Estimate estimate() {
    return estimate;
  }

  @Override
  public void describe(PlanText text) {
    text.add("any of", size(), () -> Arrays.stream(conditions).forEach(c -> c.describe(text)));
  }
}
