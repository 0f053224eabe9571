package dev.xmlpath.internal.syntax;

import dev.xmlpath.internal.syntax.Token.Kind;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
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

  private XPathParser(String text, int start, XPathContext context) {
    lexer = new Lexer(text, start);
    guard = new SizeGuard(lexer, context.limits());
    bindings = new Bindings(lexer, context);
    calls = new Calls(lexer, context);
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
    XPathParser parser = new XPathParser(text, start, context);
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
        return admit(new Expr.Compare(left, operator, right), 0);
      }
    }
    if (Precedence.CONTAINS_TEXT.atLeast(loosest) && lexer.accept("contains text")) {
      TextSelection selection = new TextSelectionParser(lexer, bindings, guard).parse();
      return guard.admit(new Expr.ContainsText(left, selection), List.of(left, selection), 0);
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
      Expr operand = path();
      if (operands.isEmpty() && !lexer.peek().is("|")) {
        return operand;
      }
      requireNodes(lexer, operand, start, "on each side of '|'");
      operands.add(operand);
    } while (lexer.accept("|"));
    return admit(new Expr.Union(List.copyOf(operands)), operands.size());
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
      stepParser.step(steps);
    } else if (stepParser.atStep() && !stepParser.atCall()) {
      if (STATEMENTS.contains(first.text()) && lexer.peekSecond().kind() == Kind.VARIABLE) {
        throw lexer.error("expected an expression" + SyntaxAdvice.NO_STATEMENTS, first.start());
      }
      start = new Expr.Context();
      stepParser.step(steps);
    } else {
      start = filter();
      if (lexer.peek().is("/") || lexer.peek().is("//")) {
        requireNodes(lexer, start, first.start(), "before '/'");
      }
    }
    stepParser.moreSteps(steps);
    if (steps.isEmpty()) {
      return start;
    }
    int links = steps.stream().mapToInt(step -> 1 + step.predicates().size()).sum();
    return admit(new Expr.Path(start, List.copyOf(steps)), links);
  }

  private Expr filter() {
    int start = lexer.peek().start();
    Expr primary = primary();
    if (!lexer.peek().is("[")) {
      return primary;
    }
    requireNodes(lexer, primary, start, "before '['");
    List<Expr> predicates = stepParser.predicates();
    return admit(new Expr.Filter(primary, predicates), predicates.size());
  }

  private Expr primary() {
    if (lexer.accept("(")) {
      Expr inner = expression();
      lexer.expect(")");
      return inner;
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
    Object value = bindings.variable(name);
    if (value instanceof String string) {
      return new Expr.StringLiteral(string);
    } else if (value instanceof Double number) {
      return new Expr.NumberLiteral(number);
    } else if (value instanceof Boolean truth) {
      return new Expr.Call(truth ? Function.TRUE : Function.FALSE, List.of());
    }
    throw lexer.error(
        "$" + name.text() + " is a list, which may only follow 'contains text'", name.start());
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
    return admit(call, Exprs.operands(call).size());
  }

  private Expr admit(Expr expr, int links) {
    return guard.admit(expr, Exprs.children(expr), links);
  }
}
