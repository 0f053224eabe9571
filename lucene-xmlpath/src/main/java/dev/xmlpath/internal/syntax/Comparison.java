package dev.xmlpath.internal.syntax;

/** The comparison operators. */
public enum Comparison {
  EQ,
  NE,
  LT,
  LE,
  GT,
  GE
}
