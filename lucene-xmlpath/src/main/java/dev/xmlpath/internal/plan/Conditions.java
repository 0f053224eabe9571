package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.conditions.AllOf;
import dev.xmlpath.internal.conditions.AnyOf;
import dev.xmlpath.internal.conditions.Condition;
import dev.xmlpath.internal.conditions.Constant;
import dev.xmlpath.internal.conditions.HopJoin;
import dev.xmlpath.internal.conditions.NodeCheck;
import dev.xmlpath.internal.conditions.Not;
import dev.xmlpath.internal.conditions.StructuralJoin;
import dev.xmlpath.internal.conditions.TextCheck;
import dev.xmlpath.internal.nodes.Contexts;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Nothing;
import dev.xmlpath.internal.nodes.Relation;
import dev.xmlpath.internal.nodes.Union;
import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.internal.syntax.NodeTest;
import dev.xmlpath.internal.syntax.Step;
import dev.xmlpath.internal.token.Name;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Plans predicates as conditions on whole sets. A path in a predicate becomes a chain of semi-joins
 * that keep the context side, with whatever is asked of its nodes at the far end.
 *
 * <p>A condition is built for nodes of some shape, on a base that may hold other nodes too. What it
 * says about those is arbitrary: the join that gave the shape removes them anyway.
 */
final class Conditions {
  private static final Expr POSITION = new Expr.Call(Function.POSITION, List.of());

  private final Planner planner;

  /** Plans what is asked of the nodes at the end of a path. */
  @FunctionalInterface
  interface Demand {
    Demand NONE = (base, shape) -> new Constant(base, true);

    Condition on(NodeOp base, Shape shape) throws IOException;

    /**
     * The candidates of a child step that meet the demand, and perhaps children of other nodes.
     * Null where the demand knows no better way than {@link #on}.
     */
    default @Nullable NodeOp childrenAmong(Planned candidates) throws IOException {
      return null;
    }
  }

  Conditions(Planner planner) {
    this.planner = planner;
  }

  /** A number as a predicate is a position. */
  static Expr asBoolean(Expr predicate) {
    return predicate.type() == Expr.Type.NUMBER
        ? new Expr.Compare(POSITION, Comparison.EQ, predicate)
        : predicate;
  }

  /** If the predicate is positional, each node is taken to be the only one of its list. */
  Condition predicate(Expr predicate, NodeOp base, Shape shape) throws IOException {
    return truth(asBoolean(predicate), base, shape);
  }

  /** The condition that an expression's boolean value is true. */
  Condition truth(Expr expr, NodeOp base, Shape shape) throws IOException {
    planner.spend();
    List<StringRange.Bound> range =
        expr instanceof Expr.And and && !shape.mayBeNamespace()
            ? StringRange.onOneNode(and.operands())
            : null;
    if (range != null) {
      return some(range.get(0).nodes(), new StringRange(planner, range), base, shape);
    } else if (expr instanceof Expr.And || expr instanceof Expr.Or) {
      List<Condition> operands = new ArrayList<>();
      for (Expr operand : Exprs.operands(expr)) {
        operands.add(truth(operand, base, shape));
      }
      return expr instanceof Expr.And ? AllOf.of(base, operands) : AnyOf.of(base, operands);
    } else if (Exprs.isCall(expr, Function.NOT)) {
      return Not.of(truth(Exprs.operands(expr).get(0), base, shape));
    } else if (Exprs.isCall(expr, Function.BOOLEAN)) {
      return truth(Exprs.operands(expr).get(0), base, shape);
    } else if (shape.mayBe(Shape.NAMESPACE)) {
      return check(expr, base, shape);
    } else if (expr.type() == Expr.Type.NODES) {
      return some(expr, Demand.NONE, base, shape);
    } else if (expr instanceof Expr.ContainsText text
        && text.searched().type() == Expr.Type.NODES) {
      return some(text.searched(), planner.fullText().demand(text), base, shape);
    } else if (expr instanceof Expr.Compare compare) {
      if (comparesWithFixed(compare.left(), compare.right())) {
        return comparison(compare.left(), compare.operator(), compare.right(), base, shape);
      } else if (comparesWithFixed(compare.right(), compare.left())) {
        return comparison(
            compare.right(), compare.operator().flipped(), compare.left(), base, shape);
      }
    }
    StringRange.Bound bound = StringRange.Bound.of(expr);
    return bound != null
        ? some(bound.nodes(), new StringRange(planner, List.of(bound)), base, shape)
        : new StringConditions(planner).truth(expr, base, shape);
  }

