package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.conditions.AllOf;
import dev.xmlpath.internal.conditions.AnyOf;
import dev.xmlpath.internal.conditions.Condition;
import dev.xmlpath.internal.conditions.Constant;
import dev.xmlpath.internal.conditions.Not;
import dev.xmlpath.internal.conditions.TextCheck;
import dev.xmlpath.internal.conditions.TypeCheck;
import dev.xmlpath.internal.eval.DistinctValues;
import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.eval.Strings;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.substring.AffixCheck;
import dev.xmlpath.internal.substring.Pool;
import dev.xmlpath.internal.substring.SubstringScan;
import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.internal.syntax.NodeTest;
import dev.xmlpath.internal.syntax.Step;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.tree.Kinds;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Plans tests of one node's string value or name so that they are not made node by node: as a
 * search of the stored text, once for each distinct value, or once for each name.
 */
final class StringConditions {
  private static final Expr CONTEXT = new Expr.Context();
  private static final Expr EMPTY = new Expr.StringLiteral("");
  private static final Expr NORMALIZED = new Expr.Call(Function.NORMALIZE_SPACE, List.of(CONTEXT));
  private static final int TEXT_KINDS = Shape.DOCUMENT | Shape.ELEMENT | 1 << Kinds.TEXT;

  /** The cost of searching a whole leaf, for each element or attribute and for each document. */
  private static final double SEARCH_PER_NAMED = 4;

  private static final double SEARCH_PER_DOCUMENT = 4000;

  private static final int LONG_AFFIX = 7;

  private final Planner planner;
  private final Conditions conditions;

  StringConditions(Planner planner) {
    this.planner = planner;
    this.conditions = planner.conditions();
  }

  /** The condition that an expression is true, for nodes that are no namespace nodes. */
  Condition truth(Expr expr, NodeOp base, Shape shape) throws IOException {
    if (Subjects.readsOnlyName(expr)) {
      return new TypeCheck(
          base, () -> ExprPrinter.print(expr), planner.scalars().bool(expr, shape));
    }
    if (expr instanceof Expr.Call call
        && call.function() == Function.CONTAINS_TOKEN
        && call.arguments().get(0) instanceof Expr.Path path
        && call.arguments().get(1) instanceof Expr.StringLiteral) {
      // Unlike the other functions it holds for any of its nodes.
      return conditions.some(
          path,
          (op, its) -> conditions.truth(Subjects.replace(expr, path, CONTEXT), op, its),
          base,
          shape);
    }
    if (isNotBlank(expr) && !shape.mayBe(~TEXT_KINDS)) {
      return new TextCheck(base, false);
    }
    Expr sole = Subjects.ofValue(expr);
    Substring substring = searchable(expr);
    Expr subject = substring != null ? substring.subject() : sole;
    if (subject instanceof Expr.Context) {
      Condition plain =
          substring == null
              ? conditions.check(expr, base, shape)
              : search(substring, expr, base, shape);
      return sole == null ? plain : byDistinctValues(expr, substring, base, shape, plain);
    } else if (substring != null && Subjects.isPlain(substring.subject())) {
      return searchBelow(substring, expr, base, shape);
    } else if (subject != null && isNamedAttribute(subject)) {
      // Without the attribute the test sees an empty string, and may well hold.
      Expr onSelf = Subjects.replace(expr, subject, CONTEXT);
      return planner.scalars().bool(Subjects.replace(expr, subject, EMPTY), null).test()
          ? Not.of(
              conditions.some(subject, (op, its) -> Not.of(truth(onSelf, op, its)), base, shape))
          : conditions.some(subject, (op, its) -> truth(onSelf, op, its), base, shape);
    }
    return conditions.check(expr, base, shape);
  }

  /** Whether an expression is true just where the context node has more than white space. */
  private static boolean isNotBlank(Expr expr) {
    return expr.equals(NORMALIZED)
        || expr.equals(new Expr.Compare(NORMALIZED, Comparison.NE, EMPTY));
  }

  /** Whether a step is {@code text()[normalize-space()]}, which tells text from indentation. */
  static boolean isToOwnText(FoldedStep step) {
    return step.axis() == Axis.CHILD
        && !step.deep()
        && step.test().kind() == NodeTest.Kind.TEXT
        && step.predicates().size() == 1
        && isNotBlank(step.predicates().get(0));
  }

  /** Returns null also where the query says already that there is nothing to search for. */
  private static @Nullable Substring searchable(Expr expr) {
    Substring substring = Substring.of(expr);
    return substring != null
            && substring.needle() instanceof Expr.StringLiteral literal
            && substring.literals(literal.value()).isEmpty()
        ? null
        : substring;
  }

