package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.conditions.AllOf;
import dev.xmlpath.internal.conditions.AnyOf;
import dev.xmlpath.internal.conditions.Condition;
import dev.xmlpath.internal.conditions.Constant;
import dev.xmlpath.internal.conditions.Intersection;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.TermRange;
import dev.xmlpath.internal.nodes.Union;
import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Plans {@code . lt 'string'} and its kin. Value terms are in the order of their strings, so most
 * nodes are a run of terms; long values and elements with more than text are checked on the tree.
 */
record StringRange(Planner planner, List<Bound> bounds) implements Conditions.Demand {

  /** That some nodes stand in an order to a string. */
  record Bound(Expr nodes, Comparison sign, Expr.StringLiteral string) {
    /** Returns null for any other expression. */
    static @Nullable Bound of(Expr expr) {
      if (!(expr instanceof Expr.Call call) || call.function().sign() == null) {
        return null;
      }
      Comparison sign = call.function().sign();
      for (int side = 0; side < 2; side++) {
        Expr nodes = call.arguments().get(side);
        if (nodes.type() == Expr.Type.NODES
            && call.arguments().get(1 - side) instanceof Expr.StringLiteral string) {
          return new Bound(nodes, side == 0 ? sign : sign.flipped(), string);
        }
      }
      return null;
    }

    private Expr onSelf() {
      Function order = Objects.requireNonNull(Function.ordering(sign));
      return new Expr.Call(order, List.of(new Expr.Context(), string));
    }

    private BytesRef lowest() {
      return switch (sign) {
        case GE -> new BytesRef(string.value());
        case GT -> new BytesRef(string.value() + '\0');
        default -> new BytesRef();
      };
    }

    private BytesRef highest() {
      BytesRefBuilder highest = new BytesRefBuilder();
      highest.copyChars(sign == Comparison.LT || sign == Comparison.LE ? string.value() : "");
      int last = highest.length() - 1;
      if (sign == Comparison.LT && last >= 0 && highest.byteAt(last) == 0) {
        highest.setLength(last);
      } else if (sign != Comparison.LE) {
        if (last >= 0) {
          highest.setByteAt(last, (byte) (highest.byteAt(last) - 1));
        }
        highest.append(ABOVE_TEXT);
      }
      return highest.get();
    }

    @Override
    public String toString() {
      return sign.keyword() + " " + ExprPrinter.print(string);
    }
  }

  /** Above every byte of UTF-8, and below the byte that starts the hash of a long value. */
  private static final byte ABOVE_TEXT = (byte) 0xFE;

  /**
   * The bounds that some expressions are, if all are on the same one node, as in {@code @when ge
   * '1800' and @when lt '1850'}. Then they are one run of terms. Otherwise null.
   */
  static @Nullable List<Bound> onOneNode(List<Expr> exprs) {
    List<Bound> bounds = new ArrayList<>();
    for (Expr expr : exprs) {
      Bound bound = Bound.of(expr);
      if (bound == null
          || !(bounds.isEmpty()
              ? bound.nodes instanceof Expr.Context
                  || StringConditions.isNamedAttribute(bound.nodes)
              : bound.nodes.equals(bounds.get(0).nodes))) {
        return null;
      }
      bounds.add(bound);
    }
    return bounds.isEmpty() ? null : bounds;
  }

  @Override
  public Condition on(NodeOp base, Shape shape) throws IOException {
    List<Expr> tests = new ArrayList<>();
    BytesRef lowest = new BytesRef();
    BytesRef highest = new BytesRef(new byte[] {ABOVE_TEXT});
    boolean none = false;
    for (Bound bound : bounds) {
      tests.add(bound.onSelf());
      lowest = Collections.max(List.of(lowest, bound.lowest()));
      highest = Collections.min(List.of(highest, bound.highest()));
      none |= bound.sign == Comparison.LT && bound.string.value().isEmpty();
    }
    if (none) {
      return new Constant(base, false);
    }
    Condition check =
        planner
            .conditions()
            .check(tests.size() == 1 ? tests.get(0) : new Expr.And(tests), base, shape);
    XmlLeaf leaf = planner.leaf();
    Set<Name> names = ValueConditions.names(planner, shape);
    if (leaf == null || names == null) {
      return check;
    }
    double budget = ValueConditions.readCost(base) / Math.max(1, names.size());
    List<NodeOp> sure = new ArrayList<>();
    List<NodeOp> unsure = new ArrayList<>();
    for (Name name : names) {
      byte[] last = new byte[1 + Long.BYTES];
      Arrays.fill(last, (byte) 0xFF);
      NodeOp whole =
          TermRange.of(
              planner.workspace(),
              () ->
                  "value "
                      + name
                      + " "
                      + bounds.stream().map(Bound::toString).collect(Collectors.joining(" and ")),
              leaf.terms(),
              term(name, lowest),
              term(name, highest),
              budget);
      NodeOp hashed =
          TermRange.of(
              planner.workspace(),
              () -> "the long values of " + name,
              leaf.terms(),
              term(name, new BytesRef(last, 0, 1)),
              term(name, new BytesRef(last)),
              budget);
      if (whole == null || hashed == null) {
        return check;
      }
      sure.add(whole);
      unsure.add(hashed);
      if (!name.attribute()) {
        unsure.add(
            planner
                .lookups()
                .term(() -> "the " + name + " with more than text", XmlTerms.complex(name)));
      }
    }
    return AnyOf.of(
        base, List.of(member(base, sure), AllOf.of(base, List.of(member(base, unsure), check))));
  }

  private static BytesRef term(Name name, BytesRef value) {
    BytesRefBuilder term = new BytesRefBuilder();
    term.append(XmlTerms.valuePrefix(name));
    term.append(value);
    return term.get();
  }

  private Condition member(NodeOp base, List<NodeOp> sets) {
    return Intersection.of(base, Union.of(planner.workspace(), sets));
  }
}
