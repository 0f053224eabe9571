package dev.xmlpath.internal.syntax;

import java.util.ArrayList;
import java.util.List;

/** Questions about a syntax tree. */
public final class Exprs {
  private Exprs() {}

  /** The expressions directly inside {@code expr}, predicates included, in the order written. */
  public static List<Expr> children(Expr expr) {
    List<Expr> children = new ArrayList<>(operands(expr));
    if (expr instanceof Expr.Path path) {
      path.steps().forEach(step -> children.addAll(step.predicates()));
    } else if (expr instanceof Expr.Filter filter) {
      children.addAll(filter.predicates());
    }
    return children;
  }

  /** The children that share the focus of {@code expr}: all but its predicates. */
  public static List<Expr> operands(Expr expr) {
    if (expr instanceof Expr.Path path) {
      return List.of(path.start());
    } else if (expr instanceof Expr.Filter filter) {
      return List.of(filter.nodes());
    } else if (expr instanceof Expr.Union union) {
      return union.operands();
    } else if (expr instanceof Expr.And and) {
      return and.operands();
    } else if (expr instanceof Expr.Or or) {
      return or.operands();
    } else if (expr instanceof Expr.Compare compare) {
      return List.of(compare.left(), compare.right());
    } else if (expr instanceof Expr.Calculate calculate) {
      return List.of(calculate.left(), calculate.right());
    } else if (expr instanceof Expr.Negate negate) {
      return List.of(negate.operand());
    } else if (expr instanceof Expr.Call call) {
      return call.arguments();
    } else if (expr instanceof Expr.ContainsText contains) {
      return List.of(contains.searched());
    }
    return List.of();
  }

  /**
   * Whether {@code expr} calls {@code position()} or {@code last()} for its own focus. A predicate
   * of type number is positional too, which this does not report.
   */
  public static boolean usesPosition(Expr expr) {
    if (isCall(expr, Function.POSITION) || isCall(expr, Function.LAST)) {
      return true;
    }
    for (Expr operand : operands(expr)) {
      if (usesPosition(operand)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether {@code expr} reads the context node, position or size. If not, it has one value
   * throughout a document.
   */
  public static boolean usesContext(Expr expr) {
    if (expr instanceof Expr.Context
        || isCall(expr, Function.POSITION)
        || isCall(expr, Function.LAST)
        || isCall(expr, Function.LANG)) {
      return true;
    }
    for (Expr operand : operands(expr)) {
      if (usesContext(operand)) {
        return true;
      }
    }
    return false;
  }

  public static boolean isCall(Expr expr, Function function) {
    return expr instanceof Expr.Call call && call.function() == function;
  }
}
