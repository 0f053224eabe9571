package dev.xmlpath.internal.pushdown;

import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Step;
import dev.xmlpath.internal.syntax.TextSelection;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.sf.saxon.expr.Binding;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.Literal;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.UType;
import org.jspecify.annotations.Nullable;

/**
 * The parts of one translated path that only the running query knows: strings that its predicates
 * compare with, and the words of its searches.
 */
final class LateValues {
  private final boolean allowed;
  private final Map<String, Expression> strings = new LinkedHashMap<>();

  /** By the selection that stands for each in the translated path. */
  private final IdentityHashMap<TextSelection, ContainsText> searches = new IdentityHashMap<>();

  /** The variables that the path binds itself, which have no value before it runs. */
  private final List<Binding> inner = new ArrayList<>();

  /**
   * @param allowed false to take no strings
   */
  LateValues(boolean allowed) {
    this.allowed = allowed;
  }

  /** Translates something inside the scope of a variable. */
  PredicateTranslator.@Nullable Test hiding(
      Binding variable, Supplier<PredicateTranslator.@Nullable Test> translation) {
    inner.add(variable);
    PredicateTranslator.Test test = translation.get();
    inner.remove(inner.size() - 1);
    return test;
  }

  private boolean isKnownBefore(Expression operand) {
    return !ExpressionTool.dependsOnFocus(operand)
        && !operand.hasSpecialProperty(StaticProperty.HAS_SIDE_EFFECTS)
        && !ExpressionTool.dependsOnVariable(operand, inner.toArray(new Binding[0]));
  }

  /** Whether an operand is the same for all nodes, and may turn out to be a string. */
  boolean accepts(Expression operand) {
    return allowed
        && !(operand instanceof Literal)
        && isKnownBefore(operand)
        && operand.getItemType().getUType().overlaps(UType.STRING_LIKE);
  }

  Expr string(Expression operand) {
    String name = "v" + (strings.size() + 1);
    strings.put(name, operand);
    return new Expr.Variable(name, Expr.Type.STRING);
  }

  /** Returns null if the words depend on the node that is searched. */
  @Nullable TextSelection selection(ContainsText search) {
    if (search.values().isEmpty()) {
      return search.selection(List.of());
    } else if (!search.values().stream().allMatch(this::isKnownBefore)) {
      return null;
    }
    TextSelection words = ContainsText.parse("'...'", dev.xmlpath.xpath.XPathContext.DEFAULT);
    searches.put(words, search);
    return words;
  }

  /** Forgets what only a failed part of the translation needed. */
  void keepUsedBy(Expr path) {
    Set<String> names = new HashSet<>();
    Set<TextSelection> selections = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Expr> left = new ArrayDeque<>(List.of(path));
    while (!left.isEmpty()) {
      Expr expr = left.pop();
      if (expr instanceof Expr.Variable variable) {
        names.add(variable.name());
      } else if (expr instanceof Expr.ContainsText search) {
        selections.add(search.selection());
      }
      left.addAll(Exprs.children(expr));
    }
    strings.keySet().retainAll(names);
    searches.keySet().removeIf(selection -> !selections.contains(selection));
  }

  boolean isEmpty() {
    return strings.isEmpty() && searches.isEmpty();
  }

  Map<String, Expression> strings() {
    return strings;
  }

  /** The local variables that the values need. */
  IntStream slots() {
    return Stream.concat(
            strings.values().stream(),
            searches.values().stream().flatMap(search -> search.values().stream()))
        .flatMapToInt(operand -> IntStream.of(operand.getSlotsUsed()));
  }

  /** Returns a path with the present words in its searches. */
  Expr withWords(Expr path, XPathContext context) throws XPathException {
    if (searches.isEmpty()) {
      return path;
    }
    IdentityHashMap<TextSelection, TextSelection> present = new IdentityHashMap<>();
    for (Map.Entry<TextSelection, ContainsText> search : searches.entrySet()) {
      present.put(search.getKey(), search.getValue().selection(context));
    }
    return replace(
        path,
        expr ->
            expr instanceof Expr.ContainsText search
                ? new Expr.ContainsText(
                    search.searched(), present.getOrDefault(search.selection(), search.selection()))
                : expr);
  }

  /** Returns a path with strings in place of its variables. */
  static Expr withStrings(Expr path, Map<String, String> values) {
    return replace(
        path,
        expr ->
            expr instanceof Expr.Variable variable
                ? new Expr.StringLiteral(Objects.requireNonNull(values.get(variable.name())))
                : expr);
  }

  /** Rebuilds a translated expression from its leaves up. */
  private static Expr replace(Expr expr, UnaryOperator<Expr> change) {
    UnaryOperator<List<Expr>> all = list -> list.stream().map(e -> replace(e, change)).toList();
    List<Expr> parts = all.apply(Exprs.operands(expr));
    Expr rebuilt = expr;
    if (expr instanceof Expr.Path path) {
      rebuilt =
          new Expr.Path(
              parts.get(0),
              path.steps().stream()
                  .map(step -> new Step(step.axis(), step.test(), all.apply(step.predicates())))
                  .toList());
    } else if (expr instanceof Expr.Filter filter) {
      rebuilt = new Expr.Filter(parts.get(0), all.apply(filter.predicates()));
    } else if (expr instanceof Expr.Union) {
      rebuilt = new Expr.Union(parts);
    } else if (expr instanceof Expr.And) {
      rebuilt = new Expr.And(parts);
    } else if (expr instanceof Expr.Or) {
      rebuilt = new Expr.Or(parts);
    } else if (expr instanceof Expr.Compare compare) {
      rebuilt = new Expr.Compare(parts.get(0), compare.operator(), parts.get(1));
    } else if (expr instanceof Expr.Call call) {
      rebuilt = new Expr.Call(call.function(), parts);
    } else if (expr instanceof Expr.ContainsText search) {
      rebuilt = new Expr.ContainsText(parts.get(0), search.selection());
    }
    return change.apply(rebuilt);
  }
}
