package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.conditions.AllOf;
import dev.xmlpath.internal.conditions.AnyOf;
import dev.xmlpath.internal.conditions.Condition;
import dev.xmlpath.internal.conditions.Constant;
import dev.xmlpath.internal.conditions.Intersection;
import dev.xmlpath.internal.conditions.Not;
import dev.xmlpath.internal.index.PathSummary;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.nodes.Lookup;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Nothing;
import dev.xmlpath.internal.nodes.TermRange;
import dev.xmlpath.internal.nodes.Union;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.number.XPathNumbers;
import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Plans the comparison of a node with something fixed, from value terms where it can.
 *
 * <p>Only attributes and elements with nothing but text have value terms. The other elements of a
 * name are listed under its "complex" term and are compared on the tree, as are the hits of a value
 * too long for its term.
 */
final class ValueConditions implements Conditions.Demand {
  /** A guess at the nodes with a value that is bound later: it is mostly a key. */
  private static final int LATE_HITS = 4;

  /** The value terms of a wildcard are read for so many names, or for one in so many nodes. */
  private static final int MOST_NAMES = 32;

  private static final int NODES_PER_NAME = 500;

  /** A value that is so much commoner than the children with its name lies mostly elsewhere. */
  private static final int VALUES_PER_CHILD = 8;

  // The costs of reading a value from the tree, and of opening a tree for it.
  private static final double READ = 60;
  private static final double OPEN_TREE = 600;

  private final Planner planner;
  private final Comparison operator;
  private final Expr fixed;

  ValueConditions(Planner planner, Comparison operator, Expr fixed) {
    this.planner = planner;
    this.operator = operator;
    this.fixed = fixed;
  }

  @Override
  public Condition on(NodeOp base, Shape shape) throws IOException {
    if (operator == Comparison.NE && fixed.type() != Expr.Type.NODES) {
      return Not.of(new ValueConditions(planner, Comparison.EQ, fixed).on(base, shape));
    }
    return on(base, shape, hits(base, shape));
  }

  private Condition on(NodeOp base, Shape shape, @Nullable Hits hits) throws IOException {
    Expr test = new Expr.Compare(new Expr.Context(), operator, fixed);
    if (hits == null) {
      return shape.mayBeNamespace()
          ? planner.conditions().check(test, base, shape)
          : new StringConditions(planner).truth(test, base, shape);
    }
    Condition check = planner.conditions().check(test, base, shape);
    Condition checked = AllOf.of(base, List.of(member(base, hits.unsure()), check));
    return AnyOf.of(base, List.of(member(base, hits.sure()), checked));
  }

  /** A value's term says the name and the parent too. */
  @Override
  public @Nullable NodeOp childrenAmong(Planned candidates) throws IOException {
    if (operator != Comparison.EQ) {
      return null;
    }
    NodeOp base = candidates.op().base();
    Hits hits = hits(base, candidates.shape());
    return hits != null
            && hits.unsure().stream().allMatch(Nothing.class::isInstance)
            && Union.of(planner.workspace(), hits.sure()) instanceof Lookup value
            && value.size() <= VALUES_PER_CHILD * candidates.op().size()
        ? value
        : candidates.where(on(base, candidates.shape(), hits)).op();
  }

  /** A condition that holds at least for the elements with a text node that compares true. */
  Condition mayHoldAsText(NodeOp base, Shape shape) throws IOException {
    Hits hits = operator == Comparison.NE ? null : hits(base, shape);
    if (hits == null) {
      return new Constant(base, true);
    }
    hits.sure().addAll(hits.unsure());
    return member(base, hits.sure());
  }

  /** Between them they hold every node that compares true; the unsure ones must be checked. */
  private record Hits(List<NodeOp> sure, List<NodeOp> unsure) {}

  private @Nullable Hits hits(NodeOp base, Shape shape) throws IOException {
    XmlLeaf leaf = planner.leaf();
    Set<Name> names = names(planner, shape);
    boolean late =
        operator == Comparison.EQ
            && fixed instanceof Expr.Variable
            && fixed.type() == Expr.Type.STRING;
    if (leaf == null
        || names == null
        || !(late || fixed instanceof Expr.StringLiteral || fixed instanceof Expr.NumberLiteral)) {
      return null;
    }
    Hits hits = new Hits(new ArrayList<>(), new ArrayList<>());
    for (Name name : names) {
      Supplier<String> description =
          () -> "value " + name + " " + operator.symbol() + " " + ExprPrinter.print(fixed);
      if (late && fixed instanceof Expr.Variable variable) {
        // The value may turn out too long for its term.
        Workspace workspace = planner.workspace();
        Supplier<BytesRef> term =
            () -> XmlTerms.value(name, (BytesRef) workspace.variable(variable.name()));
        hits.unsure().add(new Lookup(workspace, description, leaf.pairs(term), 1, LATE_HITS));
      } else if (operator == Comparison.EQ && fixed instanceof Expr.StringLiteral literal) {
        BytesRef value = new BytesRef(literal.value());
        (XmlTerms.isWhole(value) ? hits.sure() : hits.unsure())
            .add(planner.lookups().term(description, XmlTerms.value(name, value)));
      } else {
        NodeOp numbers = numbers(leaf, name, description, readCost(base) / names.size());
        if (numbers == null) {
          return null;
        }
        hits.sure().add(numbers);
      }
      if (!name.attribute()) {
        hits.unsure()
            .add(
                planner
                    .lookups()
                    .term(() -> "the " + name + " with more than text", XmlTerms.complex(name)));
      }
    }
    return hits;
  }

  private @Nullable NodeOp numbers(
      XmlLeaf leaf, Name name, Supplier<String> description, double budget) throws IOException {
    double number =
        fixed instanceof Expr.NumberLiteral literal
            ? literal.value()
            : XPathNumbers.parse(((Expr.StringLiteral) fixed).value());
    double lowest =
        switch (operator) {
          case EQ, GE -> number;
          case GT -> Math.nextUp(number);
          default -> Double.NEGATIVE_INFINITY;
        };
    double highest =
        switch (operator) {
          case EQ, LE -> number;
          case LT -> Math.nextDown(number);
          default -> Double.POSITIVE_INFINITY;
        };
    // Nothing compares with NaN, and nothing lies beyond an infinity.
    if (!operator.test(lowest, number)) {
      return new Nothing(planner.workspace());
    }
    BytesRef first = XmlTerms.number(name, lowest);
    return operator == Comparison.EQ
        ? planner.lookups().term(description, first)
        : TermRange.of(
            planner.workspace(),
            description,
            leaf.terms(),
            first,
            XmlTerms.number(name, highest),
            budget);
  }

  /** The cost of reading some nodes' values from the trees, to weigh a range of terms against. */
  static double readCost(NodeOp nodes) {
    return READ * nodes.size() + OPEN_TREE * Math.min(nodes.size(), nodes.workspace.docCount());
  }

  /** The few names that nodes of a shape may have, or null. */
  static @Nullable Set<Name> names(Planner planner, Shape shape) {
    if (shape.name() != null) {
      return Set.of(shape.name());
    }
    PathSummary summary = planner.summary();
    BitSet paths = shape.paths();
    if (summary == null || paths == null || paths.get(0)) {
      return null;
    }
    Set<Name> names = new LinkedHashSet<>();
    paths.stream().forEach(path -> names.add(summary.name(path)));
    return names.size() <= Math.max(MOST_NAMES, shape.size() / NODES_PER_NAME) ? names : null;
  }

  private Condition member(NodeOp base, List<NodeOp> sets) {
    return Intersection.of(base, Union.of(planner.workspace(), sets));
  }
}
