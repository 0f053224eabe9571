package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.eval.GroupNodes;
import dev.xmlpath.internal.eval.NodeComparisons;
import dev.xmlpath.internal.eval.NodeValues;
import dev.xmlpath.internal.eval.NodesExpr;
import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.eval.SideComparison;
import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.eval.ValueSet;
import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.nodes.NumberExpr;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Function;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Compiles comparisons, with XPath's conversions. None is quadratic in its two sets of nodes. */
final class GeneralComparisons {
  private final Planner planner;
  private final Scalars scalars;
  private final Workspace workspace;

  GeneralComparisons(Planner planner, Scalars scalars) {
    this.planner = planner;
    this.scalars = scalars;
    this.workspace = planner.workspace();
  }

  BooleanExpr compare(Expr left, Comparison operator, Expr right, @Nullable Shape context)
      throws IOException {
    boolean equality = operator == Comparison.EQ || operator == Comparison.NE;
    boolean anyBoolean = left.type() == Expr.Type.BOOLEAN || right.type() == Expr.Type.BOOLEAN;
    boolean anyNodes = left.type() == Expr.Type.NODES || right.type() == Expr.Type.NODES;
    if (anyBoolean && (equality || anyNodes)) {
      BooleanExpr first = scalars.bool(left, context);
      BooleanExpr second = scalars.bool(right, context);
      return () -> operator.test(first.test() ? 1 : 0, second.test() ? 1 : 0);
    }
    if (anyNodes) {
      BooleanExpr sideways = context == null ? null : sideways(left, operator, right, context);
      sideways =
          sideways != null || context == null
              ? sideways
              : sideways(right, operator.flipped(), left, context);
      if (sideways != null) {
        return sideways;
      }
      // The right side is summarised, which is done once if it does not vary.
      boolean swap =
          left.type() != Expr.Type.NODES
              || (right.type() == Expr.Type.NODES
                  && (Scalars.isInvariant(left, context)
                      || (isShared(left) && !Scalars.isInvariant(right, context))));
      return swap
          ? compareNodes(right, operator.flipped(), left, context)
          : compareNodes(left, operator, right, context);
    }
    if (equality && left.type() == Expr.Type.STRING && right.type() == Expr.Type.STRING) {
      StringExpr first = scalars.string(left, context);
      StringExpr second = scalars.string(right, context);
      return () -> first.get().bytesEquals(second.get()) == (operator == Comparison.EQ);
    }
    NumberExpr first = scalars.number(left, context);
    NumberExpr second = scalars.number(right, context);
    NumberExpr longest =
        (operator == Comparison.GT || operator == Comparison.GE)
                && right instanceof Expr.NumberLiteral least
            ? longest(left, least.value(), context)
            : null;
    return longest == null
        ? () -> operator.test(first.get(), second.get())
        : () ->
            operator.test(longest.get(), second.get()) && operator.test(first.get(), second.get());
  }

  private BooleanExpr compareNodes(
      Expr left, Comparison operator, Expr right, @Nullable Shape context) throws IOException {
    NodesExpr nodes = scalars.nodes(left, context);
    boolean equal = operator == Comparison.EQ;
    boolean equality = equal || operator == Comparison.NE;
    if (right.type() != Expr.Type.NODES) {
      boolean invariant = Scalars.isInvariant(left, context);
      if (invariant || (isShared(left) && nodes instanceof GroupNodes)) {
        return withSummary(nodes, invariant, operator, right, context);
      }
      return equality && right.type() == Expr.Type.STRING
          ? NodeComparisons.withString(workspace, nodes, equal, scalars.string(right, context))
          : NodeComparisons.withNumber(workspace, nodes, operator, scalars.number(right, context));
    }
    NodesExpr others = scalars.nodes(right, context);
    boolean once = Scalars.isInvariant(right, context);
    if (equality) {
      ValueSet values = new ValueSet(workspace);
      PerDocument.Source<ValueSet> load = () -> values.load(others.get());
      return NodeComparisons.withValues(workspace, nodes, equal, kept(load, others, once));
    }
    boolean greatest = operator == Comparison.LT || operator == Comparison.LE;
    return NodeComparisons.withNumber(
        workspace, nodes, operator, keptExtreme(others, greatest, once));
  }

