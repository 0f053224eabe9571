package dev.xmlpath.internal.pushdown;

import static dev.xmlpath.internal.pushdown.PathTranslator.argument;
import static dev.xmlpath.internal.pushdown.PathTranslator.functionName;

import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.internal.syntax.NodeTest;
import dev.xmlpath.internal.syntax.TextSelection;
import dev.xmlpath.internal.syntax.XPathParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.sf.saxon.expr.AndExpression;
import net.sf.saxon.expr.AtomicSequenceConverter;
import net.sf.saxon.expr.Atomizer;
import net.sf.saxon.expr.AttributeGetter;
import net.sf.saxon.expr.Binding;
import net.sf.saxon.expr.BooleanExpression;
import net.sf.saxon.expr.CardinalityChecker;
import net.sf.saxon.expr.CastExpression;
import net.sf.saxon.expr.ComparisonExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.FunctionCall;
import net.sf.saxon.expr.Literal;
import net.sf.saxon.expr.QuantifiedExpression;
import net.sf.saxon.expr.RootExpression;
import net.sf.saxon.expr.SingletonAtomizer;
import net.sf.saxon.expr.SlashExpression;
import net.sf.saxon.expr.StringLiteral;
import net.sf.saxon.expr.UnaryExpression;
import net.sf.saxon.expr.VariableReference;
import net.sf.saxon.expr.VennExpression;
import net.sf.saxon.expr.parser.OperatorSymbol;
import net.sf.saxon.om.FingerprintedQName;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.ItemType;
import net.sf.saxon.type.UType;
import net.sf.saxon.type.coercion.SequenceCoercer;
import net.sf.saxon.value.Cardinality;
import net.sf.saxon.value.FloatValue;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringValue;
import org.jspecify.annotations.Nullable;

/**
 * Translates a predicate of XPath 3.1 into one of XPath 1.0 that holds wherever it holds or fails.
 * Each method returns null for what it cannot translate.
 */
final class PredicateTranslator {
  /**
   * A translated predicate.
   *
   * @param exact false if Saxon must test again what passes
   */
  record Test(Expr expr, boolean exact) {}

  /** The functions that mean the same in both versions, given strings. */
  private static final Map<String, Function> SHARED =
      Stream.of(
              Function.STRING,
              Function.STRING_LENGTH,
              Function.NORMALIZE_SPACE,
              Function.LOWER_CASE,
              Function.UPPER_CASE,
              Function.SUBSTRING_BEFORE,
              Function.SUBSTRING_AFTER,
              Function.NAME,
              Function.LOCAL_NAME,
              Function.CONTAINS,
              Function.STARTS_WITH,
              Function.ENDS_WITH)
          .collect(Collectors.toMap(Function::xpathName, function -> function));

  /** A longer list of strings is left to Saxon. */
  private static final int MOST_ALTERNATIVES = 64;

  private final PathTranslator paths;
  private final LateValues late;

  /** The variable of a {@code some} that stands for the context node, if any. */
  private final @Nullable Binding subject;

  /** The paths of the present test that are an error if they give several nodes. */
  private final List<Expr> single = new ArrayList<>();

  PredicateTranslator(PathTranslator paths, LateValues late, @Nullable Binding subject) {
    this.paths = paths;
    this.late = late;
    this.subject = subject;
  }

  @Nullable Test test(Expression predicate) {
    if (predicate instanceof BooleanExpression both) {
      return join(
          both instanceof AndExpression,
          test(both.getLhsExpression()),
          test(both.getRhsExpression()));
    } else if (predicate instanceof QuantifiedExpression some) {
      return some(some);
    }
    return switch (functionName(predicate)) {
      case "not" -> not(test(argument(predicate, 0)));
      case "empty" -> not(exists(argument(predicate, 0)));
      case "exists" -> exists(argument(predicate, 0));
      case "boolean" -> test(argument(predicate, 0));
      default ->
          predicate.getItemType().getUType().overlaps(UType.XNODE)
              ? exists(predicate)
              : simple(predicate);
    };
  }

