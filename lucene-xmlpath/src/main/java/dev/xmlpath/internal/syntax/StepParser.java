package dev.xmlpath.internal.syntax;

import dev.xmlpath.internal.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Parses the steps of a path. */
final class StepParser {
  static final Map<String, NodeTest.Kind> KIND_TESTS =
      Map.of(
          "node", NodeTest.Kind.NODE,
          "text", NodeTest.Kind.TEXT,
          "comment", NodeTest.Kind.COMMENT,
          "processing-instruction", NodeTest.Kind.INSTRUCTION);

  /** What {@code //} stands for. */
  static final Step ANY_DEPTH = new Step(Axis.DESCENDANT_OR_SELF, NodeTest.ANY, List.of());

  /** What {@code ..} stands for. */
  static final Step PARENT = new Step(Axis.PARENT, NodeTest.ANY, List.of());

  private static final List<String> AXES =
      Arrays.stream(Axis.values()).map(Axis::xpathName).toList();

  private final Lexer lexer;
  private final Bindings bindings;
  private final Supplier<Expr> expression;

  StepParser(Lexer lexer, Bindings bindings, Supplier<Expr> expression) {
    this.lexer = lexer;
    this.bindings = bindings;
    this.expression = expression;
  }

  boolean atStep() {
    Token token = lexer.peek();
    return token.kind() == Kind.NAME
        || token.is("*")
        || token.is("@")
        || token.is(".")
        || token.is("..");
  }

  boolean atCall() {
    Token token = lexer.peek();
    return token.kind() == Kind.NAME
        && !KIND_TESTS.containsKey(token.text())
        && lexer.peekSecond().is("(");
  }

  /** Reads one step; {@code .} adds nothing. */
  void step(List<Step> steps) {
    if (!atStep()) {
      throw lexer.expected("a step (a name, '*', '@name', 'text()', '..')");
    } else if (lexer.accept(".")) {
      refusePredicate("self");
    } else if (lexer.accept("..")) {
      refusePredicate("parent");
      steps.add(PARENT);
    } else {
      Axis axis = axis();
      steps.add(new Step(axis, nodeTest(axis), predicates()));
    }
  }

  List<Expr> predicates() {
    List<Expr> predicates = new ArrayList<>();
    while (lexer.accept("[")) {
      predicates.add(expression.get());
      lexer.expect("]");
    }
    return List.copyOf(predicates);
  }

  private void refusePredicate(String axis) {
    if (lexer.peek().is("[")) {
      throw lexer.error(
          "'.' and '..' take no predicate in XPath 1.0; write " + axis + "::node()[...]",
          lexer.peek().start());
    }
  }

  private Axis axis() {
    if (lexer.accept("@")) {
      return Axis.ATTRIBUTE;
    }
    if (lexer.peek().kind() != Kind.NAME || !lexer.peekSecond().is("::")) {
      return Axis.CHILD;
    }
    Token name = lexer.next();
    lexer.expect("::");
    for (Axis axis : Axis.values()) {
      if (axis.xpathName().equals(name.text())) {
        return axis;
      }
    }
    String advice = Spelling.suggestion(name.text(), AXES);
    throw lexer.error(
        "unknown axis '"
            + name.text()
            + "'"
            + (advice.isEmpty() ? "; expected one of " + String.join(", ", AXES) : advice),
        name.start());
  }

  private NodeTest nodeTest(Axis axis) {
    if (lexer.peek().kind() != Kind.NAME && !lexer.peek().is("*")) {
      throw lexer.expected("a name, '*' or a test such as 'node()'");
    }
    Token name = lexer.next();
    if (!lexer.accept("(")) {
      return bindings.nameTest(name, axis.principalKind());
    }
    NodeTest.Kind kind = KIND_TESTS.get(name.text());
    if (kind == null) {
      throw lexer.error(
          "expected a step, found the call " + name.text() + "()" + callAdvice(name.text()),
          name.start());
    }
    String target = null;
    Kind next = lexer.peek().kind();
    if (kind == NodeTest.Kind.INSTRUCTION && (next == Kind.STRING || next == Kind.NAME)) {
      target = lexer.next().text();
    }
    lexer.expect(")");
    return new NodeTest(kind, null, target);
  }

  private static String callAdvice(String name) {
    String advice = SyntaxAdvice.aboutFunction(name);
    if (advice.isEmpty()) {
      advice = Spelling.suggestion(name, KIND_TESTS.keySet());
    }
    return advice.isEmpty()
        ? "; in XPath 1.0 a function takes the path as its argument, or stands in a predicate"
        : advice;
  }
}
