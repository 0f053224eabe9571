package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.eval.NodeValues;
import dev.xmlpath.internal.eval.NodesExpr;
import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.nodes.NodeSet;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.syntax.Expr;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/** An expression that is evaluated with one hit of a query after another as its context node. */
public final class HitValues {
  private final Workspace workspace;
  private final PerDocument.Source<Set<String>> values;

  /** The planner must share its workspace with that of the hits. */
  public HitValues(Planner planner, Planned hits, Expr expr) throws IOException {
    workspace = planner.workspace();
    if (expr.type() != Expr.Type.NODES) {
      StringExpr string = planner.scalars().string(expr, hits.shape());
      values = () -> Set.of(string.get().utf8ToString());
      return;
    }
    NodesExpr nodes = planner.scalars().nodes(expr, hits.shape());
    NodeValues reader = new NodeValues(workspace);
    values =
        () -> {
          Set<String> distinct = new HashSet<>();
          NodeSet found = nodes.get();
          for (int i = 0; i < found.size(); i++) {
            distinct.add(reader.string(found.get(i)).utf8ToString());
          }
          return distinct;
        };
  }

  /** The distinct strings at a hit. Runs inside an evaluation of the hit's document. */
  public Set<String> at(int node) throws IOException {
    workspace.focus(node, 1, 1);
    return values.get();
  }
}
