package dev.xmlpath.internal.pushdown;

import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.NodeTest;
import dev.xmlpath.internal.syntax.Step;
import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.Expression;
import org.jspecify.annotations.Nullable;

/**
 * One of Saxon's paths, as the engine's steps from some nodes.
 *
 * @param start what gives the first nodes; null for the context item
 * @param exact false if the steps may select more than the path
 */
record Chain(@Nullable Expression start, List<Step> steps, boolean exact) {
  static final Chain CONTEXT = new Chain(null, List.of(), true);

  Chain then(Chain relative) {
    List<Step> all = new ArrayList<>(steps);
    all.addAll(relative.steps);
    return new Chain(start, List.copyOf(all), exact && relative.exact);
  }

  /** Adds a predicate to the last step. */
  Chain where(Expr predicate, boolean exactly) {
    List<Step> all = new ArrayList<>(steps);
    Step last =
        all.isEmpty() ? new Step(Axis.SELF, NodeTest.ANY, List.of()) : all.remove(all.size() - 1);
    List<Expr> predicates = new ArrayList<>(last.predicates());
    predicates.add(predicate);
    all.add(new Step(last.axis(), last.test(), List.copyOf(predicates)));
    return new Chain(start, List.copyOf(all), exact && exactly);
  }

  Chain loosened() {
    return new Chain(start, steps, false);
  }

  Expr from(Expr nodes) {
    return steps.isEmpty() ? nodes : new Expr.Path(nodes, steps);
  }
}
