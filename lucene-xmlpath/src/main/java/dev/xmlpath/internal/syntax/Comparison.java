package dev.xmlpath.internal.syntax;

import java.util.Locale;

/** The comparison operators. */
public enum Comparison {
  EQ("="),
  NE("!="),
  LT("<"),
  LE("<="),
  GT(">"),
  GE(">=");

  private final String symbol;

  Comparison(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  /** The name of the value comparison of XPath 2. */
  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The operator that says the same with its operands swapped. */
  public Comparison flipped() {
    return switch (this) {
      case EQ, NE -> this;
      case LT -> GT;
      case LE -> GE;
      case GT -> LT;
      case GE -> LE;
    };
  }

  /** Compares as IEEE 754 does: with NaN, only {@link #NE} holds. */
  public boolean test(double left, double right) {
    return switch (this) {
      case EQ -> left == right;
      case NE -> left != right;
      case LT -> left < right;
      case LE -> left <= right;
      case GT -> left > right;
      case GE -> left >= right;
    };
  }

  Precedence precedence() {
    return this == EQ || this == NE ? Precedence.EQUALITY : Precedence.RELATIONAL;
  }
}
