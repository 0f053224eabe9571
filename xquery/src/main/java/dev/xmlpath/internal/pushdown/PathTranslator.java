package dev.xmlpath.internal.pushdown;

import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.internal.syntax.NodeTest;
import dev.xmlpath.internal.syntax.Step;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import net.sf.saxon.expr.AxisExpression;
import net.sf.saxon.expr.ContextItemExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.FilterExpression;
import net.sf.saxon.expr.FirstItemExpression;
import net.sf.saxon.expr.FunctionCall;
import net.sf.saxon.expr.HomogeneityChecker;
import net.sf.saxon.expr.ItemChecker;
import net.sf.saxon.expr.LastItemExpression;
import net.sf.saxon.expr.Literal;
import net.sf.saxon.expr.RootExpression;
import net.sf.saxon.expr.SlashExpression;
import net.sf.saxon.expr.SubscriptExpression;
import net.sf.saxon.expr.SystemFunctionCall;
import net.sf.saxon.expr.UnaryExpression;
import net.sf.saxon.expr.VariableReference;
import net.sf.saxon.expr.parser.OperatorSymbol;
import net.sf.saxon.expr.sort.DocumentSorter;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.pattern.CombinedNodeTest;
import net.sf.saxon.pattern.MultipleNodeKindTest;
import net.sf.saxon.pattern.nodetest.NodePredicate;
import net.sf.saxon.pattern.qname.AnyQNameTest;
import net.sf.saxon.pattern.qname.LocalQNameTest;
import net.sf.saxon.pattern.qname.NamespaceQNameTest;
import net.sf.saxon.pattern.qname.QNameTest;
import net.sf.saxon.pattern.qname.SpecificQNameTest;
import net.sf.saxon.type.ItemType;
import net.sf.saxon.type.Type;
import net.sf.saxon.type.UType;
import net.sf.saxon.type.gnode.AnyGNodeType;
import net.sf.saxon.type.gnode.AnyXNodeType;
import net.sf.saxon.type.gnode.NamedXNodeType;
import net.sf.saxon.type.gnode.NodeKindType;
import net.sf.saxon.value.Int64Value;
import org.jspecify.annotations.Nullable;

/**
 * Translates Saxon's paths into the engine's, as sets of nodes: order and duplicates are the
 * caller's concern. Each method returns null for what it cannot translate.
 */
final class PathTranslator {
  private static final Map<Integer, Axis> AXES =
      Map.ofEntries(
          Map.entry(AxisInfo.CHILD, Axis.CHILD),
          Map.entry(AxisInfo.DESCENDANT, Axis.DESCENDANT),
          Map.entry(AxisInfo.DESCENDANT_OR_SELF, Axis.DESCENDANT_OR_SELF),
          Map.entry(AxisInfo.SELF, Axis.SELF),
          Map.entry(AxisInfo.PARENT, Axis.PARENT),
          Map.entry(AxisInfo.ANCESTOR, Axis.ANCESTOR),
          Map.entry(AxisInfo.ANCESTOR_OR_SELF, Axis.ANCESTOR_OR_SELF),
          Map.entry(AxisInfo.FOLLOWING_SIBLING, Axis.FOLLOWING_SIBLING),
          Map.entry(AxisInfo.PRECEDING_SIBLING, Axis.PRECEDING_SIBLING),
          Map.entry(AxisInfo.FOLLOWING, Axis.FOLLOWING),
          Map.entry(AxisInfo.PRECEDING, Axis.PRECEDING),
          Map.entry(AxisInfo.ATTRIBUTE, Axis.ATTRIBUTE));

  private static final Map<Short, NodeTest.Kind> KINDS =
      Map.of(
          Type.ELEMENT, NodeTest.Kind.ELEMENT,
          Type.ATTRIBUTE, NodeTest.Kind.ATTRIBUTE,
          Type.TEXT, NodeTest.Kind.TEXT,
          Type.COMMENT, NodeTest.Kind.COMMENT,
          Type.PROCESSING_INSTRUCTION, NodeTest.Kind.INSTRUCTION);

  private final LateValues late;

  PathTranslator(LateValues late) {
    this.late = late;
  }

  /** The local name of a built-in function that an expression calls, or "". */
  static String functionName(Expression expression) {
    return expression instanceof SystemFunctionCall call
            && call.getFunctionName().hasURI(NamespaceUri.FN)
        ? call.getFunctionName().getLocalPart()
        : "";
  }

  static Expression argument(Expression call, int index) {
    return ((FunctionCall) call).getArg(index);
  }

  static boolean isPositional(FilterExpression filter) {
    return filter.isPositional(filter.getConfiguration().getTypeHierarchy());
  }

