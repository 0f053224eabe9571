package dev.xmlpath.internal.saxon;

import dev.xmlpath.internal.xdm.IndexedNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import net.sf.saxon.event.Outputter;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.flwor.Clause;
import net.sf.saxon.expr.flwor.FLWORExpression;
import net.sf.saxon.expr.flwor.FlworTuple;
import net.sf.saxon.expr.flwor.GroupByClause;
import net.sf.saxon.expr.flwor.LocalVariableBinding;
import net.sf.saxon.expr.flwor.OperandProcessor;
import net.sf.saxon.expr.flwor.TupleExpression;
import net.sf.saxon.expr.flwor.TuplePull;
import net.sf.saxon.expr.flwor.TuplePush;
import net.sf.saxon.expr.parser.RebindingMap;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.trace.ExpressionPresenter;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.SequenceExtent;
import org.jspecify.annotations.Nullable;

/**
 * A {@code group by} that adds each tuple's items to its group at once. Saxon's own keeps every
 * tuple with its keys until the input ends, which takes several times the memory.
 */
final class LeanGroupBy extends Clause {
  private final GroupByClause original;

  private LeanGroupBy(GroupByClause original) {
    this.original = original;
    setLocation(original.getLocation());
    setPackageData(original.getPackageData());
  }

  /** Replaces the clauses of a compiled expression. */
  static void install(Expression expression) {
    if (expression instanceof FLWORExpression flwor) {
      flwor
          .getClauseList()
          .replaceAll(
              clause -> clause instanceof GroupByClause group ? new LeanGroupBy(group) : clause);
    }
    expression.operands().forEach(operand -> install(operand.getChildExpression()));
  }

  /** The keys of a group's first tuple, and for each other variable the items of all. */
  private record Group(FlworTuple<AtomicValue> keys, List<List<Item>> items) {}

  /** The groups of one evaluation. */
  private final class Groups {
    private final Map<GroupByClause.TupleComparisonKey, Group> byKey = new HashMap<>();
    private final TupleExpression retained = original.getRetainedTupleExpression();

    void add(XPathContext context) throws XPathException {
      FlworTuple<AtomicValue> keys =
          original.getGroupingTupleExpression().evaluateItemAllAtomic(context);
      GroupByClause.TupleComparisonKey key = original.getComparisonKey(keys, context);
      Group group = byKey.get(key);
      if (group == null) {
        // With put, as Saxon does, the groups come out in Saxon's order.
        group = newGroup(keys);
        byKey.put(key, group);
      }
      for (int i = 0; i < group.items.size(); i++) {
        Sequence value = retained.getSlot(i).evaluateVariable(context);
        if (value instanceof IndexedNode node) {
          group.items.get(i).add(node);
        } else {
          SequenceTool.supply(value.iterate(), group.items.get(i)::add);
        }
      }
    }

    private Group newGroup(FlworTuple<AtomicValue> keys) {
      List<List<Item>> items = new ArrayList<>(retained.getSize());
      while (items.size() < retained.getSize()) {
        items.add(new ArrayList<>(1));
      }
      return new Group(keys, items);
    }
  }

  private void bind(Group group, XPathContext context) throws XPathException {
    LocalVariableBinding[] variables = original.getRangeVariables();
    AtomicValue[] keys = group.keys.getValues();
    for (int i = 0; i < variables.length; i++) {
      context.setLocalVariable(
          variables[i].getLocalSlotNumber(),
          i < keys.length
              ? SequenceTool.itemOrEmpty(keys[i])
              : new SequenceExtent.Of<>(group.items.get(i - keys.length)));
    }
  }

  @Override
  public TuplePull getPullStream(TuplePull input, XPathContext outer) {
    return new TuplePull() {
      private @Nullable Iterator<Group> left;

      @Override
      public boolean nextTuple(XPathContext context) throws XPathException {
        if (left == null) {
          Groups groups = new Groups();
          while (input.nextTuple(context)) {
            groups.add(context);
          }
          left = groups.byKey.values().iterator();
        }
        boolean more = left.hasNext();
        if (more) {
          bind(left.next(), context);
        }
        return more;
      }

      @Override
      public void close() {
        input.close();
      }
    };
  }

  @Override
  public TuplePush getPushStream(TuplePush output, Outputter out, XPathContext context) {
    Groups groups = new Groups();
    return new TuplePush(out) {
      @Override
      public void processTuple(XPathContext tuple) throws XPathException {
        groups.add(tuple);
      }

      @Override
      public void close() throws XPathException {
        for (Group group : groups.byKey.values()) {
          bind(group, context);
          output.processTuple(context);
        }
        output.close();
      }
    };
  }

  @Override
  public Clause copy(FLWORExpression flwor, RebindingMap rebindings) {
    return new LeanGroupBy(original.copy(flwor, rebindings));
  }

  @Override
  public void processOperands(OperandProcessor processor) throws XPathException {
    original.processOperands(processor);
  }

  @Override
  public LocalVariableBinding[] getRangeVariables() {
    return original.getRangeVariables();
  }

  @Override
  public ClauseName getClauseKey() {
    return original.getClauseKey();
  }

  @Override
  public void explain(ExpressionPresenter out) {
    original.explain(out);
  }

  @Override
  public String toString() {
    return original.toString();
  }
}
