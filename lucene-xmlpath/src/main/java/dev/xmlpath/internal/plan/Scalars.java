package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.eval.GroupNodes;
import dev.xmlpath.internal.eval.NodeValues;
import dev.xmlpath.internal.eval.NodesExpr;
import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.eval.Strings;
import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.nodes.Contexts;
import dev.xmlpath.internal.nodes.Groups;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.NumberExpr;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.number.XPathNumbers;
import dev.xmlpath.internal.sets.NodeSet;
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

  /** Stands for the string that {@link #withValue} is given. No query can spell its name. */
  static final Expr VALUE = new Expr.Variable(".", Expr.Type.STRING);

  private final Planner planner;
  private final Workspace workspace;
  private final Functions functions;
  private final @Nullable Contexts contexts;
  private final @Nullable StringExpr value;

  Scalars(Planner planner) {
    this(planner, null, null);
  }

  private Scalars(Planner planner, @Nullable Contexts contexts, @Nullable StringExpr value) {
    this.contexts = contexts;
    this.value = value;
    this.planner = planner;
    this.workspace = planner.workspace();
    this.functions = new Functions(planner, this);
  }

  /** For context nodes that are announced beforehand, and are no namespace nodes. */
  static Scalars among(Planner planner, Contexts contexts) {
    return new Scalars(planner, contexts, null);
  }

  /** For an expression that reads {@link #VALUE}. */
  static Scalars withValue(Planner planner, StringExpr value) {
    return new Scalars(planner, null, value);
  }

  Contexts contexts() {
    return contexts != null ? contexts : Contexts.single(workspace);
  }

  static boolean isInvariant(Expr expr, @Nullable Shape context) {
    return context != null && !Exprs.usesContext(expr);
  }

  BooleanExpr bool(Expr expr, @Nullable Shape context) throws IOException {
    planner.spend();
    if (expr instanceof Expr.Variable variable && expr.type() == Expr.Type.BOOLEAN) {
      return () -> (Boolean) workspace.variable(variable.name());
    } else if (isInvariant(expr, context)) {
      return new PerDocument<>(workspace, bool(expr, null)::test)::get;
    } else if (expr.type() == Expr.Type.NODES) {
      NodesExpr nodes = first(expr, context);
      return () -> nodes.first() >= 0;

    } else if (expr.type() == Expr.Type.STRING) {
      StringExpr string = string(expr, context);
      return () -> string.get().length > 0;
    } else if (expr.type() == Expr.Type.NUMBER) {
      NumberExpr number = number(expr, context);
      return () -> Math.abs(number.get()) > 0;
    } else if (expr instanceof Expr.Compare compare) {
      return new GeneralComparisons(planner, this)
          .compare(compare.left(), compare.operator(), compare.right(), context);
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
          op.selectEdge(false, 1, nodes);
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
      BytesRef bytes = new BytesRef(literal.value());
      return () -> bytes;
    } else if (value != null && expr.equals(VALUE)) {
      return value;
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
    NodesExpr nodes = first(expr, context);
    NodeValues values = new NodeValues(workspace);
    return () -> {
      int node = nodes.first();
      return node < 0 ? Strings.EMPTY : property.of(values, node);
    };
  }

  NodesExpr nodes(Expr expr, @Nullable Shape context) throws IOException {
    return nodes(expr, context, false);
  }

  /** Nodes of which only the first need be right. */
  NodesExpr first(Expr expr, @Nullable Shape context) throws IOException {
    return nodes(firstOnly(expr), context, true);
  }

  private NodesExpr nodes(Expr expr, @Nullable Shape context, boolean first) throws IOException {
    if (context != null && expr instanceof Expr.Context) {
      return NodesExpr.context(workspace);
    }
    if (context != null && contexts != null) {
      Groups groups = new Grouping(planner).of(expr, context);
      if (groups != null) {
        return new GroupNodes(contexts, groups);
      }
    }
    Planned planned = planner.paths().nodes(expr, context);
    NodesExpr nodes =
        first && !planned.shape().mayBeNamespace()
            ? NodesExpr.firstOf(planned.op())
            : NodesExpr.of(workspace, planned.op());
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
}
