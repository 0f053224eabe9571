package dev.xmlpath.internal.syntax;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import javax.xml.XMLConstants;

/**
 * Writes a syntax tree as abbreviated XPath, which parses back to the same tree with no prefix,
 * default namespace or variable bound. NaN and the infinities come back as divisions.
 */
public final class ExprPrinter {
  private final StringBuilder out = new StringBuilder();

  private ExprPrinter() {}

  public static String print(Expr expr) {
    ExprPrinter printer = new ExprPrinter();
    printer.bare(expr);
    return printer.out.toString();
  }

  public static String print(Step step) {
    ExprPrinter printer = new ExprPrinter();
    printer.step(step);
    return printer.out.toString();
  }

  public static String print(TextSelection selection) {
    return TextSelectionPrinter.print(selection);
  }

  /** The test alone: that of an attribute has no {@code @}. */
  public static String print(NodeTest test) {
    String local = test.local();
    return switch (test.kind()) {
      case NODE, TEXT, COMMENT -> test.kind().name().toLowerCase(Locale.ROOT) + "()";
      case INSTRUCTION -> "processing-instruction(" + (local == null ? "" : quote(local)) + ")";
      case ELEMENT, ATTRIBUTE, NAMESPACE -> name(test);
    };
  }

  private static String name(NodeTest test) {
    String uri = test.uri();
    String local = test.local();
    if (uri == null) {
      return local == null ? "*" : "*:" + local;
    } else if (uri.isEmpty() && local != null) {
      return local;
    }
    String namespace = uri.equals(XMLConstants.XML_NS_URI) ? "xml:" : "Q{" + uri + "}";
    return namespace + (local == null ? "*" : local);
  }

  static String quote(String value) {
    return value.contains("'") && !value.contains("\"")
        ? '"' + value + '"'
        : "'" + value.replace("'", "''") + "'";
  }

  static String number(double value) {
    if (Double.isNaN(value)) {
      return "(0 div 0)";
    }
    String sign = Math.copySign(1, value) < 0 ? "-" : "";
    return Double.isInfinite(value)
        ? "(" + sign + "1 div 0)"
        : sign + BigDecimal.valueOf(Math.abs(value)).stripTrailingZeros().toPlainString();
  }

  private static Precedence precedence(Expr expr) {
    if (expr instanceof Expr.Or || expr instanceof Expr.Root) {
      return Precedence.OR; // A lone slash would take a following operator for a step.
    } else if (expr instanceof Expr.And) {
      return Precedence.AND;
    } else if (expr instanceof Expr.Compare compare) {
      return compare.operator().precedence();
    } else if (expr instanceof Expr.ContainsText) {
      return Precedence.CONTAINS_TEXT;
    } else if (expr instanceof Expr.Calculate calculate) {
      return calculate.operator().precedence();
    } else if (expr instanceof Expr.Negate) {
      return Precedence.UNARY;
    } else if (expr instanceof Expr.Union) {
      return Precedence.UNION;
    } else if (expr instanceof Expr.Path
        || expr instanceof Expr.Filter
        || expr instanceof Expr.Context) {
      return Precedence.PATH;
    } else if (expr instanceof Expr.Call call && call.function().isOperator()) {
      return switch (call.function()) {
        case INTERSECT, EXCEPT -> Precedence.INTERSECT;
        case FOR_EACH -> Precedence.PATH;
        case COMPUTED_SEARCH -> Precedence.CONTAINS_TEXT;
        default -> Precedence.RELATIONAL;
      };
    }
    return Precedence.PRIMARY;
  }

  private void operand(Expr expr, Precedence loosest) {
    boolean parenthesized = !precedence(expr).atLeast(loosest);
    out.append(parenthesized ? "(" : "");
    bare(expr);
    out.append(parenthesized ? ")" : "");
  }