  /** Turns a test of a path's first node into a join with the nodes that pass it. */
  private Condition searchBelow(Substring substring, Expr expr, NodeOp base, Shape shape)
      throws IOException {
    Expr subject = substring.subject();
    Expr onSelf = Subjects.replace(expr, subject, CONTEXT);
    Expr first = isNamedAttribute(subject) ? subject : firstChild(subject);
    Condition found =
        conditions.some(
            first == null ? subject : first,
            (op, its) -> conditions.truth(onSelf, op, its),
            base,
            shape);
    if (first == null) {
      // Some node passes, but it need not be the first.
      found = AllOf.of(base, List.of(found, conditions.check(expr, base, shape)));
    }
    if (substring.needle() instanceof Expr.StringLiteral) {
      return found;
    }
    Expr isEmpty =
        new Expr.Compare(
            new Expr.Call(Function.STRING, List.of(substring.needle())), Comparison.EQ, EMPTY);
    return AnyOf.of(base, List.of(found, conditions.check(isEmpty, base, shape)));
  }

  private static @Nullable Step onlyStep(Expr nodes) {
    return nodes instanceof Expr.Path path
            && path.start() instanceof Expr.Context
            && path.steps().size() == 1
        ? path.steps().get(0)
        : null;
  }

  static boolean isNamedAttribute(Expr nodes) {
    Step step = onlyStep(nodes);
    return step != null
        && step.axis() == Axis.ATTRIBUTE
        && step.test().name() != null
        && step.predicates().isEmpty();
  }

  /** For a path of one step to children, the first of them. */
  private static @Nullable Expr firstChild(Expr nodes) {
    Step step = onlyStep(nodes);
    if (step == null || step.axis() != Axis.CHILD) {
      return null;
    }
    List<Expr> predicates = new ArrayList<>(step.predicates());
    predicates.add(new Expr.NumberLiteral(1));
    return new Expr.Path(CONTEXT, List.of(new Step(Axis.CHILD, step.test(), predicates)));
  }

  /** Searches the text of the nodes themselves. */
  private Condition search(Substring substring, Expr expr, NodeOp base, Shape shape)
      throws IOException {
    if (shape.mayBe(Shape.DOCUMENT) && shape.mayBe(~TEXT_KINDS)) {
      // Among the values, the document node's range holds its type declaration.
      return conditions.check(expr, base, shape);
    }
    Supplier<String> description = () -> ExprPrinter.print(expr);
    StringExpr needle = planner.scalars().string(substring.needle(), shape);
    PerDocument.Source<SubstringScan.Sought> sought = sought(substring, needle);
    // Nodes of one name are listed faster than they are found from the matches.
    double wholeCost =
        shape.name() != null
            ? NodeOp.NEVER
            : SEARCH_PER_NAMED * planner.lookups().namedNodes()
                + SEARCH_PER_DOCUMENT * planner.workspace().docCount();
    List<Condition> pools = new ArrayList<>();
    for (Pool pool : Pool.values()) {
      if (shape.mayBe(pool == Pool.TEXT ? TEXT_KINDS : ~TEXT_KINDS)) {
        Condition check =
            substring.isAffix()
                ? new AffixCheck(
                    base, description, pool, substring.test() == Function.ENDS_WITH, needle)
                : conditions.check(expr, base, shape);
        pools.add(
            substring.isAffix()
                    && shape.name() != null
                    && !(pool == Pool.TEXT && isLong(substring.needle()))
                ? check
                : new SubstringScan(base, description, pool, sought, check, wholeCost));
      }
    }
    return AnyOf.of(base, pools);
  }

  /** Whether an affix is rare enough for a search to beat a look at each node. */
  private static boolean isLong(Expr affix) {
    return affix instanceof Expr.StringLiteral literal && literal.value().length() >= LONG_AFFIX;
  }

  /** Works out the clues when they are first needed, and again only if the needle changes. */
  private static PerDocument.Source<SubstringScan.Sought> sought(
      Substring substring, StringExpr needle) {
    return new PerDocument.Source<>() {
      private BytesRef value = Strings.EMPTY;
      private SubstringScan.@Nullable Sought sought;

      @Override
      public SubstringScan.Sought get() throws IOException {
        BytesRef now = needle.get();
        if (sought == null || !now.bytesEquals(value)) {
          sought = substring.sought(now);
          value = BytesRef.deepCopyOf(now);
        }
        return sought;
      }
    };
  }

  private Condition byDistinctValues(
      Expr expr, @Nullable Substring substring, NodeOp base, Shape shape, Condition plain) {
    XmlLeaf leaf = planner.leaf();
    Name name = shape.name();
    if (leaf == null || name == null || plain instanceof Constant) {
      return plain;
    }
    BytesRef start =
        substring != null
                && substring.isAffix()
                && substring.test() == Function.STARTS_WITH
                && substring.needle() instanceof Expr.StringLiteral literal
            ? new BytesRef(literal.value())
            : Strings.EMPTY;
    return new DistinctValues(base, leaf, name, start, () -> valueTest(expr), plain);
  }

  private DistinctValues.ValueTest valueTest(Expr expr) throws IOException {
    BytesRef[] current = {Strings.EMPTY};
    BooleanExpr test =
        Scalars.withValue(planner, () -> current[0])
            .bool(Subjects.replace(expr, CONTEXT, Scalars.VALUE), null);
    return value -> {
      current[0] = value;
      return test.test();
    };
  }
}
