package dev.xmlpath.oracle;

import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.syntax.Step;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Writes an XPath 1.0 expression as XPath 3.1 with every conversion spelled out.
 *
 * <p>No engine at hand is true XPath 1.0. Saxon's compatibility mode reads {@code 1e1} and {@code
 * +1} as numbers, writes exponents, and has integers that refuse division by zero; the JDK's engine
 * gets namespace nodes and some positions wrong. Translated, a query needs only what the versions
 * share, and no input has to be avoided.
 */
final class Translation {
  private Translation() {}

  static String of(Expr expr) {
    return "(" + bare(expr) + ")";
  }

  private static String bare(Expr expr) {
    if (expr instanceof Expr.Path path) {
      return of(path.start()) + "/" + join(path.steps(), "/", Translation::step);
    } else if (expr instanceof Expr.Filter filter) {
      return of(filter.nodes()) + join(filter.predicates(), "", Translation::predicate);
    } else if (expr instanceof Expr.Union union) {
      return join(union.operands(), " | ", Translation::of);
    } else if (expr instanceof Expr.And and) {
      return join(and.operands(), " and ", Translation::bool);
    } else if (expr instanceof Expr.Or or) {
      return join(or.operands(), " or ", Translation::bool);
    } else if (expr instanceof Expr.Compare compare) {
      return compare(compare);
    } else if (expr instanceof Expr.Calculate sum) {
      return number(sum.left()) + " " + sum.operator().symbol() + " " + number(sum.right());
    } else if (expr instanceof Expr.Negate negate) {
      return "-" + number(negate.operand());
    } else if (expr instanceof Expr.NumberLiteral number) {
      return "xs:double('" + Double.toString(number.value()).replace("Infinity", "INF") + "')";
    } else if (expr instanceof Expr.Call call) {
      return call(call);
    }
    return ExprPrinter.print(expr);
  }

  private static <T> String join(List<T> parts, String separator, Function<T, String> writer) {
    return parts.stream().map(writer).collect(Collectors.joining(separator));
  }

  private static String step(Step step) {
    String test = "::" + ExprPrinter.print(step.test()) + "[o:visit(.)]";
    // Saxon leaves a namespace node out of its own descendant-or-self axis.
    String nodes =
        step.axis() == Axis.DESCENDANT_OR_SELF
            ? "(self" + test + ", descendant" + test + ")"
            : step.axis().xpathName() + test;
    return nodes + join(step.predicates(), "", Translation::predicate);
  }

  private static String predicate(Expr test) {
    return "[" + (test.type() == Expr.Type.NUMBER ? "position() eq " + of(test) : bool(test)) + "]";
  }

  /** Section 3.4. */
  private static String compare(Expr.Compare compare) {
    List<Expr.Type> types = List.of(compare.left().type(), compare.right().type());
    boolean equality = compare.operator() == Comparison.EQ || compare.operator() == Comparison.NE;
    Function<Expr, String> side;
    if (types.contains(Expr.Type.BOOLEAN) && (equality || types.contains(Expr.Type.NODES))) {
      side = expr -> "number(" + bool(expr) + ")";
    } else if (!equality || types.contains(Expr.Type.NUMBER)) {
      side =
          expr ->
              expr.type() == Expr.Type.NODES ? of(expr) + " ! o:number(string())" : number(expr);
    } else {
      side = expr -> of(expr) + " ! string()";
    }
    String operator = compare.operator().name().toLowerCase(Locale.ROOT);
    return "let $right := ("
        + side.apply(compare.right())
        + ") return some $x in ("
        + side.apply(compare.left())
        + "), $y in $right satisfies o:visit($y) and $x "
        + operator
        + " $y";
  }

  private static String call(Expr.Call call) {
    List<Expr> arguments = call.arguments();
    String name = call.function().xpathName();
    Expr first = arguments.isEmpty() ? new Expr.Context() : arguments.get(0);
    return switch (call.function()) {
      case LAST, POSITION -> "number(" + name + "())";
      case COUNT -> "number(count(" + of(first) + "))";
      case STRING_LENGTH -> "number(string-length(" + string(first) + "))";
      case SUM -> "sum((0e0, " + of(first) + " ! o:number(string())))";
      case NUMBER -> number(first);
      case STRING -> string(first);
      case LOWER_CASE -> "o:lower-case(" + string(first) + ")";
      case BOOLEAN, NOT -> name + of(first);
      case FLOOR, CEILING, ROUND -> name + "(" + number(first) + ")";
      case NAME, LOCAL_NAME, NAMESPACE_URI -> "string(" + name + "(" + of(first) + "[1]))";
      case ID ->
          "id("
              + (first.type() == Expr.Type.NODES ? of(first) + " ! string()" : string(first))
              + ", /)";
      // Saxon tests the start against the length before it rounds.
      case SUBSTRING ->
          "substring("
              + string(first)
              + ", "
              + join(
                  arguments.subList(1, arguments.size()),
                  ", ",
                  bound -> "round(" + number(bound) + ")")
              + ")";
      default -> name + "(" + join(arguments, ", ", Translation::string) + ")";
    };
  }

  private static String bool(Expr expr) {
    return "boolean" + of(expr);
  }

  private static String number(Expr expr) {
    return switch (expr.type()) {
      case NUMBER -> of(expr);
      case BOOLEAN -> "number" + of(expr);
      case STRING, NODES -> "o:number(" + string(expr) + ")";
    };
  }

  private static String string(Expr expr) {
    return switch (expr.type()) {
      case STRING, BOOLEAN -> "string" + of(expr);
      case NUMBER -> "o:string" + of(expr);
      case NODES -> "string(" + of(expr) + "[1])";
    };
  }
}
