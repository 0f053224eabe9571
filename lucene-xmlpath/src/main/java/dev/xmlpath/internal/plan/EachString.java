package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.eval.NodeValues;
import dev.xmlpath.internal.eval.NodesExpr;
import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Expr;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** An expression as later versions of XPath read it: the string of each node, not of the first. */
final class EachString {

  /** Is given a value that is valid during the call. */
  interface Test {
    boolean holds(BytesRef value) throws IOException;
  }

  private final @Nullable NodesExpr nodes;
  private final @Nullable StringExpr string;
  private final NodeValues values;
  private final Workspace workspace;

  EachString(Planner planner, Expr expr, @Nullable Shape context) throws IOException {
    boolean ofNodes = expr.type() == Expr.Type.NODES;
    nodes = ofNodes ? planner.scalars().nodes(expr, context) : null;
    string = ofNodes ? null : planner.scalars().string(expr, context);
    workspace = planner.workspace();
    values = new NodeValues(workspace);
  }

  boolean any(Test test) throws IOException {
    if (nodes == null) {
      return string != null && test.holds(string.get());
    }
    NodeSet set = nodes.get();
    for (int i = 0; i < set.size(); i++) {
      workspace.work(1);
      if (test.holds(values.string(set.get(i)))) {
        return true;
      }
    }
    return false;
  }
}