  /** The last resort: evaluating an expression for each node. */
  Condition check(Expr expr, NodeOp base, Shape shape) throws IOException {
    Contexts contexts = Contexts.among(base);
    Scalars scalars = shape.mayBeNamespace() ? planner.scalars() : Scalars.among(planner, contexts);
    return new NodeCheck(contexts, () -> ExprPrinter.print(expr), scalars.bool(expr, shape), null);
  }

  private static boolean comparesWithFixed(Expr nodes, Expr other) {
    return nodes.type() == Expr.Type.NODES
        && other.type() != Expr.Type.BOOLEAN
        && !Exprs.usesContext(other)
        && (Exprs.usesContext(nodes) || other.type() != Expr.Type.NODES);
  }

  private Condition comparison(
      Expr nodes, Comparison operator, Expr fixed, NodeOp base, Shape shape) throws IOException {
    ValueConditions values = new ValueConditions(planner, operator, fixed);
    if (nodes instanceof Expr.Path path && isPlainText(path.steps().get(path.steps().size() - 1))) {
      // Text nodes have no value terms, but their parents narrow the search.
      List<Step> toParent = path.steps().subList(0, path.steps().size() - 1);
      List<FoldedStep> toText =
          FoldedStep.of(path.steps().subList(toParent.size(), path.steps().size()));
      Demand ofParent =
          (parent, parentShape) ->
              AllOf.of(
                  parent,
                  List.of(
                      values.mayHoldAsText(parent, parentShape),
                      chain(toText, values, parent, parentShape)));
      if (toParent.isEmpty()
          || toParent.get(toParent.size() - 1).axis() != Axis.DESCENDANT_OR_SELF) {
        return some(
            toParent.isEmpty() ? path.start() : new Expr.Path(path.start(), toParent),
            ofParent,
            base,
            shape);
      }
    }
    return some(nodes, values, base, shape);
  }

  private static boolean isPlainText(Step step) {
    return step.axis() == Axis.CHILD && step.test().kind() == NodeTest.Kind.TEXT;
  }

  /** The condition that some node of an expression meets a demand. */
  Condition some(Expr nodes, Demand demand, NodeOp base, Shape shape) throws IOException {
    planner.spend();
    boolean relative = Exprs.usesContext(nodes);
    if (nodes instanceof Expr.Context) {
      return demand.on(base, shape);
    } else if (relative && nodes instanceof Expr.Path path) {
      List<FoldedStep> steps = FoldedStep.of(path.steps());
      return some(
          path.start(),
          (start, startShape) -> chain(steps, demand, start, startShape),
          base,
          shape);
    } else if (relative && nodes instanceof Expr.Union union) {
      List<Condition> operands = new ArrayList<>();
      for (Expr operand : union.operands()) {
        operands.add(some(operand, demand, base, shape));
      }
      return AnyOf.of(base, operands);
    }
    return exists(
        planner.paths().nodes(nodes, shape), demand, base, () -> ExprPrinter.print(nodes));
  }

