package dev.xmlpath.search;

import dev.xmlpath.internal.conditions.StructuralJoin;
import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.nodes.Relation;
import dev.xmlpath.internal.plan.Planned;
import dev.xmlpath.internal.plan.Planner;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.RamUsageEstimator;
import org.jspecify.annotations.Nullable;

/**
 * The pair structural join: the nodes of one query that lie below, or above, nodes of another.
 *
 * <p>If the lower query is a {@link PathLookupQuery}, the first node of its path must be the child
 * or descendant. So joining {@code a/b} with {@code b/c} by descendant is {@code //a/b//b/c} when
 * the lower side is kept, and {@code //a/b[.//b/c]} when the upper side is. With any other query,
 * the selected node itself must be. An attribute counts as a child of its element.
 */
public final class StructuralJoinQuery extends NodeQuery {
  private final NodeQuery upper;
  private final Below below;
  private final NodeQuery lower;
  private final Keep keep;

  /** How the lower node stands to the upper one. */
  public enum Below {
    /** Directly below. */
    CHILD,
    /** Anywhere below. */
    DESCENDANT
  }

  /** Which side's nodes the join selects. */
  public enum Keep {
    /** The parents or ancestors. */
    UPPER,
    /** The children or descendants. */
    LOWER
  }

  /** Joins two queries that select nodes in the same field. */
  public StructuralJoinQuery(NodeQuery upper, Below below, NodeQuery lower, Keep keep) {
    super(fieldOf(List.of(upper, lower)));
    this.upper = upper;
    this.below = Objects.requireNonNull(below, "below");
    this.lower = lower;
    this.keep = Objects.requireNonNull(keep, "keep");
  }

  @Override
  CompiledQuery compile() {
    return CompiledQuery.combining(List.of(upper.compiled(), lower.compiled()), this::plan);
  }

  private Planned plan(Planner planner) throws IOException {
    int span = lower instanceof PathLookupQuery lookup ? lookup.span() : 0;
    Relation down =
        below == Below.CHILD ? new Relation.Child(span + 1) : new Relation.Descendant(span);
    Planned uppers = upper.planOperand(planner);
    Planned lowers = lower.planOperand(planner);
    return keep == Keep.UPPER
        ? uppers.where(StructuralJoin.of(uppers.op().base(), down, lowers.op()))
        : lowers.where(StructuralJoin.of(lowers.op().base(), down.inverse(), uppers.op()));
  }

  @Override
  public long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this) + upper.ramBytesUsed() + lower.ramBytesUsed();
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(field())) {
      QueryVisitor operands = visitor.getSubVisitor(BooleanClause.Occur.MUST, this);
      upper.visit(operands);
      lower.visit(operands);
    }
  }

  @Override
  public String toString(String defaultField) {
    return withField(
        defaultField,
        "join("
            + upper.toString(field())
            + ", "
            + below
            + ", "
            + lower.toString(field())
            + ", keep "
            + keep
            + ")");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StructuralJoinQuery that
        && upper.equals(that.upper)
        && below == that.below
        && lower.equals(that.lower)
        && keep == that.keep;
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), upper, below.name(), lower, keep.name());
  }
}
