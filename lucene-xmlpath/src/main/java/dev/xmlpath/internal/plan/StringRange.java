package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.conditions.AllOf;
import dev.xmlpath.internal.conditions.AnyOf;
import dev.xmlpath.internal.conditions.Condition;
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
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Plans {@code . lt 'string'} and its kin. Value terms are in the order of their strings, so most
 * nodes are a run of terms; long values and elements with more than text are checked on the tree.
 */
record StringRange(Planner planner, Comparison sign, Expr.StringLiteral bound)
    implements Conditions.Demand {

  /** Above every byte of UTF-8, and below the byte that starts the hash of a long value. */
  private static final byte ABOVE_TEXT = (byte) 0xFE;

  @Override
  public Condition on(NodeOp base, Shape shape) throws IOException {
    Function order = Objects.requireNonNull(Function.ordering(sign));
    Expr test = new Expr.Call(order, List.of(new Expr.Context(), bound));
    Condition check = planner.conditions().check(test, base, shape);
    XmlLeaf leaf = planner.leaf();
    Set<Name> names = ValueConditions.names(planner, shape);
    if (leaf == null || names == null) {
      return check;
    }
    double budget = ValueConditions.READ_COST * base.size() / Math.max(1, names.size());
    List<NodeOp> sure = new ArrayList<>();
    List<NodeOp> unsure = new ArrayList<>();
    for (Name name : names) {
      byte[] last = new byte[1 + Long.BYTES];
      Arrays.fill(last, (byte) 0xFF);
      NodeOp whole =
          TermRange.of(
              planner.workspace(),
              () -> "value " + name + " " + sign.keyword() + " " + ExprPrinter.print(bound),
              leaf.terms(),
              term(name, lowest()),
              term(name, highest()),
              budget);
      NodeOp hashed =
          TermRange.of(
              planner.workspace(),
              () -> "the long values of " + name,
              leaf.terms(),
              term(name, new BytesRef(last, 0, 1)),
              term(name, new BytesRef(last)),
              budget);
      if (whole == null || hashed == null || (sign == Comparison.LT && bound.value().isEmpty())) {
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

  private BytesRef lowest() {
    return switch (sign) {
      case GE -> new BytesRef(bound.value());
      case GT -> new BytesRef(bound.value() + '\0');
      default -> new BytesRef();
    };
  }

  private BytesRef highest() {
    BytesRefBuilder highest = new BytesRefBuilder();
    highest.copyChars(sign == Comparison.LT || sign == Comparison.LE ? bound.value() : "");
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
