package dev.xmlpath.internal.engine;

/**
 * What one query may use, besides time.
 *
 * @param operators the most in one plan: unions inside predicates multiply, so a short query can
 *     ask for an enormous one
 */
public record QueryBudget(int operators) {
  public static final QueryBudget DEFAULT = new QueryBudget(200_000);
}
