package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.nodes.Relation;
import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.NodeTest;
import dev.xmlpath.internal.syntax.Step;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.tree.Kinds;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A step, with the {@code //} before it folded in.
 *
 * @param deep whether a child or attribute step starts from all descendants too
 */
record Move(Axis axis, NodeTest test, boolean deep, List<Expr> predicates) {
  static final Move ALL_BELOW = new Move(Axis.DESCENDANT_OR_SELF, NodeTest.ANY, false, List.of());

  static List<Move> of(List<Step> steps) {
    List<Move> moves = new ArrayList<>();
    for (Step step : steps) {
      Move move = new Move(step.axis(), step.test(), false, step.predicates());
      if (move.axis == Axis.DESCENDANT && !move.isPositional()) {
        move = new Move(Axis.CHILD, move.test, true, move.predicates);
      }
      while (move.isDownward() && !moves.isEmpty() && moves.get(moves.size() - 1).isAllBelow()) {
        moves.remove(moves.size() - 1);
        move = new Move(move.axis, move.test, true, move.predicates);
      }
      moves.add(move);
    }
    return moves;
  }

  /** The end of the downward moves from {@code start}, of which only the last has predicates. */
  static int endOfRun(List<Move> moves, int start) {
    int end = start + 1;
    while (end < moves.size()
        && moves.get(end).isDownward()
        && moves.get(end - 1).predicates.isEmpty()) {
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

  /** The kinds of node that the move can arrive at. */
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

  /** The one name that passes the test, as terms spell it. */
  @Nullable Name name() {
    boolean attribute = test.kind() == NodeTest.Kind.ATTRIBUTE;
    return (attribute || test.kind() == NodeTest.Kind.ELEMENT)
            && test.uri() != null
            && test.local() != null
        ? new Name(attribute, test.uri(), test.local()).shortened()
        : null;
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
