package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.eval.SideComparison;
import dev.xmlpath.internal.nodes.FlatRun;
import dev.xmlpath.internal.nodes.Groups;
import dev.xmlpath.internal.syntax.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans relative paths to be followed from many context nodes at once, where their form allows. */
final class Grouping {
  private final Planner planner;

  Grouping(Planner planner) {
    this.planner = planner;
  }

  /** The steps of a path from the context node, or null for any other expression. */
  static @Nullable List<FoldedStep> steps(Expr expr) {
    return expr instanceof Expr.Path path && path.start() instanceof Expr.Context
        ? FoldedStep.of(path.steps())
        : null;
  }

  /** Returns null, having planned nothing, if the nodes must be found for each context node. */
  @Nullable Groups of(Expr expr, Shape context) throws IOException {
    List<FoldedStep> steps = steps(expr);
    if (steps != null) {
      return allows(steps, context, true) ? of(steps, context) : null;
    }
    if (!(expr instanceof Expr.Union union)) {
      return null;
    }
    List<List<FoldedStep>> paths = new ArrayList<>();
    for (Expr operand : union.operands()) {
      List<FoldedStep> path = steps(operand);
      if (path == null || !staysBelow(path, true)) {
        return null;
      }
      paths.add(path);
    }
    return below(paths, context);
  }

  /**
   * Whether some steps are hops and then stay below.
   *
   * @param deep whether they may go to descendants although the nodes nest, which lists some many
   *     times
   */
  boolean allows(List<FoldedStep> steps, Shape from, boolean deep) {
    Shape shape = from;
    int hops = 0;
    while (hops < steps.size() && Positions.isHop(steps.get(hops), shape)) {
      shape = planner.shapes().after(shape, steps.get(hops++));
    }
    return !shape.mayBeNamespace()
        && staysBelow(
            steps.subList(hops, steps.size()),
            (deep && hops == 0) || planner.shapes().isFlat(shape));
  }

  private static boolean staysBelow(List<FoldedStep> steps, boolean deep) {
    return steps.stream()
        .allMatch(
            step ->
                switch (step.axis()) {
                  case SELF, CHILD, ATTRIBUTE -> deep || !step.deep();
                  case DESCENDANT, DESCENDANT_OR_SELF -> deep;
                  default -> false;
                });
  }

  /** Plans steps that it {@link #allows}, or returns null if there are none. */
  @Nullable Groups of(List<FoldedStep> steps, Shape from) throws IOException {
    planner.spend();
    if (steps.isEmpty()) {
      return null;
    }
    if (!Positions.isHop(steps.get(0), from)) {
      return below(List.of(steps), from);
    }
    Positions.Hopped hopped = planner.positions().hop(from, steps.get(0), Conditions.Demand.NONE);
    return Groups.after(hopped.hop(), of(steps.subList(1, steps.size()), hopped.shape()));
  }

  private Groups below(List<List<FoldedStep>> paths, Shape from) throws IOException {
    FlatRun run = new FlatRun(planner.workspace(), from.size());
    List<Planned> planned = new ArrayList<>();
    for (List<FoldedStep> path : paths) {
      planned.add(planner.paths().follow(new Planned(run, from, false), path));
    }
    return Groups.below(run, planner.union(planned).op());
  }

  /** Plans a path that starts to the side of the context node, or returns null for any other. */
  SideComparison.@Nullable Side side(Expr expr, Shape context) throws IOException {
    List<FoldedStep> steps = steps(expr);
    if (steps == null) {
      return null;
    }
    FoldedStep step = steps.get(0);
    List<FoldedStep> rest = steps.subList(1, steps.size());
    if (!FoldedStep.isSideways(step.axis())
        || step.isPositional()
        || step.mustWalk(context)
        || !allows(rest, planner.shapes().after(context, step), false)) {
      return null;
    }
    Planned target = planner.paths().beforePositions(context, step);
    return new SideComparison.Side(step.relation(), target.op(), of(rest, target.shape()));
  }
}
