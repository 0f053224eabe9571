package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;

/** The nodes of any of several operators. */
public final class Union extends NodeOp {
  /** The cost of asking one operand in one document. */
  private static final int OPERAND_VISIT = 10;

  /** Up to this many operands are merged one by one; more are sorted together. */
  private static final int FEW = 3;

  private final NodeOp[] operands;
  private final double size;
  private final double cost;
  private final double probeCost;
  private final boolean contextual;

  private interface Part {
    void produce(NodeOp operand, NodeSet out) throws IOException;
  }

  private Union(Workspace workspace, List<NodeOp> operands) {
    super(workspace);
    this.operands = operands.toArray(new NodeOp[0]);
    double nodes = 0;
    double selecting = 0;
    double probing = 0;
    boolean anyContextual = false;
    for (NodeOp operand : operands) {
      nodes += operand.size();
      selecting += operand.cost();
      probing += operand.probeCost();
      anyContextual |= operand.isContextual();
    }
    size = nodes;
    cost =
        selecting
            + Costs.UNITE * nodes
            + OPERAND_VISIT * operands.size() * Math.min(nodes, workspace.docCount());
    probeCost = probing;
    contextual = anyContextual;
  }

  public static NodeOp of(Workspace workspace, List<NodeOp> operands) {
    List<NodeOp> some = new ArrayList<>(operands);
    some.removeIf(operand -> operand instanceof Nothing);
    return switch (some.size()) {
      case 0 -> new Nothing(workspace);
      case 1 -> some.get(0);
      default -> new Union(workspace, some);
    };
  }

  private void collect(NodeSet out, Part part) throws IOException {
    NodeSet nodes = workspace.take();
    out.clear();
    for (NodeOp operand : operands) {
      part.produce(operand, nodes);
      if (operands.length <= FEW) {
        out.addAll(nodes);
      } else {
        out.append(nodes);
      }
    }
    if (operands.length > FEW) {
      workspace.sortDistinct(out);
    }
    workspace.release(nodes);
  }

  @Override
  public void select(NodeSet out) throws IOException {
    collect(out, NodeOp::select);
  }

  @Override
  public boolean tryEdge(boolean last, int count, NodeSet out) throws IOException {
    NodeSet part = workspace.take();
    boolean found = true;
    out.clear();
    for (int i = 0; i < operands.length && found; i++) {
      found = operands[i].tryEdge(last, count, part);
      if (found) {
        out.addAll(part);
        out.keepEdge(last, count);
      }
    }
    workspace.release(part);
    return found;
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    NodeSet given = workspace.take();
    given.copyFrom(set);
    collect(
        set,
        (operand, out) -> {
          out.copyFrom(given);
          operand.retain(out);
        });
    workspace.release(given);
  }

  @Override
  void below(NodeOp upperOp, NodeSet uppers, int levels, NodeSet out) throws IOException {
    collect(
        out,
        (operand, part) -> {
          operand.base().below(upperOp, uppers, levels, part);
          operand.filter(part);
        });
  }

  @Override
  void within(Ranges ranges, NodeSet out) throws IOException {
    collect(
        out,
        (operand, part) -> {
          operand.base().within(ranges, part);
          operand.filter(part);
        });
  }

  @Override
  public int nextDoc(int target) throws IOException {
    int first = DocIdSetIterator.NO_MORE_DOCS;
    for (int i = 0; i < operands.length && first > target; i++) {
      first = Math.min(first, operands[i].nextDoc(target));
    }
    return first;
  }

  @Override
  public boolean provesMatch() {
    return Arrays.stream(operands).allMatch(NodeOp::provesMatch);
  }

  @Override
  public boolean isContextual() {
    return contextual;
  }

  @Override
  public double size() {
    return size;
  }

  @Override
  public double cost() {
    return cost;
  }

  @Override
  public double probeCost() {
    return probeCost;
  }

  @Override
  public void describe(PlanText text) {
    text.add("union", size, () -> Arrays.stream(operands).forEach(op -> op.describe(text)));
  }
}
