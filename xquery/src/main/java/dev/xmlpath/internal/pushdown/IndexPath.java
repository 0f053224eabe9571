package dev.xmlpath.internal.pushdown;

import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.xdm.CollectionNodes;
import dev.xmlpath.internal.xdm.Execution;
import dev.xmlpath.internal.xdm.IndexedNode;
import dev.xmlpath.internal.xdm.LeafPlans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.LetExpression;
import net.sf.saxon.expr.VariableReference;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.elab.Elaborator;
import net.sf.saxon.expr.elab.ItemElaborator;
import net.sf.saxon.expr.elab.ItemEvaluator;
import net.sf.saxon.expr.elab.PullEvaluator;
import net.sf.saxon.expr.instruct.GlobalParam;
import net.sf.saxon.expr.instruct.GlobalVariable;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.functions.Count;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.iter.SingletonIterator;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.ObjectValue;
import net.sf.saxon.value.StringValue;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** A path that the engine runs. Its nodes come in document order, each once. */
public final class IndexPath extends StandIn {
  /** From a node with fewer than this below it, Saxon's walk beats the engine's look-ups. */
  private static final int WALKED_SUBTREE = 256;

  /** A look-up by value terms costs about as much as putting this many nodes into a table. */
  private static final int NODES_PER_LOOKUP = 8;

  /** Up to this many look-ups, no table is considered. */
  private static final int FEW_LOOKUPS = 16;

  private final int id;
  private final Chain chain;
  private final Expr path;
  private final LateValues late;
  private final int[] slots;
  private final boolean searchesWords;
  private final boolean staysBelow;

  /** The sequence that the original would put into a table, to look the late value up there. */
  private @Nullable IndexPath tabled;

  /** What one run keeps. */
  private static final class Plans {
    @Nullable Expr expr;
    @Nullable LeafPlans leaves;
    long lookups;
    long tableSize = -1;
  }

  IndexPath(int id, Expression original, Chain chain, LateValues late) {
    super(original);
    this.id = id;
    this.chain = chain;
    this.late = late;
    path = chain.from(new Expr.Context());
    late.keepUsedBy(path);
    Expression start = chain.start();
    slots =
        IntStream.concat(
                late.slots(), IntStream.of(start == null ? new int[0] : start.getSlotsUsed()))
            .distinct()
            .toArray();
    searchesWords = searchesWords(path);
    staysBelow =
        chain.steps().stream()
            .noneMatch(step -> step.axis() == Axis.FOLLOWING || step.axis() == Axis.PRECEDING);
  }

  static boolean searchesWords(Expr expr) {
    return expr instanceof Expr.ContainsText
        || Exprs.children(expr).stream().anyMatch(IndexPath::searchesWords);
  }

  static boolean isCollection(@Nullable Expression start) {
    return start != null && PathTranslator.functionName(start).equals("collection");
  }

  /**
   * The path behind an expression or a variable, if it has one value throughout a run. Saxon moves
   * such paths out of loops, away from the predicates that the engine could answer with them.
   */
  static @Nullable IndexPath constant(Expression expression) {
    Expression value = expression;
    if (expression instanceof VariableReference variable) {
      if (variable.getBinding() instanceof LetExpression let) {
        value = let.getSequence();
      } else if (variable.getBinding() instanceof GlobalVariable global
          && !(global instanceof GlobalParam)) {
        value = global.getBody();
      }
    }
    return value instanceof IndexPath path
            && path.chain.exact()
            && path.slots.length == 0
            && path.late.isEmpty()
            && isCollection(path.chain.start())
            && !ExpressionTool.dependsOnFocus(path)
        ? path
        : null;
  }

  Chain chain() {
    return chain;
  }

  boolean hasLateStrings() {
    return !late.strings().isEmpty();
  }

  void mayYieldToTableOf(@Nullable IndexPath sequence) {
    tabled = sequence;
  }

  @Override
  public Elaborator getElaborator() {
    return pulling(
        () -> {
          PullEvaluator original = pull(getBaseExpression());
          PullEvaluator starts = starts();
          Map<String, PullEvaluator> strings = lateStrings();
          return context -> {
            PathRun run = prepare(context, starts, strings);
            return run == null ? original.iterate(context) : run.nodes();
          };
        });
  }

  /** Stands in for a call of {@code count} on this path. It keeps no node and needs no order. */
  Expression counted(Expression call) {
    return new StandIn(call) {
      @Override
      public Elaborator getElaborator() {
        return new ItemElaborator() {
          @Override
          public ItemEvaluator elaborateForItem() {
            PullEvaluator original = pull(IndexPath.this.getBaseExpression());
            PullEvaluator starts = starts();
            Map<String, PullEvaluator> strings = lateStrings();
            return context -> {
              PathRun run = prepare(context, starts, strings);
              return Int64Value.makeIntegerValue(
                  run == null ? Count.count(original.iterate(context)) : run.count());
            };
          }
        };
      }
    };
  }

  private PullEvaluator starts() {
    Expression start = chain.start();
    return start == null
        ? context -> SingletonIterator.makeIterator(context.getContextItem())
        : pull(start);
  }

  private Map<String, PullEvaluator> lateStrings() {
    Map<String, PullEvaluator> strings = new HashMap<>();
    late.strings().forEach((name, operand) -> strings.put(name, pull(operand)));
    return strings;
  }

