package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.eval.Strings;
import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.text.TextCondition;
import dev.xmlpath.internal.text.TextSearch;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Plans {@code contains text}, and the pieces of a query that ranking evaluates one by one. */
public final class FullText {
  private final Planner planner;

  public FullText(Planner planner) {
    this.planner = planner;
  }

  /** What a search asks of each searched node. */
  Conditions.Demand demand(Expr.ContainsText expr) throws IOException {
    TextSearch search = search(expr);
    return (base, shape) ->
        new TextCondition(base, search, shape.kinds(), () -> ExprPrinter.print(expr.selection()));
  }

  /** A search in a computed string. */
  BooleanExpr inString(Expr.ContainsText expr, StringExpr string) throws IOException {
    TextSearch search = search(expr);
    return () -> search.select(Strings.decode(string.get())).matches();
  }

  public TextSearch search(Expr.ContainsText expr) throws IOException {
    Workspace workspace = planner.workspace();
    return workspace.planning(
        () ->
            new TextSearch(
                expr.selection(), workspace, planner.leaf(), planner.settings().options()));
  }

  /** Plans nodes for context nodes of a shape, or with null for the document node. */
  public Planned nodes(Expr expr, @Nullable Shape context) throws IOException {
    return planner.paths().nodes(expr, context);
  }

  public BooleanExpr truth(Expr expr, @Nullable Shape context) throws IOException {
    return planner.scalars().bool(expr, context);
  }

  public StringExpr string(Expr expr, @Nullable Shape context) throws IOException {
    return planner.scalars().string(expr, context);
  }
}
