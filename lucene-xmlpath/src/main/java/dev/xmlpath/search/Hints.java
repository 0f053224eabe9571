package dev.xmlpath.search;

import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.NodeTest;
import dev.xmlpath.internal.syntax.Spelling;
import dev.xmlpath.internal.syntax.Step;
import dev.xmlpath.internal.token.Name;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Explains the names in a query that no document has, or not in that place. */
final class Hints {
  /** In place of the URI of {@code *:name}; no query can spell it. */
  private static final String ANY = "{}";

  private final IndexedNames vocabulary;
  private final Set<Name> known;
  private final Map<String, String> prefixes;

  Hints(IndexedNames vocabulary) throws IOException {
    this.vocabulary = vocabulary;
    known = vocabulary.names();
    prefixes = vocabulary.prefixes();
  }

  List<String> about(Expr query) throws IOException {
    List<Expr.Path> paths = new ArrayList<>();
    collect(query, paths);
    Set<String> hints = new LinkedHashSet<>();
    for (Expr.Path path : paths) {
      for (Step step : path.steps()) {
        Name name = name(step);
        if (name != null && !exists(name)) {
          hints.add(about(name));
        }
      }
    }
    if (hints.isEmpty() && !known.isEmpty()) {
      Placement placement = vocabulary.placement();
      paths.forEach(path -> misplaced(path, placement, hints));
    }
    return List.copyOf(hints);
  }

  private static void collect(Expr expr, List<Expr.Path> paths) {
    if (expr instanceof Expr.Path path) {
      paths.add(path);
    }
    Exprs.children(expr).forEach(child -> collect(child, paths));
  }

  /** The name that a step asks for, if it has a local part. */
  private static @Nullable Name name(Step step) {
    NodeTest test = step.test();
    return new NodeTest(test.kind(), Objects.requireNonNullElse(test.uri(), ANY), test.local())
        .name();
  }

  private boolean exists(Name name) {
    return known.stream()
        .anyMatch(
            other ->
                name.equals(other) || name.equals(new Name(other.attribute(), ANY, other.local())));
  }

  /** Finds steps from a parent to a child that no document has. */
  private void misplaced(Expr.Path path, Placement placement, Set<String> hints) {
    Name parent = null;
    boolean certain = path.start() instanceof Expr.Root;
    for (Step step : path.steps()) {
      Name name = name(step);
      boolean down = step.axis() == Axis.CHILD || step.axis() == Axis.ATTRIBUTE;
      if (certain
          && down
          && name != null
          && known.contains(name)
          && !placement.occurs(parent, name)) {
        hints.add(
            spell(name)
                + (parent == null
                    ? " is never the root element"
                    : " never occurs right below " + spell(parent))
                + "; did you mean "
                + placement.commonest(name)
                + "?");
      }
      parent = name;
      certain = name != null && known.contains(name);
    }
  }

  private String about(Name name) {
    List<Name> alike =
        known.stream().filter(other -> other.attribute() == name.attribute()).toList();
    for (Name other : alike) {
      if (other.local().equals(name.local())) {
        String at = name.attribute() ? "@" : "";
        return other.uri().isEmpty()
            ? name + " exists only in no namespace; ask for " + at + "Q{}" + name.local()
            : name
                + " exists only in the namespace "
                + other.uri()
                + "; ask for "
                + at
                + "*:"
                + name.local()
                + " or "
                + spell(other);
      }
    }
    String missing =
        "no document has an "
            + (name.attribute() ? "attribute " : "element ")
            + name.toString().replace("Q{" + ANY + "}", "*:");
    Name otherKind = new Name(!name.attribute(), name.uri(), name.local());
    String near = Spelling.nearest(name.local(), alike.stream().map(Name::local).toList());
    Optional<Name> meant =
        known.contains(otherKind)
            ? Optional.of(otherKind)
            : alike.stream().filter(other -> other.local().equals(near)).findFirst();
    return missing + meant.map(other -> "; did you mean " + spell(other) + "?").orElse("");
  }

  /** With a prefix that is bound already, if there is one. */
  private String spell(Name name) {
    return prefixes.entrySet().stream()
        .filter(binding -> binding.getValue().equals(name.uri()))
        .map(binding -> (name.attribute() ? "@" : "") + binding.getKey() + ":" + name.local())
        .findFirst()
        .orElse(name.toString());
  }
}
