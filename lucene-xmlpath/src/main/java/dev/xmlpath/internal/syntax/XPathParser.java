package dev.xmlpath.internal.syntax;

import dev.xmlpath.internal.syntax.Token.Kind;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses and checks a query, by precedence climbing. Every fault is an {@link XPathException}. */
public final class XPathParser {

  /** An expression found inside a longer text; {@code end} is the index after its last token. */
  public record Embedded(Expr expr, int end) {}

  private static final Set<String> STATEMENTS = Set.of("for", "let", "some", "every");

  private final Lexer lexer;
  private final SizeGuard guard;
  private final Bindings bindings;
  private final Calls calls;
  private final StepParser stepParser;
  private final Shorthands shorthands;
  private Map<String, Expr> nodeVariables = Map.of();

  private XPathParser(String text, int start, XPathContext context) {
    lexer = new Lexer(text, start);
    guard = new SizeGuard(lexer, context.limits());
    bindings = new Bindings(lexer, context);
    calls = new Calls(lexer, context);
    shorthands = new Shorthands(lexer, guard);
    stepParser = new StepParser(lexer, bindings, this::expression);
  }

  public static Expr parse(String query, XPathContext context) {
    checkLength(query, 0, query.length(), context);
    XPathParser parser = new XPathParser(query, 0, context);
    Expr expr = parser.outermost();
    if (parser.lexer.peek().kind() != Kind.END) {
      throw parser.lexer.expected("an operator or the end of the query");
    }
    return expr;
  }

  /**
   * Parses the longest expression that starts at {@code start}, and leaves what follows unread.
   * Errors point into the whole text. As in XQuery, a lone {@code /} before a word must be written
   * {@code (/)}.
   */
  public static Embedded parseEmbedded(String text, int start, XPathContext context) {
    return parseEmbedded(text, start, context, Map.of());
  }

  /** The same, with variables that stand for expressions and hide those of the context. */
  public static Embedded parseEmbedded(
      String text, int start, XPathContext context, Map<String, Expr> nodeVariables) {
    XPathParser parser = new XPathParser(text, start, context);
    parser.nodeVariables = nodeVariables;
    Expr expr = parser.outermost();
    checkLength(text, start, parser.lexer.consumed(), context);
    return new Embedded(expr, parser.lexer.consumed());
  }

  private static void checkLength(String text, int start, int end, XPathContext context) {
    int limit = context.limits().length();
    if (end - start > limit) {
      String reason = SizeGuard.pastLimit("is longer than " + limit + " characters", "length");
      throw new XPathException(reason, text, start + limit);
    }
  }

  static void requireNodes(Lexer lexer, Expr expr, int position, String where) {
    if (expr.type() != Expr.Type.NODES) {
      String found = expr.type().name().toLowerCase(Locale.ROOT);
      throw lexer.error("expected nodes " + where + ", found a " + found, position);
    }
  }

  private Expr outermost() {
    Expr expr = expression();
    calls.refuseJoins(expr);
    return expr;
  }

  private Expr expression() {
    Expr expr = expressionOrSequence();
    shorthands.refuseSequence(expr);
    return expr;
  }

  /** Expressions with commas between them. */
  private List<Expr> commaList() {
    List<Expr> parts = new ArrayList<>();
    do {
      parts.add(expressionOrSequence());
    } while (lexer.accept(","));
    return parts;
  }

  private Expr expressionOrSequence() {
    guard.enter();
    Expr expr = binary(Precedence.OR);
    guard.leave();
    return expr;
  }

  /** An expression whose operators all bind at least as tightly as {@code loosest}. */
  private Expr binary(Precedence loosest) {
    Expr left = unary();
    while (true) {
      Expr longer = extend(left, loosest);
      if (longer == null) {
        return left;
      }
      left = longer;
    }
  }

