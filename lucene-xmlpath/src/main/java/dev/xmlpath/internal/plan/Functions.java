package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.eval.NodeValues;
import dev.xmlpath.internal.eval.NodesExpr;
import dev.xmlpath.internal.eval.RegexMatch;
import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.eval.StringFunctions;
import dev.xmlpath.internal.eval.Strings;
import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.nodes.Neighbours;
import dev.xmlpath.internal.nodes.NumberExpr;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Function;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** Compiles calls of the functions that return a boolean, a number or a string. */
final class Functions {
  private final Planner planner;
  private final Scalars scalars;
  private final Workspace workspace;

  Functions(Planner planner, Scalars scalars) {
    this.planner = planner;
    this.scalars = scalars;
    this.workspace = planner.workspace();
  }

  BooleanExpr bool(Expr.Call call, @Nullable Shape context) throws IOException {
    return switch (call.function()) {
      case TRUE -> () -> true;
      case FALSE -> () -> false;
      case BOOLEAN -> scalars.bool(call.arguments().get(0), context);
      case NOT -> {
        BooleanExpr operand = scalars.bool(call.arguments().get(0), context);
        yield () -> !operand.test();
      }
      case LT, LE, GT, GE -> {
        Comparison sign = Objects.requireNonNull(call.function().sign());
        yield anyTwo(call, context, (left, right) -> sign.test(left.compareTo(right), 0));
      }
      case CONTAINS_TOKEN -> anyTwo(call, context, Strings::hasToken);
      case COMPUTED_SEARCH ->
          new ComputedSearch(planner, (Expr.ContainsText) call.arguments().get(0), context);
      default -> ofStrings(call.function(), strings(call, context));
    };
  }

  /** Whether a test holds for some string of the first argument and some of the second. */
  private BooleanExpr anyTwo(
      Expr.Call call, @Nullable Shape context, BiPredicate<BytesRef, BytesRef> test)
      throws IOException {
    EachString first = new EachString(planner, call.arguments().get(0), context);
    EachString second = new EachString(planner, call.arguments().get(1), context);
    return () -> first.any(left -> second.any(right -> test.test(left, right)));
  }

  private BooleanExpr ofStrings(Function function, List<StringExpr> strings) {
    StringExpr first = strings.get(0);
    if (function == Function.LANG) {
      NodeValues values = new NodeValues(workspace);
      return () -> values.isInLanguage(workspace.node(), first.get());
    }
    StringExpr second = strings.get(1);
    return switch (function) {
      case CONTAINS -> () -> Strings.indexOf(first.get(), second.get()) >= 0;
      case STARTS_WITH -> () -> StringHelper.startsWith(first.get(), second.get());
      case ENDS_WITH -> () -> StringHelper.endsWith(first.get(), second.get());
      case MATCHES ->
          new RegexMatch(
              workspace, first, second, strings.size() > 2 ? strings.get(2) : () -> Strings.EMPTY);
      default -> throw new AssertionError(function);
    };
  }

  NumberExpr number(Expr.Call call, @Nullable Shape context) throws IOException {
    List<Expr> arguments = call.arguments();
    return switch (call.function()) {
      case LAST -> workspace::size;
      case POSITION -> workspace::position;
      case COUNT -> count(arguments.get(0), context);
      case SUM -> sum(scalars.nodes(arguments.get(0), context));
      case NUMBER -> scalars.number(arguments.get(0), context);
      case STRING_LENGTH -> {
        StringExpr string = scalars.string(arguments.get(0), context);
        yield () -> Strings.length(string.get());
      }
      default -> rounded(call.function(), scalars.number(arguments.get(0), context));
    };
  }

  private static NumberExpr rounded(Function function, NumberExpr number) {
    return switch (function) {
      case FLOOR -> () -> Math.floor(number.get());
      case CEILING -> () -> Math.ceil(number.get());
      case ROUND -> () -> StringFunctions.round(number.get());
      default -> throw new AssertionError(function);
    };
  }

  private NumberExpr count(Expr expr, @Nullable Shape context) throws IOException {
    List<FoldedStep> steps = Grouping.steps(expr);
    if (context != null && steps != null && steps.size() == 1) {
      FoldedStep step = steps.get(0);
      boolean upward = step.axis() == Axis.ANCESTOR || step.axis() == Axis.ANCESTOR_OR_SELF;
      if ((upward || FoldedStep.isSideways(step.axis()))
          && !step.isPositional()
          && !step.mustWalk(context)) {
        // Listing the nodes to the side of every context node would be quadratic.
        return new Neighbours(step.relation(), planner.paths().beforePositions(context, step).op())
            .counting(scalars.contexts());
      }
    }
    return scalars.nodes(expr, context)::count;
  }

  private NumberExpr sum(NodesExpr expr) {
    NodeValues values = new NodeValues(workspace);
    return () -> {
      NodeSet nodes = expr.get();
      double sum = 0;
      for (int i = 0; i < nodes.size(); i++) {
        sum += values.number(nodes.get(i));
      }
      return sum;
    };
  }

  StringExpr string(Expr.Call call, @Nullable Shape context) throws IOException {
    List<Expr> arguments = call.arguments();
    Expr first = arguments.get(0);
    return switch (call.function()) {
      case LOCAL_NAME -> name(first, context, NodeValues.NamePart.LOCAL);
      case NAMESPACE_URI -> name(first, context, NodeValues.NamePart.URI);
      case NAME -> name(first, context, NodeValues.NamePart.QUALIFIED);
      case LABEL -> scalars.ofFirstNode(first, context, NodeValues::label);
      case SUBSTRING ->
          StringFunctions.substring(
              scalars.string(first, context),
              scalars.number(arguments.get(1), context),
              arguments.size() > 2 ? scalars.number(arguments.get(2), context) : null);
      default -> fromStrings(call.function(), strings(call, context));
    };
  }

  private static StringExpr fromStrings(Function function, List<StringExpr> strings) {
    StringExpr first = strings.get(0);
    return switch (function) {
      case STRING -> first;
      case CONCAT -> StringFunctions.concat(strings);
      case SUBSTRING_BEFORE -> StringFunctions.before(first, strings.get(1));
      case SUBSTRING_AFTER -> StringFunctions.after(first, strings.get(1));
      case NORMALIZE_SPACE -> StringFunctions.normalizeSpace(first);
      case TRANSLATE -> StringFunctions.translate(first, strings.get(1), strings.get(2));
      case LOWER_CASE -> StringFunctions.changeCase(first, false);
      case UPPER_CASE -> StringFunctions.changeCase(first, true);
      default -> throw new AssertionError(function);
    };
  }

  private StringExpr name(Expr nodes, @Nullable Shape context, NodeValues.NamePart part)
      throws IOException {
    return scalars.ofFirstNode(nodes, context, (values, node) -> values.name(node, part));
  }

  private List<StringExpr> strings(Expr.Call call, @Nullable Shape context) throws IOException {
    List<StringExpr> strings = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      strings.add(scalars.string(argument, context));
    }
    return strings;
  }
}
