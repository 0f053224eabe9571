package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Function;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Finds the one node that an expression reads, its <em>subject</em>, if all else is literal. */
final class Subjects {
  /** They read a node's string value and nothing else. */
  private static final Set<Function> OF_VALUES =
      EnumSet.of(
          Function.STRING_LENGTH,
          Function.NUMBER,
          Function.FLOOR,
          Function.CEILING,
          Function.ROUND,
          Function.STRING,
          Function.CONCAT,
          Function.SUBSTRING_BEFORE,
          Function.SUBSTRING_AFTER,
          Function.SUBSTRING,
          Function.NORMALIZE_SPACE,
          Function.TRANSLATE,
          Function.LOWER_CASE,
          Function.UPPER_CASE,
          Function.STARTS_WITH,
          Function.ENDS_WITH,
          Function.CONTAINS,
          Function.MATCHES);

  private static final Set<Function> OF_NAMES =
      EnumSet.of(Function.LOCAL_NAME, Function.NAMESPACE_URI, Function.NAME);

  private Subjects() {}

  /** The nodes of which the expression reads only the first one's string value, or null. */
  static @Nullable Expr ofValue(Expr expr) {
    return only(expr, true);
  }

  /** Whether the expression reads only the name of the context node. */
  static boolean readsOnlyName(Expr expr) {
    return only(expr, false) instanceof Expr.Context;
  }

  private static @Nullable Expr only(Expr expr, boolean value) {
    List<Expr> subjects = new ArrayList<>();
    return collect(expr, value, subjects) && subjects.stream().distinct().count() == 1
        ? subjects.get(0)
        : null;
  }

  private static boolean collect(Expr expr, boolean value, List<Expr> subjects) {
    boolean readsValue = expr instanceof Expr.Calculate || expr instanceof Expr.Negate;
    boolean readsName = false;
    if (expr instanceof Expr.Call call) {
      readsValue = OF_VALUES.contains(call.function());
      readsName = OF_NAMES.contains(call.function());
      // A computed pattern may be wrong for a value that the query would never have reached.
      if (!(readsValue || readsName)
          || (call.function() == Function.MATCHES && literals(call, 1) == null)) {
        return false;
      }
    } else if (!readsValue && !(expr instanceof Expr.Compare)) {
      return expr instanceof Expr.StringLiteral || expr instanceof Expr.NumberLiteral;
    }
    for (Expr operand : Exprs.operands(expr)) {
      if (operand.type() == Expr.Type.NODES
          ? !(value ? readsValue : readsName) || !subjects.add(operand)
          : !collect(operand, value, subjects)) {
        return false;
      }
    }
    return true;
  }

  /** The arguments of a call from one on, or null unless all are string literals. */
  static @Nullable List<String> literals(Expr.Call call, int from) {
    List<String> strings = new ArrayList<>();
    for (Expr argument : call.arguments().subList(from, call.arguments().size())) {
      if (!(argument instanceof Expr.StringLiteral literal)) {
        return null;
      }
      // As the engine sees it, with half a surrogate pair replaced.
      strings.add(new BytesRef(literal.value()).utf8ToString());
    }
    return strings;
  }

  /** Puts another expression for a subject, among calls, comparisons and arithmetic. */
  static Expr replace(Expr expr, Expr subject, Expr other) {
    if (expr.type() == Expr.Type.NODES) {
      return expr.equals(subject) ? other : expr;
    } else if (expr instanceof Expr.Call call) {
      return new Expr.Call(
          call.function(),
          call.arguments().stream().map(each -> replace(each, subject, other)).toList());
    } else if (expr instanceof Expr.Compare compare) {
      return new Expr.Compare(
          replace(compare.left(), subject, other),
          compare.operator(),
          replace(compare.right(), subject, other));
    } else if (expr instanceof Expr.Calculate sum) {
      return new Expr.Calculate(
          replace(sum.left(), subject, other),
          sum.operator(),
          replace(sum.right(), subject, other));
    }
    return expr instanceof Expr.Negate negate
        ? new Expr.Negate(replace(negate.operand(), subject, other))
        : expr;
  }

  /** Whether planning some nodes twice stays cheap: it does not where that may recur inside. */
  static boolean isPlain(Expr nodes) {
    return !(nodes instanceof Expr.Call)
        && Exprs.children(nodes).stream().allMatch(Subjects::isPlain);
  }
}
