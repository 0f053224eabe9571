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
 */
public record QueryBudget(int operators, long memory) {
  private static final int OPERATORS = 200_000;

  /**
   * The budget of an expression that was parsed in a context.
   *
   * @throws XPathException if its words and strings alone are too many. Variables bring them past
   *     the limit on a query's length.
   */
  static QueryBudget of(Expr expr, XPathContext context) {
    Footprint footprint = new Footprint(expr, context.maxMemory());
    if (footprint.words() > context.maxWords()) {
      throw new XPathException(
          "the query searches for more than "
              + context.maxWords()
              + " words (the limit of XPathContext.withMaxWords)");
    } else if (footprint.bytes() > context.maxMemory()) {
      throw QueryMemory.overBudget(context.maxMemory());
    }
    return new QueryBudget(OPERATORS, context.maxMemory());
  }
}
