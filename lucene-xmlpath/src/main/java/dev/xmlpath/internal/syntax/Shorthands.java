package dev.xmlpath.internal.syntax;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Spells out the syntax that comes from later versions of XPath, in that of XPath 1.0 wherever the
 * two mean the same, so that it is planned as well.
 */
final class Shorthands {

  /** A path of more parts than this is not copied into each branch of a step in brackets. */
  private static final int MOST_COPIED = 100;

  /** The items of a sequence, and the error for using it where none may stand. */
  private record Sequence(List<Expr> items, int position, String refusal) {}

  private final Lexer lexer;
  private final SizeGuard guard;

  /** The syntax tree has no sequences: a stand-in waits here for the place that takes its items. */
  private final IdentityHashMap<Expr, Sequence> waiting = new IdentityHashMap<>();

  Shorthands(Lexer lexer, SizeGuard guard) {
    this.lexer = lexer;
    this.guard = guard;
  }

  /** Returns a stand-in, which {@link #items} must be given. */
  Expr sequence(List<Expr> parts, int position, String what) {
    List<Expr> items = new ArrayList<>();
    parts.forEach(part -> items.addAll(items(part)));
    Expr standIn = new Expr.StringLiteral("");
    String refusal = what + " may only be compared, as in a = (1, 2), or searched for";
    waiting.put(standIn, new Sequence(List.copyOf(items), position, refusal));
    return standIn;
  }

  /** The items of a sequence, or the expression itself. */
  List<Expr> items(Expr expr) {
    Sequence sequence = waiting.remove(expr);
    return sequence == null ? List.of(expr) : sequence.items;
  }

  /** Fails if this is a sequence. */
  void refuseSequence(Expr expr) {
    Sequence sequence = waiting.get(expr);
    if (sequence != null) {
      throw lexer.error(sequence.refusal + SyntaxAdvice.NO_SEQUENCES, sequence.position);
    }
  }

  /** Either side may be a sequence. */
  Expr compare(Expr left, Comparison operator, Expr right) {
    List<Expr> lefts = items(left);
    List<Expr> rights = items(right);
    if (lefts.size() == 1 && rights.size() > 1) {
      return compareWithAny(lefts.get(0), operator, rights);
    } else if (rights.size() == 1 && lefts.size() > 1) {
      return compareWithAny(rights.get(0), operator.flipped(), lefts);
    }
    List<Expr> tests = new ArrayList<>();
    for (Expr one : lefts) {
      guard.checkChain((long) tests.size() + rights.size());
      rights.forEach(other -> tests.add(admit(new Expr.Compare(one, operator, other), 0)));
    }
    return anyOf(tests);
  }

  /** Where it can, follows a path once and not for each value. */
  private Expr compareWithAny(Expr one, Comparison operator, List<Expr> others) {
    boolean once =
        one instanceof Expr.Path
            && others.stream()
                .allMatch(
                    each ->
                        each instanceof Expr.StringLiteral || each instanceof Expr.NumberLiteral);
    Expr compared = once ? new Expr.Context() : one;
    Expr any =
        anyOf(
            others.stream()
                .map(each -> admit(new Expr.Compare(compared, operator, each), 0))
                .toList());
    return once ? call(Function.BOOLEAN, where((Expr.Path) one, any)) : any;
  }

  private Expr anyOf(List<Expr> tests) {
    return tests.isEmpty()
        ? call(Function.FALSE)
        : tests.size() == 1 ? tests.get(0) : admit(new Expr.Or(List.copyOf(tests)), tests.size());
  }

  private Expr where(Expr.Path path, Expr predicate) {
    List<Step> steps = new ArrayList<>(path.steps());
    Step last = steps.remove(steps.size() - 1);
    List<Expr> predicates = new ArrayList<>(last.predicates());
    predicates.add(predicate);
    steps.add(new Step(last.axis(), last.test(), List.copyOf(predicates)));
    return path(path.start(), steps);
  }

  /** {@code eq}, {@code lt} and their kin differ from the signs in putting strings in order. */
  Expr compareValues(Expr left, Comparison operator, Expr right) {
    Function order = Function.ordering(operator);
    return order != null && isText(left) && isText(right)
        ? call(order, left, right)
        : admit(new Expr.Compare(left, operator, right), 0);
  }

  private static boolean isText(Expr expr) {
    return expr.type() == Expr.Type.NODES || expr.type() == Expr.Type.STRING;
  }

  /** {@code exists()} or {@code empty()}. */
  Expr exists(Expr argument, boolean wanted) {
    return argument.type() == Expr.Type.NODES
        ? call(wanted ? Function.BOOLEAN : Function.NOT, argument)
        : call(wanted ? Function.TRUE : Function.FALSE);
  }

  /** {@code from/(step)[predicates]}. */
  Expr bracketedStep(Expr from, Expr step, List<Expr> predicates) {
    if (predicates.stream()
        .anyMatch(each -> each.type() == Expr.Type.NUMBER || Exprs.usesPosition(each))) {
      return forEach(from, filter(step, predicates));
    }
    List<Expr> branches = step instanceof Expr.Union union ? union.operands() : List.of(step);
    if (guard.parts(from) > MOST_COPIED
        || !branches.stream().allMatch(Shorthands::isRelativePath)) {
      return filter(forEach(from, step), predicates);
    }
    List<Expr> paths = new ArrayList<>();
    for (Expr branch : branches) {
      List<Step> steps = new ArrayList<>(from instanceof Expr.Path path ? path.steps() : List.of());
      steps.addAll(branch instanceof Expr.Path path ? path.steps() : List.of());
      paths.add(path(from instanceof Expr.Path path ? path.start() : from, steps));
    }
    Expr all =
        paths.size() == 1 ? paths.get(0) : admit(new Expr.Union(List.copyOf(paths)), paths.size());
    return filter(all, predicates);
  }

  private static boolean isRelativePath(Expr expr) {
    return (expr instanceof Expr.Path path ? path.start() : expr) instanceof Expr.Context;
  }

  private Expr forEach(Expr from, Expr step) {
    return call(Function.FOR_EACH, filter(from, List.of(step)));
  }

  Expr path(Expr start, List<Step> steps) {
    int links = steps.stream().mapToInt(step -> 1 + step.predicates().size()).sum();
    return steps.isEmpty() ? start : admit(new Expr.Path(start, List.copyOf(steps)), links);
  }

  Expr filter(Expr nodes, List<Expr> predicates) {
    return predicates.isEmpty()
        ? nodes
        : admit(new Expr.Filter(nodes, predicates), predicates.size());
  }

  Expr call(Function function, Expr... arguments) {
    return admit(new Expr.Call(function, List.of(arguments)), arguments.length);
  }

  /** Every new node of the tree passes here. */
  Expr admit(Expr expr, int links) {
    List<Expr> children = Exprs.children(expr);
    children.forEach(this::refuseSequence);
    return guard.admit(expr, children, links);
  }
}
