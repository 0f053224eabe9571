package dev.xmlpath.internal.syntax;

/** The arithmetic operators. */
public enum Arithmetic {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("div"),
  MODULO("mod");

  private final String symbol;

  Arithmetic(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  public double apply(double left, double right) {
    return switch (this) {
      case ADD -> left + right;
      case SUBTRACT -> left - right;
      case MULTIPLY -> left * right;
      case DIVIDE -> left / right;
      case MODULO -> left % right;
    };
  }

  Precedence precedence() {
    return this == ADD || this == SUBTRACT ? Precedence.ADDITIVE : Precedence.MULTIPLICATIVE;
  }
}
