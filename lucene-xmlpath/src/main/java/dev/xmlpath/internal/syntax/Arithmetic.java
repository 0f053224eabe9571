package dev.xmlpath.internal.syntax;

/** The arithmetic operators. */
public enum Arithmetic {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  MODULO
}
