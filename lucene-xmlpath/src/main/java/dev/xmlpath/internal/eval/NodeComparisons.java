package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.nodes.NumberExpr;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Comparison;
import org.apache.lucene.util.BytesRef;

/**
 * Comparisons with a node set on the left, which hold if they hold for some node. All are linear.
 */
public final class NodeComparisons {
  private NodeComparisons() {}

  public static BooleanExpr withNumber(
      Workspace workspace, NodesExpr left, Comparison operator, NumberExpr right) {
    NodeValues values = new NodeValues(workspace);
    return () -> {
      NodeSet nodes = left.get();
      double number = nodes.isEmpty() ? 0 : right.get();
      for (int i = 0; i < nodes.size(); i++) {
        if (operator.test(values.number(nodes.get(i)), number)) {
          return true;
        }
      }
      return false;
    };
  }

  public static BooleanExpr withString(
      Workspace workspace, NodesExpr left, boolean equal, StringExpr right) {
    NodeValues values = new NodeValues(workspace);
    return () -> {
      NodeSet nodes = left.get();
      BytesRef string = nodes.isEmpty() ? Strings.EMPTY : right.get();
      for (int i = 0; i < nodes.size(); i++) {
        if (values.hasValue(nodes.get(i), string) == equal) {
          return true;
        }
      }
      return false;
    };
  }

  public static BooleanExpr withValues(
      Workspace workspace, NodesExpr left, boolean equal, PerDocument.Source<ValueSet> right) {
    NodeValues values = new NodeValues(workspace);
    return () -> {
      NodeSet nodes = left.get();
      if (nodes.isEmpty()) {
        return false;
      }
      ValueSet others = right.get();
      for (int i = 0; i < nodes.size(); i++) {
        BytesRef value = values.string(nodes.get(i));
        if (others.has(equal, value)) {
          return true;
        }
      }
      return false;
    };
  }

  /** The greatest or least number among some nodes, or NaN: all that {@code <} needs of a set. */
  public static NumberExpr extreme(Workspace workspace, NodesExpr set, boolean greatest) {
    NodeValues values = new NodeValues(workspace);
    return () -> {
      NodeSet nodes = set.get();
      double best = Double.NaN;
      for (int i = 0; i < nodes.size(); i++) {
        double number = values.number(nodes.get(i));
        if (Double.isNaN(best) || (greatest ? number > best : number < best)) {
          best = number;
        }
      }
      return best;
    };
  }
}
