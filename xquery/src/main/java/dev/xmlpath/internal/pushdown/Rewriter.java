package dev.xmlpath.internal.pushdown;

import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Step;
import dev.xmlpath.internal.xdm.Execution;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import net.sf.saxon.expr.AxisExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.FilterExpression;
import net.sf.saxon.expr.FunctionCall;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.SlashExpression;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.VariableReference;
import net.sf.saxon.expr.sort.DocumentSorter;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.StructuredQName;
import org.jspecify.annotations.Nullable;

/** Puts the stand-ins into the expressions of one compiled query, and can say where it did. */
public final class Rewriter {
  /** The function whose first argument is ranked, and so must be the engine's. */
  public static final StructuredQName SEARCH =
      new StructuredQName("xp", NamespaceUri.of("urn:xmlpath:functions"), "search");

  private final boolean pushesDown;
  private final List<StandIn> standIns = new ArrayList<>();

  /**
   * @param pushesDown false to leave all to Saxon but what is ranked
   */
  public Rewriter(boolean pushesDown) {
    this.pushesDown = pushesDown;
  }

  /** Returns what to run in place of the body of a query, a function or a variable. */
  public Expression rewrite(Expression body) {
    return rewrite(body, false, true);
  }

  /**
   * @param asSet whether the order of the result and its duplicates are of no concern
   * @param bindsLate whether paths may take strings from the running query
   */
  private Expression rewrite(Expression expression, boolean asSet, boolean bindsLate) {
    if (expression instanceof FunctionCall call && SEARCH.equals(call.getFunctionName())) {
      IndexPath path = wholePath(call.getArg(0), true, true);
      rewriteOperands(call, false, bindsLate, path == null ? null : path.asSearch());
      return call;
    }
    if (expression instanceof VariableReference) {
      return expression; // Its value is kept already.
    }
    if (pushesDown && (asSet || NodeOrder.isSorted(expression))) {
      Expression pushed = ChildPath.of(expression);
      pushed = pushed == null ? wholePath(expression, bindsLate, false) : pushed;
      if (pushed == null && expression instanceof FilterExpression filter) {
        pushed = narrowed(filter, bindsLate);
      }
      if (pushed != null) {
        return pushed;
      }
    }
    rewriteOperands(expression, asSet, bindsLate, null);
    if (PathTranslator.functionName(expression).equals("count")
        && PathTranslator.argument(expression, 0) instanceof IndexPath path) {
      return path.counted(expression);
    }
    return pushesDown ? keyed(expression) : expression;
  }

  private void rewriteOperands(
      Expression parent, boolean asSet, boolean bindsLate, @Nullable Expression firstOperand) {
    boolean first = true;
    for (Operand operand : parent.operands()) {
      Expression child = operand.getChildExpression();
      if (first && firstOperand != null) {
        operand.setChildExpression(firstOperand);
      } else if (operand.getOperandRole().isConstrainedClass()) {
        rewriteOperands(child, false, bindsLate, null);
      } else if (!(child instanceof AxisExpression)) {
        operand.setChildExpression(rewrite(child, first && takesSet(parent, asSet), bindsLate));
      } else if (pushesDown && !(parent instanceof SlashExpression)) {
        // After a slash Saxon has a quick way with a bare step. One to descendants asks the index.
        operand.setChildExpression(Objects.requireNonNullElse(ChildPath.of(child), child));
      }
      first = false;
    }
  }

  /** Whether an expression uses its first operand as a set. */
  private static boolean takesSet(Expression parent, boolean asSet) {
    if (parent instanceof FilterExpression filter) {
      return asSet && !PathTranslator.isPositional(filter);
    } else if (parent instanceof SlashExpression slash) {
      Expression step = slash.getStep();
      int positional = StaticProperty.DEPENDS_ON_POSITION | StaticProperty.DEPENDS_ON_LAST;
      return asSet
          && (step.getDependencies() & positional) == 0
          && step.hasSpecialProperty(StaticProperty.NO_NODES_NEWLY_CREATED);
    }
    String function = PathTranslator.functionName(parent);
    return parent instanceof DocumentSorter
        || function.equals("exists")
        || function.equals("empty");
  }