  /** {@code left} with the next operator and its operand, or null if none that may follow does. */
  private @Nullable Expr extend(Expr left, Precedence loosest) {
    for (Arithmetic operator : Arithmetic.values()) {
      if (operator.precedence().atLeast(loosest) && lexer.accept(operator.symbol())) {
        Expr right = binary(operator.precedence().tighter());
        return admit(new Expr.Calculate(left, operator, right), 0);
      }
    }
    for (Comparison operator : Comparison.values()) {
      if (operator.precedence().atLeast(loosest) && lexer.accept(operator.symbol())) {
        Expr right = binary(operator.precedence().tighter());
        return shorthands.compare(left, operator, right);
      } else if (operator.precedence().atLeast(loosest) && lexer.accept(operator.keyword())) {
        return shorthands.compareValues(left, operator, binary(operator.precedence().tighter()));
      }
    }
    if (Precedence.CONTAINS_TEXT.atLeast(loosest) && lexer.accept("contains text")) {
      return search(left);
    }
    if (Precedence.AND.atLeast(loosest) && lexer.peek().is("and")) {
      List<Expr> operands = series(left, "and", Precedence.EQUALITY);
      return admit(new Expr.And(operands), operands.size());
    }
    if (Precedence.OR.atLeast(loosest) && lexer.peek().is("or")) {
      List<Expr> operands = series(left, "or", Precedence.AND);
      return admit(new Expr.Or(operands), operands.size());
    }
    return null;
  }

  private Expr search(Expr searched) {
    shorthands.refuseSequence(searched);
    Supplier<List<Expr>> strings =
        () -> commaList().stream().flatMap(part -> shorthands.items(part).stream()).toList();
    TextSelection selection = new TextSelectionParser(lexer, bindings, guard, strings).parse();
    List<Expr> parts = new ArrayList<>();
    parts.add(
        guard.admit(new Expr.ContainsText(searched, selection), List.of(searched, selection), 0));
    Selections.words(selection).forEach(words -> parts.addAll(words.computed()));
    return parts.size() == 1
        ? parts.get(0)
        : shorthands.call(Function.COMPUTED_SEARCH, parts.toArray(Expr[]::new));
  }

  private List<Expr> series(Expr first, String operator, Precedence operand) {
    List<Expr> operands = new ArrayList<>(List.of(first));
    while (lexer.accept(operator)) {
      operands.add(binary(operand));
    }
    return List.copyOf(operands);
  }

  private Expr unary() {
    int signs = 0;
    while (lexer.accept("-")) {
      signs++;
    }
    Expr expr = union();
    for (; signs > 0; signs--) {
      expr =
          expr instanceof Expr.NumberLiteral number
              ? new Expr.NumberLiteral(-number.value())
              : admit(new Expr.Negate(expr), 0);
    }
    return expr;
  }

  private Expr union() {
    List<Expr> operands = new ArrayList<>();
    do {
      int start = lexer.peek().start();
      Expr operand = intersection();
      if (operands.isEmpty() && !lexer.peek().is("|") && !lexer.peek().is("union")) {
        return operand;
      }
      needNodes(operand, start, "on each side of '|'");
      operands.add(operand);
    } while (lexer.accept("|") || lexer.accept("union"));
    return admit(new Expr.Union(List.copyOf(operands)), operands.size());
  }

  private Expr intersection() {
    int start = lexer.peek().start();
    Expr left = path();
    while (lexer.peek().is("intersect") || lexer.peek().is("except")) {
      Function operator = lexer.next().is("except") ? Function.EXCEPT : Function.INTERSECT;
      String where = "on each side of '" + operator.xpathName() + "'";
      needNodes(left, start, where);
      start = lexer.peek().start();
      Expr right = path();
      needNodes(right, start, where);
      left = shorthands.call(operator, left, right);
    }
    return left;
  }

  private void needNodes(Expr expr, int position, String where) {
    shorthands.refuseSequence(expr);
    requireNodes(lexer, expr, position, where);
  }