  private static @Nullable Test join(boolean and, @Nullable Test left, @Nullable Test right) {
    if (left != null && right != null) {
      List<Expr> both = List.of(left.expr, right.expr);
      return new Test(and ? new Expr.And(both) : new Expr.Or(both), left.exact && right.exact);
    }
    Test known = left == null ? right : left;
    return and && known != null ? new Test(known.expr, false) : null;
  }

  private static @Nullable Test not(@Nullable Test test) {
    return test == null || !test.exact ? null : new Test(not(test.expr), true);
  }

  private static Expr not(Expr expr) {
    return new Expr.Call(Function.NOT, List.of(expr));
  }

  private @Nullable Test some(QuantifiedExpression some) {
    Chain members =
        some.getOperator() == QuantifiedExpression.Qualifier.SOME
            ? paths.chain(some.getSequence())
            : null;
    if (members == null) {
      return null;
    }
    Test each =
        late.hiding(some, () -> new PredicateTranslator(paths, late, some).test(some.getAction()));
    return each == null ? null : anchored(members.where(each.expr, each.exact));
  }

  private @Nullable Test exists(Expression path) {
    if (path instanceof VennExpression union && union.getOperator() == OperatorSymbol.UNION) {
      return join(false, exists(union.getLhsExpression()), exists(union.getRhsExpression()));
    }
    return anchored(paths.chain(path));
  }

  /** A path that starts at the tested node or at its root. */
  private @Nullable Test anchored(@Nullable Chain chain) {
    if (chain == null) {
      return null;
    }
    Expression start = chain.start();
    boolean fromContext =
        subject == null
            ? start == null
            : start instanceof VariableReference variable && subject.equals(variable.getBinding());
    if (!fromContext && (subject != null || !(start instanceof RootExpression))) {
      return null;
    }
    return new Test(chain.from(fromContext ? new Expr.Context() : new Expr.Root()), chain.exact());
  }

  /** A test without Boolean parts. Saxon gets to see the nodes on which it would be an error. */
  private @Nullable Test simple(Expression predicate) {
    single.clear();
    Test test;
    if (predicate instanceof ComparisonExpression comparison) {
      test = compare(comparison, predicate);
    } else if (predicate instanceof ContainsText search) {
      Expr searched = searched(search);
      test = searched == null ? null : new Test(searched, true);
    } else {
      Expr call = functionName(predicate).equals("matches") ? matches(predicate) : call(predicate);
      boolean truth = call != null && call.type() != Expr.Type.NUMBER;
      test = call != null && truth ? new Test(call, true) : null;
    }
    if (test == null || single.isEmpty()) {
      return test;
    }
    List<Expr> any = new ArrayList<>(List.of(test.expr));
    single.forEach(path -> any.add(second(path)));
    return new Test(new Expr.Or(any), false);
  }

  /** The engine picks among siblings for all nodes at once, and from a set one node at a time. */
  private static Expr second(Expr nodes) {
    Expr two = new Expr.NumberLiteral(2);
    return nodes instanceof Expr.Path path && path.steps().size() == 1
        ? new Chain(null, path.steps(), true).where(two, true).from(path.start())
        : new Expr.Filter(nodes, List.of(two));
  }

  private @Nullable Expr searched(ContainsText search) {
    Test nodes = exists(search.searched());
    if (nodes == null || !nodes.exact) {
      return null;
    }
    Expr searched = nodes.expr instanceof Expr.Or union ? asUnion(union) : nodes.expr;
    TextSelection selection = late.selection(search);
    return selection == null ? null : new Expr.ContainsText(searched, selection);
  }

  private static Expr asUnion(Expr nodes) {
    return nodes instanceof Expr.Or or
        ? new Expr.Union(or.operands().stream().map(PredicateTranslator::asUnion).toList())
        : nodes;
  }

  private @Nullable Test compare(ComparisonExpression comparison, Expression whole) {
    Comparison operator = Comparisons.operator(comparison);
    if (operator == null || !Comparisons.usesCodepoints(whole)) {
      return null;
    }
    Expression left = comparison.getLhsExpression();
    Expression right = comparison.getRhsExpression();
    if (Comparisons.holdsWhenEmpty(comparison)) {
      // Saxon's way to say not(@a = 'x').
      boolean equality = operator == Comparison.EQ || operator == Comparison.NE;
      Comparison opposite = operator == Comparison.EQ ? Comparison.NE : Comparison.EQ;
      return equality && right instanceof StringLiteral
          ? not(compare(left, opposite, right))
          : null;
    }
    return left instanceof Literal || late.accepts(left)
        ? compare(right, operator.flipped(), left)
        : compare(left, operator, right);
  }

