package dev.xmlpath.internal.syntax;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The functions that a query may call. */
public enum Function {
  LAST(Expr.Type.NUMBER, 0, 0),
  POSITION(Expr.Type.NUMBER, 0, 0),
  COUNT(Expr.Type.NUMBER, 1, 1),
  STRING_LENGTH(Expr.Type.NUMBER, 0, 1),
  NUMBER(Expr.Type.NUMBER, 0, 1),
  SUM(Expr.Type.NUMBER, 1, 1),
  FLOOR(Expr.Type.NUMBER, 1, 1),
  CEILING(Expr.Type.NUMBER, 1, 1),
  ROUND(Expr.Type.NUMBER, 1, 1),
  ID(Expr.Type.NODES, 1, 1),
  DOC(Expr.Type.NODES, 1, 1),
  COLLECTION(Expr.Type.NODES, 1, 1),
  BY_LABEL(Expr.Type.NODES, 1, 1),
  LOCAL_NAME(Expr.Type.STRING, 0, 1),
  NAMESPACE_URI(Expr.Type.STRING, 0, 1),
  NAME(Expr.Type.STRING, 0, 1),
  STRING(Expr.Type.STRING, 0, 1),
  CONCAT(Expr.Type.STRING, 2, Integer.MAX_VALUE),
  SUBSTRING_BEFORE(Expr.Type.STRING, 2, 2),
  SUBSTRING_AFTER(Expr.Type.STRING, 2, 2),
  SUBSTRING(Expr.Type.STRING, 2, 3),
  NORMALIZE_SPACE(Expr.Type.STRING, 0, 1),
  TRANSLATE(Expr.Type.STRING, 3, 3),
  LOWER_CASE(Expr.Type.STRING, 1, 1),
  UPPER_CASE(Expr.Type.STRING, 1, 1),
  LABEL(Expr.Type.STRING, 0, 1),
  STARTS_WITH(Expr.Type.BOOLEAN, 2, 2),
  ENDS_WITH(Expr.Type.BOOLEAN, 2, 2),
  CONTAINS(Expr.Type.BOOLEAN, 2, 2),
  MATCHES(Expr.Type.BOOLEAN, 2, 3),
  BOOLEAN(Expr.Type.BOOLEAN, 1, 1),
  NOT(Expr.Type.BOOLEAN, 1, 1),
  TRUE(Expr.Type.BOOLEAN, 0, 0),
  FALSE(Expr.Type.BOOLEAN, 0, 0),
  CONTAINS_TOKEN(Expr.Type.BOOLEAN, 2, 2),
  LANG(Expr.Type.BOOLEAN, 1, 1),

  // The parser puts boolean() or not() in the place of these two.
  EXISTS(Expr.Type.BOOLEAN, 1, 1),
  EMPTY(Expr.Type.BOOLEAN, 1, 1),

  // The rest are written as operators. These hold if they do for any two strings, by code point.
  LT(Expr.Type.BOOLEAN, 2, 2),
  LE(Expr.Type.BOOLEAN, 2, 2),
  GT(Expr.Type.BOOLEAN, 2, 2),
  GE(Expr.Type.BOOLEAN, 2, 2),

  INTERSECT(Expr.Type.NODES, 2, 2),
  EXCEPT(Expr.Type.NODES, 2, 2),

  /** {@code a/(b)}, with the argument {@code (a)[b]}, in which b has the same focus. */
  FOR_EACH(Expr.Type.NODES, 1, 1),

  /** A {@link Expr.ContainsText}, and then the expressions that give its search strings. */
  COMPUTED_SEARCH(Expr.Type.BOOLEAN, 2, Integer.MAX_VALUE);

  private final Expr.Type type;
  private final int minArguments;
  private final int maxArguments;

  Function(Expr.Type type, int minArguments, int maxArguments) {
    this.type = type;
    this.minArguments = minArguments;
    this.maxArguments = maxArguments;
  }

  public Expr.Type type() {
    return type;
  }

  /** The name in a query. */
  public String xpathName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean isOperator() {
    return compareTo(LT) >= 0;
  }

  /** The function that puts strings in order as a sign does numbers; null for equality. */
  public static @Nullable Function ordering(Comparison sign) {
    return sign == Comparison.EQ || sign == Comparison.NE ? null : valueOf(sign.name());
  }

  /** The opposite of {@link #ordering}. */
  public @Nullable Comparison sign() {
    return switch (this) {
      case LT, LE, GT, GE -> Comparison.valueOf(name());
      default -> null;
    };
  }

  int minArguments() {
    return minArguments;
  }

  int maxArguments() {
    return maxArguments;
  }

  boolean defaultsToContext() {
    return minArguments == 0 && maxArguments == 1;
  }

  /** Whether the argument must be a node-set; all other arguments are converted. */
  boolean takesNodes() {
    return switch (this) {
      case COUNT, SUM, LOCAL_NAME, NAMESPACE_URI, NAME, LABEL -> true;
      default -> false;
    };
  }

  public boolean selectsDocuments() {
    return this == DOC || this == COLLECTION;
  }
}