  private Expression keyed(Expression expression) {
    KeyedFilter keyed =
        expression instanceof FilterExpression filter
            ? KeyedFilter.of(standIns.size() + 1, filter)
            : null;
    if (keyed == null) {
      return expression;
    }
    standIns.add(keyed);
    return keyed;
  }

  private @Nullable IndexPath wholePath(Expression path, boolean bindsLate, boolean always) {
    LateValues late = new LateValues(bindsLate);
    Chain chain = new PathTranslator(late).chain(path);
    return chain != null && chain.exact() && (always || gains(chain))
        ? indexPath(path, chain, late)
        : null;
  }

  /**
   * Splits the predicates of a path. Those that the engine knows exactly move below the others,
   * which stay with Saxon and give the engine what they can.
   */
  private @Nullable Expression narrowed(FilterExpression top, boolean bindsLate) {
    Deque<FilterExpression> filters = new ArrayDeque<>();
    Expression base = top;
    while (base instanceof FilterExpression filter && !PathTranslator.isPositional(filter)) {
      filters.push(filter);
      base = filter.getBase();
    }
    LateValues late = new LateValues(bindsLate);
    PathTranslator paths = new PathTranslator(late);
    Chain bare = paths.chain(base);
    if (bare == null || !bare.exact() || filters.isEmpty()) {
      return null;
    }
    Chain chain = bare;
    List<FilterExpression> exact = new ArrayList<>();
    List<FilterExpression> rest = new ArrayList<>();
    for (FilterExpression filter : filters) {
      Chain longer = paths.where(new Chain(chain.start(), chain.steps(), true), filter.getFilter());
      boolean narrows = !longer.steps().equals(chain.steps());
      (longer.exact() ? exact : rest).add(filter);
      chain =
          new Chain(chain.start(), longer.steps(), chain.exact() && (longer.exact() || !narrows));
    }
    if (!gains(chain) || chain.steps().equals(bare.steps())) {
      return null;
    }
    Expression result = base;
    for (FilterExpression filter : exact) {
      filter.setBase(result);
      result = filter;
    }
    result = indexPath(result, chain, late);
    for (FilterExpression filter : rest) {
      filter.setBase(result);
      filter.setFilter(rewrite(filter.getFilter(), false, bindsLate));
      result = keyed(filter);
    }
    return result;
  }

  /** Whether the engine can be expected to beat a walk from the start nodes. */
  private static boolean gains(Chain chain) {
    if (IndexPath.isCollection(chain.start())) {
      return !chain.steps().isEmpty();
    }
    return IndexPath.searchesWords(chain.from(new Expr.Context()))
        || chain.steps().stream().anyMatch(Rewriter::searches);
  }

  /** Whether a step looks at many nodes to find few. A walk finds the first few at once. */
  private static boolean searches(Step step) {
    boolean picks = step.predicates().stream().anyMatch(p -> p.type() == Expr.Type.NUMBER);
    return switch (step.axis()) {
      case DESCENDANT, DESCENDANT_OR_SELF -> !picks;
      case CHILD -> !picks && !step.predicates().isEmpty();
      default -> false;
    };
  }

  private IndexPath indexPath(Expression original, Chain chain, LateValues late) {
    IndexPath path = new IndexPath(standIns.size() + 1, original, chain, late);
    standIns.add(path);
    if (path.hasLateStrings()) {
      // For values that are no single strings, the original still gets a table and a quick start.
      Expression slower = rewrite(original, true, false);
      path.setBaseExpression(slower);
      Expression inner = slower;
      while (!(inner instanceof KeyedFilter) && inner.operands().iterator().hasNext()) {
        inner = inner.operands().iterator().next().getChildExpression();
      }
      if (inner instanceof KeyedFilter keyed && keyed.isConstant()) {
        path.mayYieldToTableOf(IndexPath.constant(keyed.sequence()));
      }
    }
    return path;
  }

  /** Describes each stand-in under the name that it has in the text of its expression. */
  public String describe(Execution execution) throws IOException {
    StringBuilder text = new StringBuilder();
    for (StandIn standIn : standIns) {
      text.append(standIn).append(", line ").append(standIn.getLocation().getLineNumber());
      text.append(": ");
      text.append(
          standIn instanceof IndexPath path
              ? path.describe(execution)
              : ((KeyedFilter) standIn).describe());
    }
    return text.toString();
  }
}
