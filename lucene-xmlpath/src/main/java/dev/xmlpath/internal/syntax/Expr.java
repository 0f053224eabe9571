package dev.xmlpath.internal.syntax;

import java.util.List;

/**
 * An XPath expression. Names are resolved and variables are replaced by their values, so a tree
 * means the same everywhere, and the type of every expression is known before it runs.
 */
public sealed interface Expr {

  /** The four types of XPath 1.0. */
  enum Type {
    NODES,
    STRING,
    NUMBER,
    BOOLEAN
  }

  Type type();

  /** The context node, where a relative path starts. */
  record Context() implements Expr {
    @Override
    public Type type() {
      return Type.NODES;
    }
  }

  /** The document node, where an absolute path starts. */
  record Root() implements Expr {
    @Override
    public Type type() {
      return Type.NODES;
    }
  }

  /** One or more steps from the nodes of {@code start}. Abbreviations are spelled out. */
  record Path(Expr start, List<Step> steps) implements Expr {
    @Override
    public Type type() {
      return Type.NODES;
    }
  }

  /** {@code (nodes)[p][q]}: positions count over the whole set, in document order. */
  record Filter(Expr nodes, List<Expr> predicates) implements Expr {
    @Override
    public Type type() {
      return Type.NODES;
    }
  }

  record Union(List<Expr> operands) implements Expr {
    @Override
    public Type type() {
      return Type.NODES;
    }
  }

  record And(List<Expr> operands) implements Expr {
    @Override
    public Type type() {
      return Type.BOOLEAN;
    }
  }

  record Or(List<Expr> operands) implements Expr {
    @Override
    public Type type() {
      return Type.BOOLEAN;
    }
  }

  record Compare(Expr left, Comparison operator, Expr right) implements Expr {
    @Override
    public Type type() {
      return Type.BOOLEAN;
    }
  }

  record Calculate(Expr left, Arithmetic operator, Expr right) implements Expr {
    @Override
    public Type type() {
      return Type.NUMBER;
    }
  }

  record Negate(Expr operand) implements Expr {
    @Override
    public Type type() {
      return Type.NUMBER;
    }
  }

  record StringLiteral(String value) implements Expr {
    @Override
    public Type type() {
      return Type.STRING;
    }
  }

  record NumberLiteral(double value) implements Expr {
    @Override
    public Type type() {
      return Type.NUMBER;
    }
  }

  /**
   * A string, number or boolean that an evaluator is given after planning. The parser makes none:
   * it knows the values already.
   */
  record Variable(String name, Type type) implements Expr {}

  /** A call. An argument that defaults to the context node is spelled out as {@link Context}. */
  record Call(Function function, List<Expr> arguments) implements Expr {
    @Override
    public Type type() {
      return function.type();
    }
  }

  record ContainsText(Expr searched, TextSelection selection) implements Expr {
    @Override
    public Type type() {
      return Type.BOOLEAN;
    }
  }
}
