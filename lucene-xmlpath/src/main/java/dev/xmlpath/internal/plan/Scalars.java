package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.eval.NodeComparisons;
import dev.xmlpath.internal.eval.NodeValues;
import dev.xmlpath.internal.eval.NodesExpr;
import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.eval.Strings;
import dev.xmlpath.internal.eval.ValueSet;
import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.NumberExpr;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.number.XPathNumbers;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.internal.syntax.Step;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Compiles expressions to run for one context node at a time, with XPath's conversions between
 * types. A part that does not depend on the context is evaluated once a document. The context's
 * shape is null at the top of a query.
 */
final class Scalars {
  private static final BytesRef TRUE = new BytesRef("true");
  private static final BytesRef FALSE = new BytesRef("false");

  private final Planner planner;
  private final Workspace workspace;
  private final Functions functions;

  Scalars(Planner planner) {
    this.planner = planner;
    this.workspace = planner.workspace();
    this.functions = new Functions(planner, this);
  }

  private static boolean isInvariant(Expr expr, @Nullable Shape context) {
    return context != null && !Exprs.usesContext(expr);
  }

  BooleanExpr bool(Expr expr, @Nullable Shape context) throws IOException {
    planner.spend();
    if (expr instanceof Expr.Variable variable && expr.type() == Expr.Type.BOOLEAN) {
      return () -> (Boolean) workspace.variable(variable.name());
    } else if (isInvariant(expr, context)) {
      return new PerDocument<>(workspace, bool(expr, null)::test)::get;
    } else if (expr.type() == Expr.Type.NODES) {
      return exists(planner.paths().nodes(firstOnly(expr), context).op());
    } else if (expr.type() == Expr.Type.STRING) {
      StringExpr string = string(expr, context);
      return () -> string.get().length > 0;
    } else if (expr.type() == Expr.Type.NUMBER) {
      NumberExpr number = number(expr, context);
      return () -> Math.abs(number.get()) > 0;
    } else if (expr instanceof Expr.Compare compare) {
      return compare(compare.left(), compare.operator(), compare.right(), context);
    } else if (expr instanceof Expr.Call call) {
      return functions.bool(call, context);
    } else if (expr instanceof Expr.ContainsText text) {
      return containsText(text, context);
    }
    List<BooleanExpr> operands = new ArrayList<>();
    for (Expr operand : Exprs.operands(expr)) {
      operands.add(bool(operand, context));
    }
    boolean decisive = expr instanceof Expr.Or;
    return () -> {
      for (int i = 0; i < operands.size(); i++) {
        if (operands.get(i).test() == decisive) {
          return decisive;
        }
      }
      return !decisive;
    };
  }

  BooleanExpr exists(NodeOp op) {
    NodeSet nodes = new NodeSet();
    BooleanExpr any =
        () -> {
          op.selectBatch(0, nodes);
          return !nodes.isEmpty();
        };
    return op.isContextual() ? any : new PerDocument<>(workspace, any::test)::get;
  }

  private BooleanExpr containsText(Expr.ContainsText text, @Nullable Shape context)
      throws IOException {
    if (text.searched().type() != Expr.Type.NODES) {
      return planner.fullText().inString(text, string(text.searched(), context));
    }
    Planned searched = planner.paths().nodes(text.searched(), context);
    return exists(
        searched
            .where(planner.fullText().demand(text).on(searched.op().base(), searched.shape()))
            .op());
  }

  NumberExpr number(Expr expr, @Nullable Shape context) throws IOException {
    planner.spend();
    if (expr instanceof Expr.NumberLiteral literal) {
      return literal::value;
    } else if (expr instanceof Expr.Variable variable && expr.type() == Expr.Type.NUMBER) {
      return () -> (Double) workspace.variable(variable.name());
    } else if (isInvariant(expr, context)) {
      return new PerDocument<>(workspace, number(expr, null)::get)::get;
    } else if (expr.type() == Expr.Type.BOOLEAN) {
      BooleanExpr bool = bool(expr, context);
      return () -> bool.test() ? 1 : 0;
    } else if (expr.type() != Expr.Type.NUMBER) {
      StringExpr string = string(expr, context);
      return () -> Strings.toNumber(string.get());
    } else if (expr instanceof Expr.Calculate calculate) {
      NumberExpr left = number(calculate.left(), context);
      NumberExpr right = number(calculate.right(), context);
      return () -> calculate.operator().apply(left.get(), right.get());
    } else if (expr instanceof Expr.Negate negate) {
      NumberExpr operand = number(negate.operand(), context);
      return () -> -operand.get();
    }
    return functions.number((Expr.Call) expr, context);
  }

