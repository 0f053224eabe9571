package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.xpath.XPathException;

/** Plans {@code contains text}. */
final class FullText {
  FullText(Planner planner) {}

  /** What a search asks of each searched node. */
  Conditions.Demand demand(Expr.ContainsText search) {
    throw new XPathException("contains text is not supported");
  }

  /** A search in a computed string. */
  BooleanExpr inString(Expr.ContainsText search, StringExpr string) {
    throw new XPathException("contains text is not supported");
  }
}
