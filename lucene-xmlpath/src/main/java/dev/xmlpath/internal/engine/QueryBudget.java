package dev.xmlpath.internal.engine;

import dev.xmlpath.internal.sets.QueryMemory;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;

/**
 * What one query may use, besides time.
 *
 * @param operators the most in one plan: unions inside predicates multiply, so a short query can
 *     ask for an enormous one
 * @param memory the bytes that one evaluator may hold
 * @param words the most that it may search for
 */
public record QueryBudget(int operators, long memory, int words) {
  private static final int OPERATORS = 200_000;

  static QueryBudget of(XPathContext context) {
    return new QueryBudget(OPERATORS, context.maxMemory(), context.maxWords());
  }

  /**
   * Returns this budget, if it allows an expression.
   *
   * @throws XPathException if its words and strings alone are too many. Variables bring them past
   *     the limit on a query's length.
   */
  QueryBudget admitting(Expr expr) {
    Footprint footprint = new Footprint(expr, memory);
    if (footprint.words() > words) {
      throw new XPathException(
          "the query searches for more than " + words + " words, which is its limit");
    } else if (footprint.bytes() > memory) {
      throw QueryMemory.overBudget(memory);
    }
    return this;
  }
}
