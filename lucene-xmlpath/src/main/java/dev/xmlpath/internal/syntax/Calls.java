package dev.xmlpath.internal.syntax;

import dev.xmlpath.internal.regex.Regex;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Resolves function calls and checks their arguments. */
final class Calls {
  private static final Map<String, Function> BY_NAME =
      new TreeMap<>(
          Arrays.stream(Function.values())
              .filter(f -> !f.isOperator())
              .collect(Collectors.toMap(Function::xpathName, f -> f)));

  /** The path of a hit names a function by its namespace, and must parse. */
  private static final String FUNCTIONS = "Q{http://www.w3.org/2005/xpath-functions}";

  private static final int NONE = -1;

  private final Lexer lexer;
  private final XPathContext context;

  /** Where each call of {@code doc()} or {@code collection()} stands. */
  private final IdentityHashMap<Expr, Integer> documentCalls = new IdentityHashMap<>();

  Calls(Lexer lexer, XPathContext context) {
    this.lexer = lexer;
    this.context = context;
  }

  Function function(Token token) {
    String name = token.text();
    Function function = BY_NAME.get(name.replace(FUNCTIONS, ""));
    if (function == null) {
      String advice = SyntaxAdvice.aboutFunction(name);
      if (advice.isEmpty()) {
        advice = Spelling.suggestion(name.substring(name.indexOf(':') + 1), BY_NAME.keySet());
      }
      if (advice.isEmpty()) {
        advice = Spelling.suggestion(name, StepParser.KIND_TESTS.keySet());
      }
      throw lexer.error("unknown function " + name + "()" + advice, token.start());
    }
    return function;
  }

  /** The checked call; {@code starts} has the position of each argument. */
  Expr call(Function function, int start, List<Expr> arguments, List<Integer> starts) {
    String name = function.xpathName() + "()";
    int count = arguments.size();
    if (count < function.minArguments() || count > function.maxArguments()) {
      throw lexer.error(
          "expected " + arity(function) + " for " + name + ", found " + count,
          count > function.maxArguments() ? starts.get(function.maxArguments()) : start);
    }
    if (count == 0 && function.defaultsToContext()) {
      return new Expr.Call(function, List.of(new Expr.Context()));
    }
    if (function.takesNodes()) {
      XPathParser.requireNodes(
          lexer, arguments.get(0), starts.get(0), "as the argument of " + name);
    }
    Expr call = new Expr.Call(function, List.copyOf(arguments));
    if (function == Function.MATCHES) {
      checkRegex(arguments, starts);
    } else if (function.selectsDocuments()) {
      if (!(arguments.get(0) instanceof Expr.StringLiteral)) {
        throw lexer.error("expected a string or a string variable in " + name, starts.get(0));
      }
      if (context.nameField() == null) {
        throw lexer.error(
            name + " needs the field that holds documents' names; see XPathContext.withNameField",
            start);
      }
      documentCalls.put(call, start);
    }
    return call;
  }

  private static String arity(Function function) {
    int min = function.minArguments();
    int max = function.maxArguments();
    String count = min == max ? "" + min : min + " or " + (max == min + 1 ? "" + max : "more");
    return count + (min == 1 && max == 1 ? " argument" : " arguments");
  }

  private void checkRegex(List<Expr> arguments, List<Integer> starts) {
    String flags = "";
    if (arguments.size() > 2) {
      if (!(arguments.get(2) instanceof Expr.StringLiteral literal)) {
        return; // Unknown flags may make any pattern right.
      }
      flags = literal.value();
      checkRegex("", flags, starts.get(2));
    }
    if (arguments.get(1) instanceof Expr.StringLiteral pattern) {
      checkRegex(pattern.value(), flags, starts.get(1));
    }
  }

  private void checkRegex(String pattern, String flags, int position) {
    try {
      Regex.parse(pattern, flags);
    } catch (XPathException e) {
      throw lexer.error(e.reason(), position);
    }
  }

  /** A query sees one document at a time, so it must not ask to see a second one. */
  void refuseJoins(Expr query) {
    if (!documentCalls.isEmpty()) {
      documentCall(query);
    }
  }

  /** The position of a call of {@code doc()} or {@code collection()} in {@code expr}, if any. */
  private int documentCall(Expr expr) {
    int found = documentCalls.getOrDefault(expr, NONE);
    List<Expr> children = Exprs.children(expr);
    int operands = Exprs.operands(expr).size();
    int readers = Exprs.isCall(expr, Function.LANG) ? 1 : 0;
    for (int i = 0; i < children.size(); i++) {
      int inside = documentCall(children.get(i));
      if (inside != NONE && i >= operands) {
        throw join(inside);
      }
      found = Math.max(found, inside);
      readers += i < operands && readsDocument(children.get(i)) ? 1 : 0;
    }
    if (found != NONE && readers > 1 && !isSetOperation(expr)) {
      throw join(found);
    }
    return found;
  }

  private static boolean isSetOperation(Expr expr) {
    return expr instanceof Expr.Union
        || Exprs.isCall(expr, Function.INTERSECT)
        || Exprs.isCall(expr, Function.EXCEPT);
  }

  private static boolean readsDocument(Expr expr) {
    if (expr.type() == Expr.Type.NODES || Exprs.isCall(expr, Function.LANG)) {
      return true;
    }
    for (Expr operand : Exprs.operands(expr)) {
      if (readsDocument(operand)) {
        return true;
      }
    }
    return false;
  }

  private XPathException join(int position) {
    return lexer.error(
        "doc() and collection() may only start an outermost path: a query sees one document at a"
            + " time, and cannot join documents",
        position);
  }
}
