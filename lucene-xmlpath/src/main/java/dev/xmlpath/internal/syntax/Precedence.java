package dev.xmlpath.internal.syntax;

import java.util.Arrays;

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
  INTERSECT,
  PATH,
  PRIMARY;

  Precedence tighter() {
    return Arrays.stream(values()).filter(other -> !atLeast(other)).findFirst().orElseThrow();
  }

  boolean atLeast(Precedence other) {
    return compareTo(other) >= 0;
  }
}
