package dev.xmlpath.internal.pushdown;

import dev.xmlpath.internal.syntax.Comparison;
import net.sf.saxon.expr.ComparisonExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.SystemFunctionCall;
import net.sf.saxon.expr.ValueComparison;
import net.sf.saxon.expr.sort.CodepointCollator;
import net.sf.saxon.functions.CollatingFunctionFixed;
import net.sf.saxon.lib.NamespaceConstant;
import net.sf.saxon.value.BooleanValue;
import org.jspecify.annotations.Nullable;

/** Questions about Saxon's comparisons. */
final class Comparisons {
  private Comparisons() {}

  static @Nullable Comparison operator(ComparisonExpression comparison) {
    return switch (comparison.getSingletonOperator()) {
      case FEQ -> Comparison.EQ;
      case FNE -> Comparison.NE;
      case FLT -> Comparison.LT;
      case FLE -> Comparison.LE;
      case FGT -> Comparison.GT;
      case FGE -> Comparison.GE;
      default -> null;
    };
  }

  /** Whether Saxon has folded a {@code not()} into it, so that an empty operand passes. */
  static boolean holdsWhenEmpty(ComparisonExpression comparison) {
    return comparison instanceof ValueComparison value
        && BooleanValue.TRUE.equals(value.getResultWhenEmpty());
  }

  /** Whether a comparison or a function takes strings for equal only if they are the same. */
  static boolean usesCodepoints(Expression expression) {
    if (expression instanceof SystemFunctionCall call
        && call.getTargetFunction() instanceof CollatingFunctionFixed collating) {
      return collating.getStringCollator() instanceof CodepointCollator;
    }
    return NamespaceConstant.CODEPOINT_COLLATION_URI.equals(
        expression.getRetainedStaticContext().getDefaultCollationName());
  }
}