  private @Nullable Test compare(Expression left, Comparison operator, Expression right) {
    GroundedValue fixed = right instanceof Literal literal ? literal.getGroundedValue() : null;
    Expr value = value(left, fixed instanceof NumericValue);
    if (value == null) {
      return null;
    } else if (fixed instanceof NumericValue number) {
      return compare(value, operator, number);
    } else if (value.type() == Expr.Type.NUMBER) {
      return null;
    } else if (fixed == null || fixed.getLength() == 1) {
      Expr other = value(right, false);
      return other == null || other.type() == Expr.Type.NUMBER
          ? null
          : new Test(compareStrings(value, operator, other), true);
    } else if (fixed.getLength() == 0 || fixed.getLength() > MOST_ALTERNATIVES) {
      return null;
    }
    List<Expr> any = new ArrayList<>();
    for (Item item : fixed.asIterable()) {
      if (!(item instanceof StringValue)) {
        return null;
      }
      any.add(compareStrings(value, operator, new Expr.StringLiteral(item.getStringValue())));
    }
    return new Test(new Expr.Or(any), true);
  }

  /** In XPath 1.0 the sign {@code <} would make numbers of them. */
  private static Expr compareStrings(Expr left, Comparison operator, Expr right) {
    Function ordering = Function.ordering(operator);
    return ordering == null
        ? new Expr.Compare(left, operator, right)
        : new Expr.Call(ordering, List.of(left, right));
  }

  /**
   * XPath 1.0 takes {@code 1e3}, {@code +1} and {@code INF} for no numbers, and a word for no
   * error. So the engine only drops the nodes that are numbers to it and fail.
   */
  private static @Nullable Test compare(Expr value, Comparison operator, NumericValue number) {
    if (value.type() == Expr.Type.NUMBER) {
      boolean whole = number instanceof Int64Value;
      return whole ? new Test(comparing(value, operator, number), true) : null;
    } else if (value.type() != Expr.Type.NODES || number instanceof FloatValue || number.isNaN()) {
      return null;
    }
    Expr node = new Expr.Context();
    Expr fails =
        switch (operator) {
          case EQ ->
              new Expr.Or(
                  List.of(
                      comparing(node, Comparison.LT, number),
                      comparing(node, Comparison.GT, number)));
          case NE -> comparing(node, Comparison.EQ, number);
          case LT -> comparing(node, Comparison.GE, number);
          case LE -> comparing(node, Comparison.GT, number);
          case GT -> comparing(node, Comparison.LE, number);
          case GE -> comparing(node, Comparison.LT, number);
        };
    Expr passing =
        value instanceof Expr.Path path
            ? new Chain(null, path.steps(), true).where(not(fails), true).from(path.start())
            : new Expr.Filter(value, List.of(not(fails)));
    return new Test(value instanceof Expr.Context ? not(fails) : passing, false);
  }

  private static Expr comparing(Expr value, Comparison operator, NumericValue number) {
    return new Expr.Compare(value, operator, new Expr.NumberLiteral(number.getDoubleValue()));
  }

  /**
   * An operand: a string, a count, or nodes that stand for their values.
   *
   * @param numeric whether those values may be converted to doubles on the way
   */
  private @Nullable Expr value(Expression operand, boolean numeric) {
    if (operand instanceof Literal literal) {
      return literal.getGroundedValue() instanceof StringValue string
          ? new Expr.StringLiteral(string.getStringValue())
          : null;
    } else if (late.accepts(operand)) {
      return late.string(operand);
    }
    Expression inner = operand;
    while (converts(inner, numeric)) {
      inner = ((UnaryExpression) inner).getBaseExpression();
    }
    if (Cardinality.allowsZero(inner.getCardinality())
        && !Cardinality.allowsZero(operand.getCardinality())) {
      return null;
    }
    Test nodes = anchored(atomized(inner));
    if (nodes == null) {
      Expr call = call(inner);
      return call == null || call.type() == Expr.Type.BOOLEAN ? null : call;
    }
    if (Cardinality.allowsMany(inner.getCardinality())
        && !Cardinality.allowsMany(operand.getCardinality())) {
      single.add(nodes.expr);
    }
    return nodes.exact ? nodes.expr : null;
  }