  StringExpr string(Expr expr, @Nullable Shape context) throws IOException {
    planner.spend();
    if (expr instanceof Expr.StringLiteral literal) {
      BytesRef value = new BytesRef(literal.value());
      return () -> value;
    } else if (expr instanceof Expr.Variable variable && expr.type() == Expr.Type.STRING) {
      return () -> (BytesRef) workspace.variable(variable.name());
    } else if (isInvariant(expr, context)) {
      return new PerDocument<>(workspace, string(expr, null)::get)::get;
    } else if (expr.type() == Expr.Type.BOOLEAN) {
      BooleanExpr bool = bool(expr, context);
      return () -> bool.test() ? TRUE : FALSE;
    } else if (expr.type() == Expr.Type.NUMBER) {
      NumberExpr number = number(expr, context);
      return () -> new BytesRef(XPathNumbers.format(number.get()));
    } else if (expr.type() == Expr.Type.NODES) {
      return ofFirstNode(expr, context, NodeValues::string);
    }
    return functions.string((Expr.Call) expr, context);
  }

  /** Something that is read from a node. */
  @FunctionalInterface
  interface Property {
    BytesRef of(NodeValues values, int node) throws IOException;
  }

  /** A property of the first node of a set, or the empty string. */
  StringExpr ofFirstNode(Expr expr, @Nullable Shape context, Property property) throws IOException {
    NodesExpr nodes = nodes(firstOnly(expr), context);
    NodeValues values = new NodeValues(workspace);
    return () -> {
      NodeSet set = nodes.get();
      return set.isEmpty() ? Strings.EMPTY : property.of(values, set.get(0));
    };
  }

  NodesExpr nodes(Expr expr, @Nullable Shape context) throws IOException {
    NodesExpr nodes = NodesExpr.of(workspace, planner.paths().nodes(expr, context).op());
    return isInvariant(expr, context) ? new PerDocument<>(workspace, nodes::get)::get : nodes;
  }

  /**
   * Returns an expression with the same first node. A last step to the side is cut down to one
   * node, as listing them all for every context node would be quadratic.
   */
  private static Expr firstOnly(Expr expr) {
    if (!(expr instanceof Expr.Path path) || !Exprs.usesContext(expr)) {
      return expr;
    }
    List<Step> steps = new ArrayList<>(path.steps());
    Step last = steps.remove(steps.size() - 1);
    if (!FoldedStep.isSideways(last.axis())) {
      return expr;
    }
    List<Expr> predicates = new ArrayList<>(last.predicates());
    predicates.add(
        last.axis().isReverse()
            ? new Expr.Call(Function.LAST, List.of())
            : new Expr.NumberLiteral(1));
    steps.add(new Step(last.axis(), last.test(), predicates));
    return new Expr.Path(path.start(), steps);
  }

  private BooleanExpr compare(Expr left, Comparison operator, Expr right, @Nullable Shape context)
      throws IOException {
    boolean equality = operator == Comparison.EQ || operator == Comparison.NE;
    boolean anyBoolean = left.type() == Expr.Type.BOOLEAN || right.type() == Expr.Type.BOOLEAN;
    boolean anyNodes = left.type() == Expr.Type.NODES || right.type() == Expr.Type.NODES;
    if (anyBoolean && (equality || anyNodes)) {
      BooleanExpr first = bool(left, context);
      BooleanExpr second = bool(right, context);
      return () -> operator.test(first.test() ? 1 : 0, second.test() ? 1 : 0);
    }
    if (anyNodes) {
      // The right side is summarised, which is done once if it does not vary.
      boolean swap =
          left.type() != Expr.Type.NODES
              || (right.type() == Expr.Type.NODES && isInvariant(left, context));
      return swap
          ? compareNodes(right, operator.flipped(), left, context)
          : compareNodes(left, operator, right, context);
    }
    if (equality && left.type() == Expr.Type.STRING && right.type() == Expr.Type.STRING) {
      StringExpr first = string(left, context);
      StringExpr second = string(right, context);
      return () -> first.get().bytesEquals(second.get()) == (operator == Comparison.EQ);
    }
    NumberExpr first = number(left, context);
    NumberExpr second = number(right, context);
    return () -> operator.test(first.get(), second.get());
  }

  private BooleanExpr compareNodes(
      Expr left, Comparison operator, Expr right, @Nullable Shape context) throws IOException {
    NodesExpr nodes = nodes(left, context);
    boolean equal = operator == Comparison.EQ;
    boolean equality = equal || operator == Comparison.NE;
    if (right.type() != Expr.Type.NODES) {
      return equality && right.type() == Expr.Type.STRING
          ? NodeComparisons.withString(workspace, nodes, equal, string(right, context))
          : NodeComparisons.withNumber(workspace, nodes, operator, number(right, context));
    }
    NodesExpr others = nodes(right, context);
    boolean once = isInvariant(right, context);
    if (equality) {
      ValueSet values = new ValueSet(workspace);
      PerDocument.Source<ValueSet> load = () -> values.load(others.get());
      return NodeComparisons.withValues(
          workspace, nodes, equal, once ? new PerDocument<>(workspace, load)::get : load);
    }
    NumberExpr extreme =
        NodeComparisons.extreme(
            workspace, others, operator == Comparison.LT || operator == Comparison.LE);
    return NodeComparisons.withNumber(
        workspace,
        nodes,
        operator,
        once ? new PerDocument<>(workspace, extreme::get)::get : extreme);
  }
}
