package dev.xmlpath.internal.syntax;

import dev.xmlpath.xpath.XPathContext;
import java.util.IdentityHashMap;
import java.util.List;

/** Refuses a query past its limits while it is parsed, before anything recurses over it. */
final class SizeGuard {
  private record Size(int nesting, int chain) {}

  private static final Size LEAF = new Size(0, 0);

  private final IdentityHashMap<Object, Size> sizes = new IdentityHashMap<>();
  private final Lexer lexer;
  private final XPathContext.Limits limits;
  private int open;

  SizeGuard(Lexer lexer, XPathContext.Limits limits) {
    this.lexer = lexer;
    this.limits = limits;
  }

  /** Bounds the parser's own recursion: parentheses leave no node behind. */
  void enter() {
    if (open++ > limits.nesting()) {
      throw tooDeep();
    }
  }

  void leave() {
    open--;
  }

  /** Measures a new node, whose parts form a series of {@code links}. */
  <T> T admit(T node, List<?> parts, int links) {
    int nesting = 0;
    int chain = 0;
    for (Object part : parts) {
      Size size = sizes.getOrDefault(part, LEAF);
      nesting = Math.max(nesting, size.nesting());
      chain = Math.max(chain, size.chain());
    }
    if (nesting >= limits.nesting()) {
      throw tooDeep();
    }
    if (chain + links > limits.chain()) {
      throw past("chains more than " + limits.chain() + " steps, predicates and operands", "chain");
    }
    sizes.put(node, new Size(nesting + 1, chain + links));
    return node;
  }

  /** Notes that {@code copy} has the shape of {@code original}. */
  <T> T admitCopy(T copy, T original) {
    sizes.put(copy, sizes.getOrDefault(original, LEAF));
    return copy;
  }

  private RuntimeException tooDeep() {
    return past("nests more than " + limits.nesting() + " levels deep", "nesting");
  }

  private RuntimeException past(String what, String limit) {
    return lexer.error(pastLimit(what, limit), lexer.consumed());
  }

  static String pastLimit(String what, String limit) {
    return "the query " + what + " (the " + limit + " limit of XPathContext.Limits)";
  }
}
