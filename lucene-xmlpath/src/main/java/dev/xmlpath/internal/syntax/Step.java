package dev.xmlpath.internal.syntax;

import java.util.List;

/** One step of a path. */
public record Step(Axis axis, NodeTest test, List<Expr> predicates) {}