  private void bare(Expr expr) {
    if (expr instanceof Expr.Context) {
      out.append('.');
    } else if (expr instanceof Expr.Root) {
      out.append('/');
    } else if (expr instanceof Expr.Path path) {
      path(path);
    } else if (expr instanceof Expr.Filter filter) {
      operand(filter.nodes(), Precedence.PRIMARY);
      predicates(filter.predicates());
    } else if (expr instanceof Expr.Union union) {
      series(union.operands(), " | ", Precedence.PATH);
    } else if (expr instanceof Expr.And and) {
      series(and.operands(), " and ", Precedence.EQUALITY);
    } else if (expr instanceof Expr.Or or) {
      series(or.operands(), " or ", Precedence.AND);
    } else if (expr instanceof Expr.Compare compare) {
      infix(compare.left(), compare.operator().symbol(), compare.right(), precedence(expr));
    } else if (expr instanceof Expr.Calculate calculate) {
      infix(calculate.left(), calculate.operator().symbol(), calculate.right(), precedence(expr));
    } else if (expr instanceof Expr.Negate negate) {
      out.append('-');
      operand(negate.operand(), Precedence.UNARY);
    } else if (expr instanceof Expr.StringLiteral string) {
      out.append(quote(string.value()));
    } else if (expr instanceof Expr.NumberLiteral number) {
      out.append(number(number.value()));
    } else if (expr instanceof Expr.Variable variable) {
      out.append('$').append(variable.name());
    } else if (expr instanceof Expr.Call call && call.function().isOperator()) {
      operator(call);
    } else if (expr instanceof Expr.Call call) {
      out.append(call.function().xpathName()).append('(');
      series(call.arguments(), ", ", Precedence.OR);
      out.append(')');
    } else {
      Expr.ContainsText contains = (Expr.ContainsText) expr;
      operand(contains.searched(), Precedence.ADDITIVE);
      out.append(" contains text ").append(print(contains.selection()));
    }
  }

  private void operator(Expr.Call call) {
    Expr first = call.arguments().get(0);
    if (call.function() == Function.COMPUTED_SEARCH) {
      bare(first);
    } else if (call.function() == Function.FOR_EACH) {
      operand(((Expr.Filter) first).nodes(), Precedence.PATH);
      out.append("/(");
      bare(((Expr.Filter) first).predicates().get(0));
      out.append(')');
    } else {
      infix(first, call.function().xpathName(), call.arguments().get(1), precedence(call));
    }
  }

  private void infix(Expr left, String operator, Expr right, Precedence precedence) {
    operand(left, precedence);
    out.append(' ').append(operator).append(' ');
    operand(right, precedence.tighter());
  }

  private void series(List<Expr> operands, String separator, Precedence loosest) {
    for (int i = 0; i < operands.size(); i++) {
      out.append(i == 0 ? "" : separator);
      operand(operands.get(i), loosest);
    }
  }

  private void path(Expr.Path path) {
    List<Step> steps = path.steps();
    Expr start = path.start();
    boolean slash = true;
    if (start instanceof Expr.Context) {
      slash = abbreviates(steps, 0);
      out.append(slash ? "." : "");
    } else if (start instanceof Expr.Filter) {
      bare(start);
    } else if (!(start instanceof Expr.Root)) {
      operand(start, Precedence.PRIMARY);
    }
    int next = 0;
    while (next < steps.size()) {
      out.append(slash ? "/" : "");
      if (abbreviates(steps, next)) {
        out.append('/');
        next++;
      }
      step(steps.get(next++));
      slash = true;
    }
  }

  private static boolean abbreviates(List<Step> steps, int index) {
    return index + 1 < steps.size() && steps.get(index).equals(StepParser.ANY_DEPTH);
  }

  private void step(Step step) {
    if (step.equals(StepParser.PARENT)) {
      out.append("..");
      return;
    }
    if (step.axis() == Axis.ATTRIBUTE) {
      out.append('@');
    } else if (step.axis() != Axis.CHILD) {
      out.append(step.axis().xpathName()).append("::");
    }
    out.append(print(step.test()));
    predicates(step.predicates());
  }

  private void predicates(List<Expr> predicates) {
    for (Expr predicate : predicates) {
      out.append('[');
      bare(predicate);
      out.append(']');
    }
  }
}
