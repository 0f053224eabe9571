package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.nodes.Relation;
import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.internal.syntax.NodeTest;
import dev.xmlpath.internal.syntax.Step;
import dev.xmlpath.internal.tree.Kinds;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A step, with the {@code //} before it folded in.
 *
 * @param deep whether a child or attribute step starts from all descendants too
 */
record FoldedStep(Axis axis, NodeTest test, boolean deep, List<Expr> predicates) {
  static final FoldedStep ALL_BELOW =
      new FoldedStep(Axis.DESCENDANT_OR_SELF, NodeTest.ANY, false, List.of());

  static List<FoldedStep> of(List<Step> written) {
    List<FoldedStep> steps = new ArrayList<>();
    for (Step each : written) {
      FoldedStep step =
          new FoldedStep(each.axis(), each.test(), false, each.predicates()).withNameInTest();
      if (step.axis == Axis.DESCENDANT && !step.isPositional()) {
        step = new FoldedStep(Axis.CHILD, step.test, true, step.predicates);
      }
      while (step.isDownward() && !steps.isEmpty() && steps.get(steps.size() - 1).isAllBelow()) {
        steps.remove(steps.size() - 1);
        step = new FoldedStep(step.axis, step.test, true, step.predicates);
      }
      steps.add(step);
    }
    return steps;
  }

  /** Turns {@code *[local-name() = 'a']} and the like into a name test, which has terms. */
  private FoldedStep withNameInTest() {
    boolean named = test.kind() == NodeTest.Kind.ELEMENT || test.kind() == NodeTest.Kind.ATTRIBUTE;
    if (!named
        || predicates.isEmpty()
        || (test.uri() != null && test.local() != null)
        || isPositional(predicates.get(0))) {
      return this;
    }
    String uri = test.uri();
    String local = test.local();
    List<Expr> rest = new ArrayList<>();
    for (Expr part :
        predicates.get(0) instanceof Expr.And and ? and.operands() : predicates.subList(0, 1)) {
      String asked;
      if (uri == null && (asked = equated(part, Function.NAMESPACE_URI)) != null) {
        uri = asked;
      } else if (local == null && (asked = equated(part, Function.LOCAL_NAME)) != null) {
        local = asked;
      } else {
        // The prefix is in no term, so that much is left to check.
        asked = local == null ? equated(part, Function.NAME) : null;
        local = asked == null ? local : asked.substring(asked.indexOf(':') + 1);
        rest.add(
            part.type() == Expr.Type.NUMBER
                ? new Expr.Call(Function.BOOLEAN, List.of(part))
                : part);
      }
    }
    NodeTest narrowed = new NodeTest(test.kind(), uri, local);
    rest.addAll(predicates.subList(1, predicates.size()));
    return narrowed.equals(test)
        ? this
        : new FoldedStep(axis, narrowed, deep, rest).withNameInTest();
  }

  /** The literal that an expression says a function of the context node is equal to, or null. */
  private static @Nullable String equated(Expr expr, Function function) {
    if (!(expr instanceof Expr.Compare compare) || compare.operator() != Comparison.EQ) {
      return null;
    }
    Expr call = new Expr.Call(function, List.of(new Expr.Context()));
    Expr other =
        compare.left().equals(call)
            ? compare.right()
            : compare.right().equals(call) ? compare.left() : call;
    // A term cannot spell what XML cannot hold.
    return other instanceof Expr.StringLiteral literal
            && literal
                .value()
                .codePoints()
                .noneMatch(c -> c < ' ' || Character.getType(c) == Character.SURROGATE)
        ? literal.value()
        : null;
  }

  /** The end of the downward steps from {@code start}, of which only the last has predicates. */
  static int endOfRun(List<FoldedStep> steps, int start) {
    int end = start + 1;
    while (end < steps.size()
        && steps.get(end).isDownward()
        && steps.get(end - 1).predicates.isEmpty()) {
      end++;
    }
    return end;
  }

  static boolean isPositional(Expr predicate) {
    return predicate.type() == Expr.Type.NUMBER || Exprs.usesPosition(predicate);
  }

  static boolean isSideways(Axis axis) {
    return axis == Axis.FOLLOWING
        || axis == Axis.PRECEDING
        || axis == Axis.FOLLOWING_SIBLING
        || axis == Axis.PRECEDING_SIBLING;
  }

  private boolean isAllBelow() {
    return axis == Axis.DESCENDANT_OR_SELF
        && test.kind() == NodeTest.Kind.NODE
        && predicates.isEmpty();
  }

  boolean isDownward() {
    return axis == Axis.CHILD || axis == Axis.ATTRIBUTE;
  }

  boolean isPositional() {
    return firstPositional() < predicates.size();
  }

  /** The number of predicates that need no position before one does. */
  int firstPositional() {
    int first = 0;
    while (first < predicates.size() && !isPositional(predicates.get(first))) {
      first++;
    }
    return first;
  }

  /** Whether a node's position depends on the context node that it was reached from. */
  boolean countsFromContext() {
    return !isDownward() && axis != Axis.SELF && axis != Axis.PARENT && isPositional();
  }

  /** Whether joins would get it wrong, since they take attributes for children. */
  boolean mustWalk(Shape from) {
    boolean siblings = axis == Axis.FOLLOWING_SIBLING || axis == Axis.PRECEDING_SIBLING;
    boolean selfAsAttribute = axis == Axis.DESCENDANT_OR_SELF && test.kind() == NodeTest.Kind.NODE;
    return axis == Axis.NAMESPACE
        || from.mayBe(Shape.NAMESPACE)
        || (from.mayBe(Shape.ATTRIBUTE) && (siblings || selfAsAttribute));
  }

  /** The kinds of node that the step can arrive at. */
  int kinds(Shape from) {
    int children = Shape.ELEMENT | Shape.UNNAMED;
    int parents = Shape.ELEMENT | Shape.DOCUMENT;
    int onAxis =
        switch (axis) {
          case SELF -> from.kinds();
          case ATTRIBUTE -> Shape.ATTRIBUTE;
          case NAMESPACE -> Shape.NAMESPACE;
          case PARENT, ANCESTOR -> parents;
          case ANCESTOR_OR_SELF -> parents | from.kinds();
          case DESCENDANT_OR_SELF -> children | from.kinds();
          default -> children;
        };
    return onAxis
        & switch (test.kind()) {
          case NODE -> -1;
          case ELEMENT -> Shape.ELEMENT;
          case ATTRIBUTE -> Shape.ATTRIBUTE;
          case NAMESPACE -> Shape.NAMESPACE;
          case TEXT -> 1 << Kinds.TEXT;
          case COMMENT -> 1 << Kinds.COMMENT;
          case INSTRUCTION -> 1 << Kinds.INSTRUCTION;
        };
  }

  /** What the nodes arrived at are to the nodes started from. */
  Relation relation() {
    return switch (axis) {
      case CHILD, ATTRIBUTE -> deep ? new Relation.Descendant(0) : new Relation.Child(1);
      case DESCENDANT -> new Relation.Descendant(0);
      case DESCENDANT_OR_SELF -> new Relation.Descendant(-1);
      case PARENT -> new Relation.Parent(1);
      case ANCESTOR -> new Relation.Ancestor(0);
      case ANCESTOR_OR_SELF -> new Relation.Ancestor(-1);
      case FOLLOWING_SIBLING, PRECEDING_SIBLING ->
          new Relation.Sibling(axis == Axis.FOLLOWING_SIBLING);
      case FOLLOWING, PRECEDING -> new Relation.Beyond(axis == Axis.FOLLOWING);
      case SELF, NAMESPACE -> throw new IllegalStateException(axis + " is never joined");
    };
  }

  @Override
  public String toString() {
    return (deep ? ".//" : "") + ExprPrinter.print(new Step(axis, test, predicates));
  }
}