  /** Evaluates nodes forwards: for each context node, or once a document if they do not vary. */
  private Condition exists(Planned nodes, Demand demand, NodeOp base, Supplier<String> description)
      throws IOException {
    NodeOp op = nodes.where(demand.on(nodes.op().base(), nodes.shape())).op();
    return op instanceof Nothing
        ? new Constant(base, false)
        : new NodeCheck(Contexts.among(base), description, planner.scalars().exists(op), op);
  }

  /** The condition that some steps lead to a node that meets a demand. */
  private Condition chain(List<FoldedStep> steps, Demand demand, NodeOp base, Shape shape)
      throws IOException {
    planner.spend();
    if (steps.isEmpty()) {
      return demand.on(base, shape);
    }
    Paths paths = planner.paths();
    FoldedStep step = steps.get(0);
    if (step.countsFromContext() && Positions.isHop(step, shape)) {
      Demand rest = (op, its) -> chain(steps.subList(1, steps.size()), demand, op, its);
      return HopJoin.of(base, planner.positions().hop(shape, step, rest).hop());
    }
    if (step.mustWalk(shape) || step.countsFromContext()) {
      Planned nodes = paths.follow(paths.contextNode(shape), steps);
      return exists(
          nodes,
          demand,
          base,
          () -> steps.stream().map(FoldedStep::toString).collect(Collectors.joining("/")));
    }
    if (steps.size() == 1 && demand.equals(Demand.NONE) && StringConditions.isToOwnText(step)) {
      return new TextCheck(base, true);
    }
    if (step.axis() == Axis.SELF) {
      Shape narrowed = planner.shapes().after(shape, step);
      List<Condition> all = new ArrayList<>(List.of(paths.self(base, shape, step, narrowed)));
      for (Expr predicate : step.predicates()) {
        all.add(predicate(predicate, base, narrowed));
      }
      all.add(chain(steps.subList(1, steps.size()), demand, base, narrowed));
      return AllOf.of(base, all);
    }
    Leap leap =
        step.isDownward()
            ? longestLeap(steps.subList(0, FoldedStep.endOfRun(steps, 0)), shape)
            : null;
    if (leap == null) {
      leap = new Leap(1, step.relation(), paths.candidates(shape, step));
    }
    if (steps.size() == 1
        && step.predicates().isEmpty()
        && leap.relation() instanceof Relation.Child) {
      NodeOp children = demand.childrenAmong(leap.target());
      if (children != null) {
        return StructuralJoin.of(base, leap.relation(), children);
      }
    }
    Planned target = paths.filter(leap.target(), steps.get(leap.steps() - 1));
    Condition rest =
        chain(
            steps.subList(leap.steps(), steps.size()), demand, target.op().base(), target.shape());
    return StructuralJoin.of(base, leap.relation(), target.where(rest).op());
  }

  /** One join that stands for some steps. */
  private record Leap(int steps, Relation relation, Planned target) {}

  /** Covers two or more downward steps with one look-up, if the index allows. */
  private @Nullable Leap longestLeap(List<FoldedStep> run, Shape from) throws IOException {
    if (run.size() == 1) {
      return null;
    }
    Lookups lookups = planner.lookups();
    List<Shape> shapes = planner.shapes().along(from, run);
    boolean byPaths =
        planner.shapes().isFlat(from) && shapes.stream().allMatch(shape -> shape.paths() != null);
    for (int count = run.size(); count > 1; count--) {
      Shape shape = shapes.get(count);
      List<Name> names =
          count < lookups.longest() && !run.get(0).deep() ? PathCover.names(run, 0, count) : null;
      if (names != null && from.name() != null) {
        names.add(0, from.name());
        NodeOp pairs = lookups.segment(names);
        if (pairs != null) {
          return new Leap(count, new Relation.Child(count), new Planned(pairs, shape, false));
        }
      }
      NodeOp all = byPaths && count == run.size() ? lookups.exactly(shape) : null;
      if (all != null && !(all instanceof Union)) {
        return new Leap(count, new Relation.Descendant(0), new Planned(all, shape, false));
      }
    }
    return null;
  }
}