  /** Returns null to leave this evaluation to Saxon. */
  private @Nullable PathRun prepare(
      XPathContext context, PullEvaluator starts, Map<String, PullEvaluator> strings)
      throws XPathException {
    keepVariables(slots, context);
    SequenceIterator first = starts.iterate(context);
    List<IndexedNode> nodes = first instanceof CollectionNodes ? List.of() : worthwhile(first);
    Map<String, String> values = nodes == null ? null : values(strings, context);
    if (nodes == null || values == null) {
      return null;
    }
    Execution execution = Execution.of(context);
    Plans plans = execution.state(this, Plans.class, Plans::new);
    if (tabled != null && ++plans.lookups > FEW_LOOKUPS) {
      if (plans.tableSize < 0) {
        plans.tableSize = Count.count(tabled.iterate(context));
      }
      if (plans.lookups * NODES_PER_LOOKUP > plans.tableSize) {
        return null;
      }
    }
    Expr expr = late.withWords(path, context);
    if (plans.leaves == null || !expr.equals(plans.expr)) {
      plans.expr = expr;
      plans.leaves = new LeafPlans(execution, expr);
    }
    return first instanceof CollectionNodes documents
        ? PathRun.inDocuments(execution, plans.leaves, values, documents.ranks())
        : PathRun.fromNodes(execution, plans.leaves, values, nodes);
  }

  /** The start nodes, if all are stored and the engine would be quicker than a walk. */
  private @Nullable List<IndexedNode> worthwhile(SequenceIterator starts) {
    List<IndexedNode> nodes = new ArrayList<>(1);
    for (Item item; (item = starts.next()) != null; ) {
      if (!(item instanceof IndexedNode node)) {
        return null;
      }
      // The first node speaks for all, so that a long sequence is not read in vain.
      if (nodes.isEmpty()
          && !searchesWords
          && (staysBelow ? node : node.tree().getRootNode()).size() < WALKED_SUBTREE) {
        return null;
      }
      nodes.add(node);
    }
    return nodes.isEmpty() ? null : nodes;
  }

  /** Returns null unless each late value is one string. */
  private static @Nullable Map<String, String> values(
      Map<String, PullEvaluator> strings, XPathContext context) throws XPathException {
    if (strings.isEmpty()) {
      return Map.of();
    }
    Map<String, String> values = new HashMap<>();
    for (Map.Entry<String, PullEvaluator> string : strings.entrySet()) {
      SequenceIterator items = string.getValue().iterate(context);
      if (!(items.next() instanceof StringValue value) || items.next() != null) {
        return null;
      }
      values.put(string.getKey(), value.getStringValue());
    }
    return values;
  }

  /**
   * A search in whole documents.
   *
   * @param ranks those of the documents; null for all
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Search(Expr expr, int @Nullable [] ranks) {}

  /** An argument for the function that ranks: a {@link Search}, or else the path's nodes. */
  Expression asSearch() {
    IndexPath nodes = this;
    return new StandIn(nodes) {
      @Override
      public Elaborator getElaborator() {
        return pulling(
            () ->
                context -> {
                  Search search = search(context);
                  return search == null
                      ? nodes.iterate(context)
                      : new ObjectValue<>(search).iterate();
                });
      }
    };
  }

  /** Returns null unless the path starts at documents, and its late values are strings. */
  private @Nullable Search search(XPathContext context) throws XPathException {
    keepVariables(slots, context);
    Map<String, String> values = values(lateStrings(), context);
    if (values == null) {
      return null;
    }
    Expr expr =
        LateValues.withStrings(late.withWords(chain.from(new Expr.Root()), context), values);
    SequenceIterator first = starts().iterate(context);
    if (first instanceof CollectionNodes documents) {
      return new Search(expr, documents.ranks());
    }
    IntStream.Builder ranks = IntStream.builder();
    for (Item item; (item = first.next()) != null; ) {
      if (!(item instanceof IndexedNode node) || node.number() != 0) {
        return null;
      }
      ranks.add(node.tree().rank());
    }
    return new Search(expr, ranks.build().sorted().distinct().toArray());
  }

  /** Says what the engine is asked, and how it would answer in the leaf with the most hits. */
  String describe(Execution execution) throws IOException {
    Expression start = chain.start();
    StringBuilder text = new StringBuilder(ExprPrinter.print(path));
    text.append("\n  from ").append(start == null ? "the context item" : start);
    late.strings().forEach((name, value) -> text.append("\n  $" + name + " is " + value));
    text.append(chain.exact() ? "\n" : "\n  only narrows: Saxon tests what is left\n");
    if (start == null || PathTranslator.functionName(start).isEmpty()) {
      return text.toString(); // The plan depends on the nodes that it starts from.
    }
    LeafPlans plans = new LeafPlans(execution, path);
    Evaluator busiest = null;
    for (LeafReaderContext leaf : execution.leaves()) {
      Evaluator evaluator = plans.on(leaf, Map.of());
      if (evaluator != null
          && (busiest == null || evaluator.docEstimate() > busiest.docEstimate())) {
        busiest = evaluator;
      }
    }
    return text + (busiest == null ? "" : busiest.describe().indent(4));
  }

  @Override
  public String toString() {
    return "index#" + id;
  }
}
