package dev.xmlpath.adapt;

import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Step;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.SegmentSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The runs of two or more names in a query that are joined parent to child. They are all that
 * adaptation needs to know of it, and hold none of its values or words.
 */
record Chains(Set<List<Name>> all) {

  static Chains of(Expr query) {
    Chains chains = new Chains(new LinkedHashSet<>());
    chains.visit(query, null);
    return chains;
  }

  /** Collects from an expression, and returns the name of its nodes if they must have one. */
  private @Nullable Name visit(Expr expr, @Nullable Name context) {
    if (expr instanceof Expr.Context) {
      return context;
    } else if (expr instanceof Expr.Path path) {
      return visitSteps(path.steps(), visit(path.start(), context));
    } else if (expr instanceof Expr.Filter filter) {
      Name name = visit(filter.nodes(), context);
      filter.predicates().forEach(predicate -> visit(predicate, name));
      return name;
    }
    Exprs.operands(expr).forEach(operand -> visit(operand, context));
    return null;
  }

  private @Nullable Name visitSteps(List<Step> steps, @Nullable Name start) {
    List<Name> chain = new ArrayList<>();
    Name last = start;
    if (start != null) {
      chain.add(start);
    }
    for (Step step : steps) {
      Name name = nameOf(step);
      if (step.axis() != Axis.SELF || last == null) {
        if (name == null || (step.axis() != Axis.CHILD && step.axis() != Axis.ATTRIBUTE)) {
          add(chain);
          chain.clear();
        }
        if (name != null && last != null && step.axis() == Axis.PARENT) {
          add(List.of(name, last));
        }
        if (name != null) {
          chain.add(name);
        }
        last = name;
      }
      for (Expr predicate : step.predicates()) {
        visit(predicate, last);
      }
    }
    add(chain);
    return last;
  }

  /** Leaves out a namespace that a line of the log cannot spell; no real one is like it. */
  private static @Nullable Name nameOf(Step step) {
    Name name = step.test().name();
    return name == null || name.uri().chars().anyMatch(c -> c <= ' ' || c == '{' || c == '}')
        ? null
        : name;
  }

  private void add(List<Name> chain) {
    if (chain.size() > 1) {
      all.add(List.copyOf(chain));
    }
  }

  /** Every stretch of a chain that could be indexed as a segment. */
  Set<List<Name>> segments() {
    Set<List<Name>> segments = new HashSet<>();
    for (List<Name> chain : all) {
      for (int from = 0; from < chain.size(); from++) {
        int end = Math.min(chain.size(), from + SegmentSet.MAX_LEVELS);
        for (int to = from + 2; to <= end; to++) {
          segments.add(chain.subList(from, to));
        }
      }
    }
    return segments;
  }

  static String spell(List<Name> segment) {
    return segment.stream().map(Name::toString).collect(Collectors.joining("/"));
  }

  /** A one-line query with these chains, which needs no namespace or variable bound. */
  String toXPath() {
    return all.isEmpty()
        ? "/"
        : all.stream().map(Chains::spellExactly).collect(Collectors.joining(" | "));
  }

  /** A default namespace that the reader may set must not capture the names without one. */
  private static String spellExactly(List<Name> chain) {
    return chain.stream()
        .map(name -> name.attribute() || !name.uri().isEmpty() ? name.toString() : "Q{}" + name)
        .collect(Collectors.joining("/", "//", ""));
  }
}
