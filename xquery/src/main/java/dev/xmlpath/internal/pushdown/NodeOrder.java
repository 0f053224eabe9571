package dev.xmlpath.internal.pushdown;

import dev.xmlpath.internal.syntax.Axis;
import net.sf.saxon.expr.AxisExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.FilterExpression;
import net.sf.saxon.expr.ItemChecker;
import net.sf.saxon.expr.SlashExpression;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.value.Cardinality;

/**
 * What is known of the order of an expression's nodes. Saxon's own record of it is lost where a
 * path starts at a variable that it has moved out of a loop.
 */
final class NodeOrder {
  private NodeOrder() {}

  /** Whether the nodes come in document order, each once. */
  static boolean isSorted(Expression nodes) {
    return has(nodes, StaticProperty.ORDERED_NODESET)
        || IndexPath.constant(nodes) != null
        || (nodes instanceof ItemChecker checker && isSorted(checker.getBaseExpression()))
        || (nodes instanceof FilterExpression filter && isSorted(filter.getBase()))
        || (nodes instanceof SlashExpression slash
            && isSorted(slash.getStart())
            && isFlat(slash.getStart())
            && staysBelow(slash.getStep())
            && isSorted(slash.getStep()));
  }

  /** Whether none of the nodes lies below another. */
  private static boolean isFlat(Expression nodes) {
    IndexPath constant = IndexPath.constant(nodes);
    return has(nodes, StaticProperty.PEER_NODESET)
        || (constant != null
            && constant.chain().steps().stream().allMatch(step -> step.axis() == Axis.CHILD))
        || (nodes instanceof ItemChecker checker && isFlat(checker.getBaseExpression()))
        || (nodes instanceof FilterExpression filter && isFlat(filter.getBase()))
        || (nodes instanceof SlashExpression slash
            && isFlat(slash.getStart())
            && staysBelow(slash.getStep())
            && isFlat(slash.getStep()));
  }

  private static boolean staysBelow(Expression step) {
    Expression bare = step;
    while (bare instanceof FilterExpression filter) {
      bare = filter.getBase();
    }
    return bare instanceof AxisExpression axis
        && (axis.getAxis() == AxisInfo.CHILD
            || axis.getAxis() == AxisInfo.ATTRIBUTE
            || axis.getAxis() == AxisInfo.DESCENDANT);
  }

  private static boolean has(Expression nodes, int property) {
    return nodes.hasSpecialProperty(property) || !Cardinality.allowsMany(nodes.getCardinality());
  }
}
