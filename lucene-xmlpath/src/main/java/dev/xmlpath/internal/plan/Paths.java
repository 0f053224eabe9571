package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.conditions.Condition;
import dev.xmlpath.internal.conditions.Constant;
import dev.xmlpath.internal.conditions.Intersection;
import dev.xmlpath.internal.conditions.StructuralJoin;
import dev.xmlpath.internal.nodes.AxisPositions;
import dev.xmlpath.internal.nodes.ChildPositions;
import dev.xmlpath.internal.nodes.ContextNode;
import dev.xmlpath.internal.nodes.DocumentNode;
import dev.xmlpath.internal.nodes.HopStep;
import dev.xmlpath.internal.nodes.NodeMatcher;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Nothing;
import dev.xmlpath.internal.nodes.WalkedStep;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.NodeTest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans node-set expressions forwards, from where they start. */
final class Paths {
  private final Planner planner;
  private final Workspace workspace;

  Paths(Planner planner) {
    this.planner = planner;
    this.workspace = planner.workspace();
  }

  /**
   * @param context the shape of the context nodes, or null at the top, where it is the document
   */
  Planned nodes(Expr expr, @Nullable Shape context) throws IOException {
    planner.spend();
    if (expr instanceof Expr.Path path) {
      return follow(nodes(path.start(), context), FoldedStep.of(path.steps()));
    } else if (expr instanceof Expr.Filter filter) {
      Planned planned = nodes(filter.nodes(), context);
      for (Expr predicate : filter.predicates()) {
        planned =
            FoldedStep.isPositional(predicate)
                ? planner.positions().overAll(planned, predicate)
                : where(planned, predicate);
      }
      return planned;
    } else if (expr instanceof Expr.Union union) {
      List<Planned> operands = new ArrayList<>();
      for (Expr operand : union.operands()) {
        operands.add(nodes(operand, context));
      }
      return planner.union(operands);
    } else if (expr instanceof Expr.Call call) {
      return new NodeFunctions(planner).plan(call, context);
    } else if (expr instanceof Expr.Context && context != null) {
      return contextNode(context);
    }
    return new Planned(new DocumentNode(workspace), planner.shapes().document(), true);
  }

  Planned contextNode(Shape shape) {
    return new Planned(new ContextNode(workspace, shape.size()), shape, false);
  }

  Planned follow(Planned start, List<FoldedStep> steps) throws IOException {
    Planned planned = start;
    for (int i = 0; i < steps.size(); ) {
      planner.spend();
      FoldedStep step = steps.get(i);
      if (step.isDownward() && !step.mustWalk(planned.shape())) {
        int end = FoldedStep.endOfRun(steps, i);
        planned =
            filter(
                new PathCover(planner, planned, steps.subList(i, end)).plan(), steps.get(end - 1));
        i = end;
      } else {
        planned = step.mustWalk(planned.shape()) ? walk(planned, step) : step(planned, step);
        i++;
      }
    }
    return planned;
  }

  /** A step that is not downward. */
  private Planned step(Planned from, FoldedStep step) throws IOException {
    if (step.axis() == Axis.SELF) {
      Shape shape = planner.shapes().after(from.shape(), step);
      return filter(
          new Planned(from.op(), shape, false)
              .where(self(from.op().base(), from.shape(), step, shape)),
          step);
    }
    if (!step.countsFromContext()) {
      Planned target = candidates(from.shape(), step);
      return filter(
          target.where(StructuralJoin.of(target.op(), step.relation().inverse(), from.op())), step);
    }
    if (Positions.isHop(step, from.shape())) {
      Positions.Hopped hopped = planner.positions().hop(from.shape(), step, Conditions.Demand.NONE);
      return new Planned(new HopStep(from.op(), hopped.hop()), hopped.shape(), false);
    }
    Planned target = beforePositions(from.shape(), step);
    List<Expr> rest = step.predicates().subList(step.firstPositional(), step.predicates().size());
    return target.with(
        new AxisPositions(
            from.op(),
            step.relation(),
            target.op(),
            planner.positions().tests(rest, target.shape())));
  }

  /** The nodes that pass a step's test and those of its predicates that come before positions. */
  Planned beforePositions(Shape from, FoldedStep step) throws IOException {
    Planned target = candidates(from, step);
    for (Expr predicate : step.predicates().subList(0, step.firstPositional())) {
      target = where(target, predicate);
    }
    return target;
  }

  Planned candidates(Shape from, FoldedStep step) throws IOException {
    Shape shape = planner.shapes().after(from, step);
    return new Planned(planner.lookups().candidates(from, step, shape), shape, false);
  }

  /** The node test of a step on the self axis. */
  Condition self(NodeOp base, Shape from, FoldedStep step, Shape shape) throws IOException {
    return step.test().kind() == NodeTest.Kind.NODE
        ? new Constant(base, true)
        : Intersection.of(base, planner.lookups().candidates(from, step, shape));
  }

  private Planned walk(Planned start, FoldedStep step) throws IOException {
    Planned from = step.deep() ? walk(start, FoldedStep.ALL_BELOW) : start;
    Shape shape = planner.shapes().after(from.shape(), step);
    NodeMatcher matcher = planner.lookups().matcher(step, shape);
    return new Planned(
        new WalkedStep(
            from.op(),
            step::toString,
            step.axis(),
            matcher,
            planner.positions().tests(step.predicates(), shape)),
        shape,
        false);
  }

  /** Applies the predicates of a step whose positions do not depend on the context node. */
  Planned filter(Planned candidates, FoldedStep step) throws IOException {
    Planned planned = candidates;
    List<Expr> predicates = step.predicates();
    for (int i = 0; i < predicates.size(); i++) {
      // Two bounds in a row are planned together.
      List<Expr> two = predicates.subList(i, Math.min(i + 2, predicates.size()));
      boolean range = two.size() == 2 && StringRange.onOneNode(two) != null;
      Expr predicate = range ? new Expr.And(two) : two.get(0);
      i += range ? 1 : 0;
      planned =
          step.isDownward()
                  && FoldedStep.isPositional(predicate)
                  && !(planned.op() instanceof Nothing)
              ? planned.with(
                  new ChildPositions(
                      planned.op(), planner.positions().test(predicate, planned.shape())))
              : where(planned, predicate);
    }
    return planned;
  }

  private Planned where(Planned planned, Expr predicate) throws IOException {
    return planned.where(
        planner.conditions().predicate(predicate, planned.op().base(), planned.shape()));
  }
}