  /** Compares nodes that many context nodes have in common with a string or a number of each. */
  private BooleanExpr withSummary(
      NodesExpr nodes, boolean invariant, Comparison operator, Expr right, @Nullable Shape context)
      throws IOException {
    boolean equal = operator == Comparison.EQ;
    if (!equal && operator != Comparison.NE) {
      boolean greatest = operator == Comparison.GT || operator == Comparison.GE;
      NumberExpr extreme = keptExtreme(nodes, greatest, invariant);
      NumberExpr number = scalars.number(right, context);
      return () -> operator.test(extreme.get(), number.get());
    }
    ValueSet values = new ValueSet(workspace);
    if (right.type() == Expr.Type.STRING) {
      PerDocument.Source<ValueSet> strings = kept(() -> values.load(nodes.get()), nodes, invariant);
      StringExpr string = scalars.string(right, context);
      return () -> strings.get().has(equal, string.get());
    }
    PerDocument.Source<ValueSet> numbers =
        kept(() -> values.loadNumbers(nodes.get()), nodes, invariant);
    NumberExpr number = scalars.number(right, context);
    return () -> numbers.get().has(equal, number.get());
  }

  private NumberExpr keptExtreme(NodesExpr nodes, boolean greatest, boolean invariant) {
    NumberExpr extreme = NodeComparisons.extreme(workspace, nodes, greatest);
    return kept(extreme::get, nodes, invariant)::get;
  }

  /** Keeps a summary of some nodes for as long as they are known to stay the same. */
  private <T> PerDocument.Source<T> kept(
      PerDocument.Source<T> summary, NodesExpr nodes, boolean invariant) {
    return invariant
        ? new PerDocument<>(workspace, summary)::get
        : nodes instanceof GroupNodes group ? group.keeping(summary) : summary;
  }

  /** Whether many context nodes have the same nodes on a path, as with {@code ../a}. */
  private static boolean isShared(Expr nodes) {
    return nodes instanceof Expr.Path path && path.steps().get(0).axis().isReverse();
  }

  /** Returns null unless the right side is a path that starts to the side of the context node. */
  private @Nullable BooleanExpr sideways(Expr left, Comparison operator, Expr right, Shape context)
      throws IOException {
    SideComparison.Side side = new Grouping(planner).side(right, context);
    if (side == null) {
      return null;
    }
    SideComparison.Own own =
        switch (left.type()) {
          case NODES -> new SideComparison.Own(scalars.nodes(left, context), null, null);
          case STRING -> new SideComparison.Own(null, scalars.string(left, context), null);
          case NUMBER, BOOLEAN -> new SideComparison.Own(null, null, scalars.number(left, context));
        };
    return new SideComparison(scalars.contexts(), own, operator, side);
  }

  /** For the length of a node's string, a cheap bound to hold against a least; otherwise null. */
  private @Nullable NumberExpr longest(Expr length, double least, @Nullable Shape context)
      throws IOException {
    if (!Exprs.isCall(length, Function.STRING_LENGTH)) {
      return null;
    }
    Expr string = Exprs.operands(length).get(0);
    boolean changed =
        Exprs.isCall(string, Function.NORMALIZE_SPACE) || Exprs.isCall(string, Function.TRANSLATE);
    while (Exprs.isCall(string, Function.NORMALIZE_SPACE)
        || Exprs.isCall(string, Function.TRANSLATE)
        || Exprs.isCall(string, Function.STRING)) {
      string = Exprs.operands(string).get(0);
    }
    if (string.type() != Expr.Type.NODES || !Subjects.isPlain(string)) {
      return null;
    }
    NodesExpr nodes = scalars.first(string, context);
    NodeValues values = new NodeValues(workspace);
    return () -> {
      int node = nodes.first();
      double most = node < 0 ? 0 : values.mostBytes(node);
      // Decoding gives a closer bound, and costs a fraction of changing the string.
      return changed && node >= 0 && most >= least ? values.string(node).length : most;
    };
  }
}
