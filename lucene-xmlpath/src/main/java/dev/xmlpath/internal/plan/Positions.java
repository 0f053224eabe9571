package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.nodes.Hop;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.PositionTest;
import dev.xmlpath.internal.nodes.SetPositions;
import dev.xmlpath.internal.syntax.Arithmetic;
import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.internal.syntax.NodeTest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Plans predicates that use a position or the size of a list. */
final class Positions {
  /** A greater position is left to the general operators. */
  private static final int FURTHEST = 1 << 20;

  private final Planner planner;

  Positions(Planner planner) {
    this.planner = planner;
  }

  /** Whether a step from some nodes leads from each to at most one. */
  static boolean isHop(FoldedStep step, Shape from) {
    return !step.mustWalk(from)
        && (step.axis() == Axis.PARENT
            || (step.countsFromContext()
                && single(step.predicates().get(step.firstPositional())) >= 0));
  }

  /** The one position that a predicate picks, 0 for the last, or -1. */
  private static int single(Expr predicate) {
    if (!(Conditions.asBoolean(predicate) instanceof Expr.Compare compare)
        || compare.operator() != Comparison.EQ
        || !Exprs.isCall(compare.left(), Function.POSITION)) {
      return -1;
    }
    int position = wholeNumber(compare.right());
    return Exprs.isCall(compare.right(), Function.LAST) ? 0 : position > 0 ? position : -1;
  }

  private static int wholeNumber(Expr expr) {
    return expr instanceof Expr.NumberLiteral literal
            && literal.value() >= 0
            && literal.value() <= FURTHEST
            && literal.value() == Math.rint(literal.value())
        ? (int) literal.value()
        : -1;
  }

  /** A hop, with the shape of the nodes that it leads to. */
  record Hopped(Hop hop, Shape shape) {}

  /** Plans a step that {@link #isHop}, and keeps only the nodes that meet a further demand. */
  Hopped hop(Shape from, FoldedStep step, Conditions.Demand demand) throws IOException {
    boolean parent = step.axis() == Axis.PARENT;
    Planned target =
        parent
            ? planner.paths().candidates(from, step)
            : planner.paths().beforePositions(from, step);
    NodeOp base = target.op().base();
    Planned kept = new Planned(base, target.shape(), false);
    List<Expr> predicates = step.predicates();
    for (Expr predicate :
        predicates.subList(parent ? 0 : step.firstPositional() + 1, predicates.size())) {
      kept = kept.where(planner.conditions().predicate(predicate, base, target.shape()));
    }
    kept = kept.where(demand.on(base, target.shape()));
    NodeTest test = step.test();
    boolean near =
        test.kind() == NodeTest.Kind.NODE
            || (test.equals(new NodeTest(NodeTest.Kind.ELEMENT, null, null))
                && from.kinds() == Shape.ELEMENT);
    int position = parent ? 1 : single(predicates.get(step.firstPositional()));
    return new Hopped(
        new Hop(step.relation(), target.op(), position, kept.op(), near), target.shape());
  }

  /** Applies a positional predicate to all of a set, of which it may need only one end. */
  Planned overAll(Planned nodes, Expr predicate) throws IOException {
    int edge = nodes.shape().mayBeNamespace() ? 0 : edge(predicate);
    return nodes.with(new SetPositions(nodes.op(), test(predicate, nodes.shape()), edge));
  }

  /** How many nodes from the start a predicate looks at, or if negative from the end; or 0. */
  private static int edge(Expr predicate) {
    if (!(Conditions.asBoolean(predicate) instanceof Expr.Compare compare)
        || !Exprs.isCall(compare.left(), Function.POSITION)) {
      return 0;
    }
    Expr limit = compare.right();
    int fromStart = Math.max(0, wholeNumber(limit));
    int fromEnd =
        Exprs.isCall(limit, Function.LAST)
            ? 1
            : limit instanceof Expr.Calculate less
                    && less.operator() == Arithmetic.SUBTRACT
                    && Exprs.isCall(less.left(), Function.LAST)
                ? wholeNumber(less.right()) + 1
                : 0;
    return switch (compare.operator()) {
      case EQ -> fromStart - fromEnd;
      case LT, LE -> fromStart;
      case GT, GE -> -fromEnd;
      case NE -> 0;
    };
  }

  List<PositionTest> tests(List<Expr> predicates, Shape shape) throws IOException {
    List<PositionTest> tests = new ArrayList<>();
    for (Expr predicate : predicates) {
      tests.add(test(predicate, shape));
    }
    return tests;
  }

  /** Splits a predicate into bounds on the position and a rest. */
  PositionTest test(Expr predicate, Shape shape) throws IOException {
    Expr test = Conditions.asBoolean(predicate);
    List<PositionTest.Bound> bounds = new ArrayList<>();
    List<Expr> rest = new ArrayList<>();
    for (Expr part : test instanceof Expr.And and ? and.operands() : List.of(test)) {
      if (!(part instanceof Expr.Compare compare) || compare.operator() == Comparison.NE) {
        rest.add(part);
      } else if (Exprs.isCall(compare.left(), Function.POSITION) && isLimit(compare.right())) {
        bounds.add(
            new PositionTest.Bound(
                compare.operator(), planner.scalars().number(compare.right(), shape)));
      } else if (Exprs.isCall(compare.right(), Function.POSITION) && isLimit(compare.left())) {
        bounds.add(
            new PositionTest.Bound(
                compare.operator().flipped(), planner.scalars().number(compare.left(), shape)));
      } else {
        rest.add(part);
      }
    }
    return new PositionTest(
        planner.workspace(),
        () -> ExprPrinter.print(predicate),
        bounds,
        rest.isEmpty()
            ? null
            : planner.scalars().bool(rest.size() == 1 ? rest.get(0) : new Expr.And(rest), shape),
        single(predicate));
  }

  /** Whether this is a number that is the same for every entry of a list. */
  private static boolean isLimit(Expr expr) {
    return expr.type() == Expr.Type.NUMBER
        && (!Exprs.usesContext(expr)
            || Exprs.isCall(expr, Function.LAST)
            || (!Exprs.isCall(expr, Function.POSITION)
                && Exprs.operands(expr).stream().allMatch(Positions::isLimit)));
  }
}
