package dev.xmlpath.internal.syntax;

import dev.xmlpath.xpath.XPathContext;
import java.util.IdentityHashMap;
import java.util.List;

/** Refuses a query past its limits while it is parsed, before anything recurses over it. */
final class SizeGuard {
  private record Size(int nesting, int chain, long parts) {}

  private static final int PARTS_PER_CHARACTER = 4;
  private static final Size LEAF = new Size(0, 0, 1);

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
    long total = 1;
    for (Object part : parts) {
      Size size = sizes.getOrDefault(part, LEAF);
      nesting = Math.max(nesting, size.nesting());
      chain = Math.max(chain, size.chain());
      total += size.parts();
    }
    if (nesting >= limits.nesting()) {
      throw tooDeep();
    }
    checkChain((long) chain + links);
    // Only copies, which shorthands make, can give a query many more parts than characters.
    if (total > (long) PARTS_PER_CHARACTER * limits.length()) {
      throw past("is too long once its sequences are spelled out", "length");
    }
    sizes.put(node, new Size(nesting + 1, chain + links, total + links));
    return node;
  }

  void checkChain(long links) {
    if (links > limits.chain()) {
      throw past("chains more than " + limits.chain() + " steps, predicates and operands", "chain");
    }
  }

  /** About how many operands, steps and predicates there are in a node. */
  long parts(Object node) {
    return sizes.getOrDefault(node, LEAF).parts();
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
