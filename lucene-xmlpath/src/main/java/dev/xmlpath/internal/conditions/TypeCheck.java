package dev.xmlpath.internal.conditions;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.nodes.Costs;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.tree.PerVocabulary;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Supplier;

/** A predicate that looks at no more than a node's name, and so is evaluated once for each name. */
public final class TypeCheck extends Condition {
  private static final byte UNKNOWN = -1;

  private final Supplier<String> description;
  private final BooleanExpr predicate;
  private final Estimate estimate;
  private final PerVocabulary<byte[]> known =
      new PerVocabulary<>(
          types -> {
            byte[] verdicts = new byte[types.size()];
            Arrays.fill(verdicts, UNKNOWN);
            return verdicts;
          });

  /** The base has no namespace nodes. */
  public TypeCheck(NodeOp base, Supplier<String> description, BooleanExpr predicate) {
    super(base);
    this.description = description;
    this.predicate = predicate;
    estimate =
        new Estimate(
            Costs.UNKNOWN_SELECTIVITY, Costs.TREE_READ * base.size(), NodeOp.NEVER, NodeOp.NEVER);
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    TreeReader tree = workspace.tree();
    byte[] verdicts = known.get(tree.vocabulary());
    int kept = 0;
    for (int i = 0; i < set.size; i++) {
      int node = set.nodes[i];
      int type = tree.type(node);
      if (verdicts[type] == UNKNOWN) {
        verdicts[type] = (byte) (workspace.holds(predicate, node, 1, 1) ? 1 : 0);
      }
      set.nodes[kept] = node;
      kept += verdicts[type];
    }
    workspace.work(set.size);
    set.size = kept;
  }

  @Override
  public Estimate estimate() {
    return estimate;
  }

  @Override
  public void describe(PlanText text) {
    text.add("check each name once: " + description.get(), size());
  }
}