  /** Whether an expression only atomizes its operand, counts it, or gives it a fitting type. */
  private static boolean converts(Expression expression, boolean numeric) {
    if (expression instanceof Atomizer
        || expression instanceof SingletonAtomizer
        || expression instanceof CardinalityChecker) {
      return true;
    }
    ItemType type = expression.getItemType();
    return (expression instanceof SequenceCoercer
            || expression instanceof AtomicSequenceConverter
            || expression instanceof CastExpression)
        && (type.equals(BuiltInAtomicType.STRING)
            || type.equals(BuiltInAtomicType.UNTYPED_ATOMIC)
            || type.equals(BuiltInAtomicType.ANY_ATOMIC)
            || (numeric && type.equals(BuiltInAtomicType.DOUBLE)));
  }

  /** Saxon reads the value of a last attribute step without its node. */
  private @Nullable Chain atomized(Expression path) {
    if (path instanceof AttributeGetter getter) {
      FingerprintedQName name = getter.getAttributeName();
      return PathTranslator.step(
          Axis.ATTRIBUTE,
          new NodeTest(NodeTest.Kind.ATTRIBUTE, name.getURI(), name.getLocalPart()));
    } else if (path instanceof SlashExpression slash
        && slash.getStep() instanceof AttributeGetter) {
      Chain owners = paths.chain(slash.getStart());
      return owners == null ? null : owners.then(Objects.requireNonNull(atomized(slash.getStep())));
    }
    return paths.chain(path);
  }

  private @Nullable Expr call(Expression expression) {
    String name = functionName(expression);
    if (name.equals("count")) {
      Expression counted = argument(expression, 0);
      Test nodes = NodeOrder.isSorted(counted) ? anchored(paths.chain(counted)) : null;
      return nodes == null || !nodes.exact
          ? null
          : new Expr.Call(Function.COUNT, List.of(nodes.expr));
    }
    Function function = SHARED.get(name);
    if (function == null || !Comparisons.usesCodepoints(expression)) {
      return null;
    }
    List<Expr> arguments = new ArrayList<>();
    for (Expression argument : ((FunctionCall) expression).getArguments()) {
      Expr value = value(argument, false);
      boolean named = function == Function.NAME || function == Function.LOCAL_NAME;
      if (value == null
          || value.type() == Expr.Type.NUMBER
          || (named && value.type() != Expr.Type.NODES)) {
        return null;
      }
      // Saxon has no final sigma, and Unicode's rules do.
      arguments.add(
          function != Function.LOWER_CASE
              ? value
              : new Expr.Call(
                  Function.TRANSLATE,
                  List.of(value, new Expr.StringLiteral("Σ"), new Expr.StringLiteral("σ"))));
    }
    boolean binary = function.type() == Expr.Type.BOOLEAN || name.startsWith("substring-");
    return arguments.size() == (binary ? 2 : 1)
        ? new Expr.Call(function, List.copyOf(arguments))
        : null;
  }

  private @Nullable Expr matches(Expression expression) {
    Expression[] arguments = ((FunctionCall) expression).getArguments();
    Expr input = value(arguments[0], false);
    if (input == null
        || input.type() == Expr.Type.NUMBER
        || !(arguments[1] instanceof StringLiteral pattern)
        || !((arguments.length > 2 ? arguments[2] : new StringLiteral(""))
            instanceof StringLiteral flags)) {
      return null;
    }
    try {
      // The parser checks that the engine can run this pattern.
      Expr.Call checked =
          (Expr.Call)
              XPathParser.parse(
                  "matches(., $pattern, $flags)",
                  dev.xmlpath.xpath.XPathContext.DEFAULT
                      .withVariable("pattern", pattern.stringify())
                      .withVariable("flags", flags.stringify()));
      List<Expr> all = new ArrayList<>(checked.arguments());
      all.set(0, input);
      return new Expr.Call(checked.function(), List.copyOf(all));
    } catch (dev.xmlpath.xpath.XPathException unsupported) {
      return null;
    }
  }
}