  private Expr path() {
    Token first = lexer.peek();
    List<Step> steps = new ArrayList<>();
    Expr start;
    if (first.is("//")) {
      start = new Expr.Root();
    } else if (lexer.accept("/")) {
      start = new Expr.Root();
      if (!stepParser.atStep() && !lexer.peek().is("(")) {
        return start;
      }
      start = step(start, steps);
    } else if (stepParser.atStep() && !stepParser.atCall()) {
      if (STATEMENTS.contains(first.text()) && lexer.peekSecond().kind() == Kind.VARIABLE) {
        throw lexer.error("expected an expression" + SyntaxAdvice.NO_STATEMENTS, first.start());
      }
      start = new Expr.Context();
      stepParser.step(steps);
    } else {
      start = filter();
      if (lexer.peek().is("/") || lexer.peek().is("//")) {
        needNodes(start, first.start(), "before '/'");
      }
    }
    while (lexer.peek().is("/") || lexer.peek().is("//")) {
      if (lexer.next().is("//")) {
        steps.add(StepParser.ANY_DEPTH);
      }
      start = step(start, steps);
    }
    return shorthands.path(start, steps);
  }

  /**
   * Adds a step and returns the same start; or, for one in brackets, the path so far as a start.
   */
  private Expr step(Expr start, List<Step> steps) {
    if (!lexer.peek().is("(")) {
      stepParser.step(steps);
      return start;
    }
    Expr from = shorthands.path(start, steps);
    steps.clear();
    int position = lexer.next().start();
    List<Expr> branches = commaList();
    lexer.expect(")");
    branches.forEach(branch -> needNodes(branch, position, "as a step"));
    // A path puts its nodes in document order, so a sequence of them is their union.
    Expr step =
        branches.size() == 1
            ? branches.get(0)
            : admit(new Expr.Union(List.copyOf(branches)), branches.size());
    return shorthands.bracketedStep(from, step, stepParser.predicates());
  }

  private Expr filter() {
    int start = lexer.peek().start();
    Expr primary = primary();
    if (!lexer.peek().is("[")) {
      return primary;
    }
    needNodes(primary, start, "before '['");
    return shorthands.filter(primary, stepParser.predicates());
  }

  private Expr primary() {
    int start = lexer.peek().start();
    if (lexer.accept("(")) {
      List<Expr> parts = lexer.peek().is(")") ? List.of() : commaList();
      lexer.expect(")");
      return parts.size() == 1 ? parts.get(0) : shorthands.sequence(parts, start, "a sequence");
    }
    return switch (lexer.peek().kind()) {
      case STRING -> new Expr.StringLiteral(lexer.next().text());
      case NUMBER -> new Expr.NumberLiteral(Double.parseDouble(lexer.next().text()));
      case VARIABLE -> variable(lexer.next());
      case NAME -> call(lexer.next());
      default -> throw lexer.expected("an expression (a path, string, number or function)");
    };
  }

  private Expr variable(Token name) {
    Expr nodes = nodeVariables.get(name.text());
    if (nodes != null) {
      return nodes;
    }
    Object value = bindings.variable(name);
    if (value instanceof String string) {
      return new Expr.StringLiteral(string);
    } else if (value instanceof Double number) {
      return new Expr.NumberLiteral(number);
    } else if (value instanceof Boolean truth) {
      return new Expr.Call(truth ? Function.TRUE : Function.FALSE, List.of());
    }
    List<Expr> items =
        ((List<?>) value)
            .stream().<Expr>map(each -> new Expr.StringLiteral((String) each)).toList();
    return shorthands.sequence(items, name.start(), "$" + name.text() + " is a list, which");
  }

  private Expr call(Token name) {
    Function function = calls.function(name);
    lexer.expect("(");
    List<Expr> arguments = new ArrayList<>();
    List<Integer> starts = new ArrayList<>();
    if (!lexer.peek().is(")")) {
      do {
        starts.add(lexer.peek().start());
        arguments.add(expression());
      } while (lexer.accept(","));
    }
    if (!lexer.accept(")")) {
      throw lexer.expected("',' or ')'");
    }
    Expr call = calls.call(function, name.start(), arguments, starts);
    if (function == Function.EXISTS || function == Function.EMPTY) {
      return shorthands.exists(arguments.get(0), function == Function.EXISTS);
    }
    return admit(call, Exprs.operands(call).size());
  }

  private Expr admit(Expr expr, int links) {
    return shorthands.admit(expr, links);
  }
}
