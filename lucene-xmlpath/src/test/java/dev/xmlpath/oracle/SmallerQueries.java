package dev.xmlpath.oracle;

import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Queries with one part taken out. Some are ill-typed, and fail to parse. */
final class SmallerQueries {
  private SmallerQueries() {}

  static List<Expr> of(Expr expr) {
    List<Expr> smaller = new ArrayList<>(Exprs.children(expr));
    List<Expr> operands = Exprs.operands(expr);
    for (List<Expr> changed : variants(operands, SmallerQueries::of, operands.size() > 2)) {
      smaller.add(withOperands(expr, changed));
    }
    if (expr instanceof Expr.Path path) {
      for (List<Step> steps : variants(path.steps(), SmallerQueries::of, path.steps().size() > 1)) {
        smaller.add(new Expr.Path(path.start(), steps));
      }
    } else if (expr instanceof Expr.Filter filter) {
      List<Expr> predicates = filter.predicates();
      for (List<Expr> changed : variants(predicates, SmallerQueries::of, predicates.size() > 1)) {
        smaller.add(new Expr.Filter(filter.nodes(), changed));
      }
    }
    return smaller;
  }

  private static List<Step> of(Step step) {
    return variants(step.predicates(), SmallerQueries::of, true).stream()
        .map(predicates -> new Step(step.axis(), step.test(), predicates))
        .toList();
  }

  /** The list with one part dropped or made smaller. */
  private static <T> List<List<T>> variants(
      List<T> parts, Function<T, List<T>> shrink, boolean mayDrop) {
    List<List<T>> variants = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      if (mayDrop) {
        List<T> shorter = new ArrayList<>(parts);
        shorter.remove(i);
        variants.add(0, shorter);
      }
      for (T part : shrink.apply(parts.get(i))) {
        List<T> changed = new ArrayList<>(parts);
        changed.set(i, part);
        variants.add(changed);
      }
    }
    return variants;
  }

  private static Expr withOperands(Expr expr, List<Expr> operands) {
    Expr first = operands.get(0);
    if (expr instanceof Expr.Path path) {
      return new Expr.Path(first, path.steps());
    } else if (expr instanceof Expr.Filter filter) {
      return new Expr.Filter(first, filter.predicates());
    } else if (expr instanceof Expr.Union) {
      return new Expr.Union(operands);
    } else if (expr instanceof Expr.And) {
      return new Expr.And(operands);
    } else if (expr instanceof Expr.Or) {
      return new Expr.Or(operands);
    } else if (expr instanceof Expr.Compare compare) {
      return new Expr.Compare(first, compare.operator(), operands.get(1));
    } else if (expr instanceof Expr.Calculate calculate) {
      return new Expr.Calculate(first, calculate.operator(), operands.get(1));
    } else if (expr instanceof Expr.Call call) {
      return new Expr.Call(call.function(), operands);
    }
    return new Expr.Negate(first);
  }
}
