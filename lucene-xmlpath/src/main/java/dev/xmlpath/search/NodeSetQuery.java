package dev.xmlpath.search;

import dev.xmlpath.internal.conditions.Condition;
import dev.xmlpath.internal.conditions.Intersection;
import dev.xmlpath.internal.conditions.Not;
import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.plan.Planned;
import dev.xmlpath.internal.plan.Planner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.RamUsageEstimator;
import org.jspecify.annotations.Nullable;

/**
 * And, or and not over nodes. A {@code BooleanQuery} asks that its clauses match in the same
 * document; this asks that they select the same node.
 */
public final class NodeSetQuery extends NodeQuery {
  private final Operation operation;
  private final List<NodeQuery> operands;

  private enum Operation {
    AND,
    OR,
    NOT
  }

  private NodeSetQuery(Operation operation, List<NodeQuery> operands) {
    super(fieldOf(operands));
    this.operation = operation;
    this.operands = operands;
  }

  /** Selects the nodes that all the queries select. */
  public static NodeSetQuery and(NodeQuery... queries) {
    return new NodeSetQuery(Operation.AND, List.of(queries));
  }

  /** Selects the nodes that any of the queries selects. */
  public static NodeSetQuery or(NodeQuery... queries) {
    return new NodeSetQuery(Operation.OR, List.of(queries));
  }

  /** Selects the nodes that the first query selects and the second does not. */
  public static NodeSetQuery andNot(NodeQuery wanted, NodeQuery unwanted) {
    return new NodeSetQuery(Operation.NOT, List.of(wanted, unwanted));
  }

  @Override
  CompiledQuery compile() {
    return CompiledQuery.combining(operands.stream().map(NodeQuery::compiled).toList(), this::plan);
  }

  private Planned plan(Planner planner) throws IOException {
    List<Planned> plans = new ArrayList<>();
    for (NodeQuery operand : operands) {
      plans.add(operand.planOperand(planner));
    }
    if (operation == Operation.OR) {
      return planner.union(plans);
    }
    Planned result = plans.get(0);
    for (Planned other : plans.subList(1, plans.size())) {
      Condition member = Intersection.of(result.op().base(), other.op());
      result = result.where(operation == Operation.NOT ? Not.of(member) : member);
    }
    return result;
  }

  @Override
  public long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this)
        + operands.stream().mapToLong(NodeQuery::ramBytesUsed).sum();
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (!visitor.acceptField(field())) {
      return;
    }
    QueryVisitor wanted =
        visitor.getSubVisitor(
            operation == Operation.OR ? BooleanClause.Occur.SHOULD : BooleanClause.Occur.MUST,
            this);
    for (int i = 0; i < operands.size(); i++) {
      boolean unwanted = operation == Operation.NOT && i > 0;
      operands
          .get(i)
          .visit(unwanted ? visitor.getSubVisitor(BooleanClause.Occur.MUST_NOT, this) : wanted);
    }
  }

  @Override
  public String toString(String defaultField) {
    String name = operation == Operation.NOT ? "andNot" : operation.name().toLowerCase(Locale.ROOT);
    return withField(
        defaultField,
        operands.stream()
            .map(operand -> operand.toString(field()))
            .collect(Collectors.joining(", ", name + "(", ")")));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NodeSetQuery that
        && operation == that.operation
        && operands.equals(that.operands);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), operation.name(), operands);
  }
}
