package dev.xmlpath.internal.syntax;

/** How tightly an expression binds, loosest first. */
enum Precedence {
  OR,
  AND,
  EQUALITY,
  RELATIONAL,
  CONTAINS_TEXT,
  ADDITIVE,
  MULTIPLICATIVE,
  UNARY,
  UNION,
  PATH,
  PRIMARY;

  Precedence tighter() {
    return values()[ordinal() + 1];
  }

  boolean atLeast(Precedence other) {
    return compareTo(other) >= 0;
  }
}
