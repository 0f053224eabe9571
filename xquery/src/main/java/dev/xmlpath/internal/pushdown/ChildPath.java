package dev.xmlpath.internal.pushdown;

import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.internal.syntax.Step;
import dev.xmlpath.internal.xdm.ChildSteps;
import dev.xmlpath.internal.xdm.IndexedNode;
import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.VariableReference;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.elab.Elaborator;
import net.sf.saxon.expr.elab.ItemEvaluator;
import net.sf.saxon.expr.elab.PullEvaluator;
import net.sf.saxon.value.Cardinality;
import org.jspecify.annotations.Nullable;

/** A short way down from one node, such as {@code $p/name/text()}: too short to ask the index. */
final class ChildPath extends StandIn {
  private final @Nullable VariableReference start;
  private final ChildSteps steps;

  private ChildPath(Expression original, @Nullable VariableReference start, ChildSteps steps) {
    super(original);
    this.start = start;
    this.steps = steps;
  }

  /** Returns null for a path of another form. */
  static @Nullable ChildPath of(Expression path) {
    Chain chain = new PathTranslator(new LateValues(false)).chain(path);
    if (chain == null || !chain.exact() || chain.steps().isEmpty()) {
      return null;
    }
    VariableReference variable =
        chain.start() instanceof VariableReference reference ? reference : null;
    if (chain.start() != null
        && (variable == null || Cardinality.allowsMany(variable.getCardinality()))) {
      return null;
    }
    ChildSteps steps = new ChildSteps();
    for (Step step : chain.steps()) {
      Integer position = position(step);
      if (position == null || (step.axis() != Axis.CHILD && step.axis() != Axis.ATTRIBUTE)) {
        return null;
      }
      steps = steps.then(step.test(), position, path.getConfiguration().getNamePool());
      if (steps == null) {
        return null;
      }
    }
    return new ChildPath(path, variable, steps);
  }

  private static @Nullable Integer position(Step step) {
    if (step.predicates().isEmpty()) {
      return ChildSteps.ALL;
    }
    Expr predicate = step.predicates().size() == 1 ? step.predicates().get(0) : null;
    // Saxon spells a[last()] as a[empty(following-sibling::a)].
    Expr later = PathTranslator.step(Axis.FOLLOWING_SIBLING, step.test()).from(new Expr.Context());
    if (predicate instanceof Expr.NumberLiteral number) {
      return (int) number.value();
    }
    boolean last =
        new Expr.Call(Function.LAST, List.of()).equals(predicate)
            || (step.axis() == Axis.CHILD
                && new Expr.Call(Function.NOT, List.of(later)).equals(predicate));
    return last ? ChildSteps.LAST : null;
  }

  @Override
  public Elaborator getElaborator() {
    return pulling(
        () -> {
          PullEvaluator original = pull(getBaseExpression());
          int[] slots = start == null ? new int[0] : start.getSlotsUsed();
          ItemEvaluator first =
              start == null
                  ? XPathContext::getContextItem
                  : start.makeElaborator().elaborateForItem();
          return context -> {
            keepVariables(slots, context);
            return first.eval(context) instanceof IndexedNode node
                ? steps.from(node)
                : original.iterate(context);
          };
        });
  }
}
