package dev.xmlpath.internal.engine;

import dev.xmlpath.internal.plan.Planned;
import dev.xmlpath.internal.plan.Planner;
import dev.xmlpath.internal.syntax.Expr;
import java.io.IOException;

/** What a query selects, before it is planned. */
@FunctionalInterface
public interface Selection {
  Planned plan(Planner planner) throws IOException;

  /** An expression. If it gives no nodes, it selects the document node where it is true. */
  record XPath(Expr expr) implements Selection {
    @Override
    public Planned plan(Planner planner) throws IOException {
      return planner.plan(expr);
    }
  }
}