  @Nullable Chain chain(Expression path) {
    if (path instanceof DocumentSorter
        || path instanceof HomogeneityChecker
        || (path instanceof ItemChecker checker && isAnyNode(checker.getRequiredType()))) {
      return chain(((UnaryExpression) path).getBaseExpression());
    } else if (path instanceof ContextItemExpression) {
      return Chain.CONTEXT;
    } else if (path instanceof AxisExpression axis) {
      return step(axis);
    } else if (path instanceof SlashExpression slash) {
      Chain first = chain(slash.getStart());
      Chain second = first == null ? null : chain(slash.getStep());
      return first == null || second == null || second.start() != null ? null : first.then(second);
    } else if (path instanceof FilterExpression filter) {
      Chain base = isPositional(filter) ? null : chain(filter.getBase());
      return base == null ? null : where(base, filter.getFilter());
    } else if (path instanceof FirstItemExpression first) {
      return positioned(first.getBaseExpression(), new Expr.NumberLiteral(1));
    } else if (path instanceof LastItemExpression last) {
      return positioned(last.getBaseExpression(), new Expr.Call(Function.LAST, List.of()));
    } else if (path instanceof SubscriptExpression nth && integer(nth.getSubscript()) > 0) {
      return positioned(
          nth.getBaseExpression(), new Expr.NumberLiteral(integer(nth.getSubscript())));
    } else if (IndexPath.constant(path) != null) {
      return Objects.requireNonNull(IndexPath.constant(path)).chain();
    } else if (path instanceof VariableReference || path instanceof RootExpression) {
      return new Chain(path, List.of(), true);
    }
    return switch (functionName(path)) {
      case "collection", "doc", "root" -> new Chain(path, List.of(), true);
      case "reverse" -> chain(argument(path, 0));
      case "subsequence" -> firstFew((FunctionCall) path);
      default -> null;
    };
  }

  /** Narrows a path by as much of a predicate as can be translated. */
  Chain where(Chain base, Expression predicate) {
    PredicateTranslator.Test test = new PredicateTranslator(this, late, null).test(predicate);
    return test == null ? base.loosened() : base.where(test.expr(), test.exact());
  }

  private static boolean isAnyNode(ItemType type) {
    return type instanceof AnyXNodeType || type instanceof AnyGNodeType;
  }

  private static long integer(Expression expression) {
    return expression instanceof Literal literal
            && literal.getGroundedValue() instanceof Int64Value number
        ? number.longValue()
        : -1;
  }

  private @Nullable Chain firstFew(FunctionCall call) {
    if (call.getArity() != 3 || integer(call.getArg(1)) != 1 || integer(call.getArg(2)) < 0) {
      return null;
    }
    return positioned(
        call.getArg(0),
        new Expr.Compare(
            new Expr.Call(Function.POSITION, List.of()),
            Comparison.LE,
            new Expr.NumberLiteral(integer(call.getArg(2)))));
  }

  /** Only on a bare step do Saxon's positions count as those of a step's predicate. */
  private @Nullable Chain positioned(Expression list, Expr position) {
    Expression bare = list;
    while (bare instanceof FilterExpression filter) {
      bare = filter.getBase();
    }
    Chain step = bare instanceof AxisExpression ? chain(list) : null;
    return step == null || !step.exact() ? null : step.where(position, true);
  }

  private static @Nullable Chain step(AxisExpression step) {
    Axis axis = AXES.get(step.getAxis());
    var test = step.getNodeTest();
    if (axis == null) {
      return null;
    } else if (test == null
        || (test instanceof ItemType type && isAnyNode(type))
        || (axis == Axis.PARENT && isAnyParent(test))) {
      return step(axis, NodeTest.ANY);
    } else if (test instanceof CombinedNodeTest either
        && either.getOperator() == OperatorSymbol.UNION) {
      NodeTest one = nodeTest(either.getOperand(0), axis);
      NodeTest other = nodeTest(either.getOperand(1), axis);
      if (one == null || other == null || axis == Axis.ATTRIBUTE) {
        return null;
      }
      Expr context = new Expr.Context();
      Expr isEither =
          new Expr.Or(
              List.of(step(Axis.SELF, one).from(context), step(Axis.SELF, other).from(context)));
      NodeTest wider =
          one.kind() == other.kind() && one.kind() == NodeTest.Kind.ELEMENT
              ? new NodeTest(one.kind(), null, null)
              : NodeTest.ANY;
      return step(axis, wider).where(isEither, true);
    }
    NodeTest simple = nodeTest(test, axis);
    return simple == null ? null : step(axis, simple);
  }

  private static boolean isAnyParent(NodePredicate test) {
    return test instanceof MultipleNodeKindTest kinds
        && kinds.getUType().subsumes(UType.DOCUMENT.union(UType.ELEMENT));
  }

  static Chain step(Axis axis, NodeTest test) {
    return new Chain(null, List.of(new Step(axis, test, List.of())), true);
  }

  private static @Nullable NodeTest nodeTest(NodePredicate test, Axis axis) {
    int number;
    QNameTest names;
    if (test instanceof NodeKindType kind) {
      number = kind.getNodeKind();
      names = kind.getAllowedNodeNames();
    } else if (test instanceof NamedXNodeType named && named.isFingerprintSufficient()) {
      number = named.getNodeKind();
      names = named.getAllowedNodeNames();
    } else {
      return null;
    }
    NodeTest.Kind kind = KINDS.get((short) number);
    // XPath 1.0 has a test for attributes only on their own axis, and no other there.
    if (kind == null || (kind == NodeTest.Kind.ATTRIBUTE) != (axis == Axis.ATTRIBUTE)) {
      return null;
    } else if (test instanceof NodeKindType || names instanceof AnyQNameTest) {
      return new NodeTest(kind, null, null);
    } else if (names instanceof SpecificQNameTest one) {
      StructuredQName name = one.getStructuredQName();
      String uri = kind == NodeTest.Kind.INSTRUCTION ? null : name.getURI();
      return new NodeTest(kind, uri, name.getLocalPart());
    } else if (names instanceof LocalQNameTest local) {
      return new NodeTest(kind, null, local.getLocalName());
    }
    return names instanceof NamespaceQNameTest uri
        ? new NodeTest(kind, uri.getNamespace().toString(), null)
        : null;
  }
}
