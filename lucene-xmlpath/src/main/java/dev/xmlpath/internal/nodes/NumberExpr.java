package dev.xmlpath.internal.nodes;

import java.io.IOException;

/** A compiled expression, evaluated under its {@link Workspace}'s focus. */
@FunctionalInterface
public interface NumberExpr {
  double get() throws IOException;
}
