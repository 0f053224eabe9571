package dev.xmlpath.internal.conditions;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A conjunction. Cheap and selective conditions go first, and the best one drives. */
public final class AllOf extends Condition {
  /** Keeps a condition that seems to reject nothing from costing infinitely much. */
  private static final double LEAST_REJECTED = 0.05;

  /** Later conditions see few nodes, and pricing them all makes a long series slow to plan. */
  private static final int MOST_PRICED = 32;

  private final Condition[] conditions;
  private final int driver;
  private final Estimate estimate;

  private AllOf(NodeOp base, List<Condition> unordered) {
    super(base);
    conditions = unordered.toArray(new Condition[0]);
    Arrays.sort(conditions, Comparator.comparingDouble(AllOf::costPerRejection));
    int best = 0;
    double bestCost = Double.POSITIVE_INFINITY;
    double selectivity = 1;
    double perNode = 0;
    for (int i = 0; i < conditions.length; i++) {
      Estimate one = conditions[i].estimate();
      perNode += selectivity * one.perNode();
      selectivity *= one.selectivity();
      double cost = conditions[i].isContextual() ? 0 : one.drive() + restCost(i, one.selectivity());
      if (cost < bestCost) {
        best = i;
        bestCost = cost;
      }
    }
    driver = best;
    estimate = new Estimate(selectivity, perNode, restCost(-1, 1), bestCost);
  }

  public static Condition of(NodeOp base, List<Condition> conditions) {
    List<Condition> flat = new ArrayList<>();
    for (Condition condition : conditions) {
      if (Constant.isFalse(condition)) {
        return condition;
      } else if (condition instanceof AllOf all) {
        Collections.addAll(flat, all.conditions);
      } else if (!Constant.isTrue(condition)) {
        flat.add(condition);
      }
    }
    return switch (flat.size()) {
      case 0 -> new Constant(base, true);
      case 1 -> flat.get(0);
      default -> new AllOf(base, flat);
    };
  }

  private static double costPerRejection(Condition condition) {
    return condition.estimate().retainCost(1)
        / (1 + LEAST_REJECTED - condition.estimate().selectivity());
  }

  private double restCost(int skipped, double share) {
    double cost = 0;
    double left = share;
    for (int i = 0; i < Math.min(conditions.length, MOST_PRICED); i++) {
      if (i != skipped) {
        cost += conditions[i].estimate().retainCost(left);
        left *= conditions[i].estimate().selectivity();
      }
    }
    return cost;
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    retainExcept(-1, set);
  }

  @Override
  public void drive(NodeSet out) throws IOException {
    conditions[driver].drive(out);
    retainExcept(driver, out);
  }

  private void retainExcept(int skipped, NodeSet set) throws IOException {
    for (int i = 0; i < conditions.length && !set.isEmpty(); i++) {
      if (i != skipped) {
        conditions[i].retain(set);
      }
    }
  }

  @Override
  public int nextDoc(int target) throws IOException {
    int doc = conditions[driver].nextDoc(target);
    for (int i = 0; i < conditions.length && doc == target; i++) {
      doc = i == driver ? doc : conditions[i].nextDoc(target);
    }
    return doc;
  }

  @Override
  boolean isContextual() {
    return conditions[driver].isContextual();
  }

  @Override
  public Estimate estimate() {
    return estimate;
  }

  @Override
  public void describe(PlanText text) {
    text.add("all of", size(), () -> Arrays.stream(conditions).forEach(c -> c.describe(text)));
  }
}
