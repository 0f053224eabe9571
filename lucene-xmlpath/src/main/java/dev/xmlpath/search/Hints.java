package dev.xmlpath.search;

import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.NodeTest;
import dev.xmlpath.internal.syntax.Spelling;
import dev.xmlpath.internal.syntax.Step;
import dev.xmlpath.internal.token.Name;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Explains the names in a query that no document has. */
final class Hints {
  private final Set<Name> known;
  private final Map<String, String> prefixes;

  Hints(Vocabulary vocabulary) throws IOException {
    known = vocabulary.names();
    prefixes = vocabulary.prefixes();
  }

  List<String> about(Expr query) {
    Set<Name> unknown = new LinkedHashSet<>();
    collect(query, unknown);
    unknown.removeAll(known);
    return unknown.stream().map(this::about).toList();
  }

  private static void collect(Expr expr, Set<Name> names) {
    if (expr instanceof Expr.Path path) {
      for (Step step : path.steps()) {
        NodeTest test = step.test();
        boolean attribute = test.kind() == NodeTest.Kind.ATTRIBUTE;
        if ((attribute || test.kind() == NodeTest.Kind.ELEMENT)
            && test.uri() != null
            && test.local() != null) {
          names.add(new Name(attribute, test.uri(), test.local()).shortened());
        }
      }
    }
    Exprs.children(expr).forEach(child -> collect(child, names));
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
    String missing = "no document has an " + (name.attribute() ? "attribute " : "element ") + name;
    Name otherKind = new Name(!name.attribute(), name.uri(), name.local());
    String near = Spelling.nearest(name.local(), alike.stream().map(Name::local).toList());
    Optional<Name> meant =
        known.contains(otherKind)
            ? Optional.of(otherKind)
            : alike.stream().filter(other -> other.local().equals(near)).findFirst();
    return missing + meant.map(other -> "; did you mean " + spell(other) + "?").orElse("");
  }

  /** With a prefix that the documents declare, if there is one. */
  private String spell(Name name) {
    return prefixes.entrySet().stream()
        .filter(binding -> binding.getValue().equals(name.uri()))
        .map(binding -> (name.attribute() ? "@" : "") + binding.getKey() + ":" + name.local())
        .findFirst()
        .orElse(name.toString());
  }
}
