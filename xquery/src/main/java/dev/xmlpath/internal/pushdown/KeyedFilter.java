package dev.xmlpath.internal.pushdown;

import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.xdm.Execution;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import net.sf.saxon.expr.ComparisonExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.FilterExpression;
import net.sf.saxon.expr.GeneralComparison;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.ValueComparison;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.elab.Elaborator;
import net.sf.saxon.expr.elab.PullEvaluator;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.iter.EmptyIterator;
import org.jspecify.annotations.Nullable;

/**
 * {@code sequence[key = probe]}, where the key depends on the item and the probe does not. When it
 * is evaluated a second time on the same sequence, the keys are computed once and kept in a {@link
 * KeyTable}. That makes a join linear.
 */
final class KeyedFilter extends StandIn {
  private final int id;
  private final FilterExpression filter;
  private final ComparisonExpression comparison;
  private final boolean keyIsLeft;

  /** The variables of the sequence and the key. A table is good while they keep their values. */
  private final int[] slots;

  private final int[] probeSlots;

  /** What one run keeps. */
  private static final class Memory {
    Sequence @Nullable [] variables;
    @Nullable KeyTable table;
    boolean failed;
  }

  private KeyedFilter(int id, FilterExpression filter, boolean keyIsLeft) {
    super(filter);
    this.id = id;
    this.filter = filter;
    this.comparison = (ComparisonExpression) filter.getFilter();
    this.keyIsLeft = keyIsLeft;
    int[] ofSequence =
        IndexPath.constant(filter.getBase()) == null ? filter.getBase().getSlotsUsed() : new int[0];
    slots =
        IntStream.concat(IntStream.of(ofSequence), IntStream.of(key().getSlotsUsed()))
            .distinct()
            .toArray();
    probeSlots = probe().getSlotsUsed();
  }

  /** Returns null for a filter of another form. */
  static @Nullable KeyedFilter of(int id, FilterExpression filter) {
    Expression base = filter.getBase();
    Expression predicate = filter.getFilter();
    if (!(predicate instanceof GeneralComparison || predicate instanceof ValueComparison)
        || PathTranslator.isPositional(filter)
        || ExpressionTool.dependsOnFocus(base)
        || !base.hasSpecialProperty(StaticProperty.NO_NODES_NEWLY_CREATED)
        || filter.hasSpecialProperty(StaticProperty.HAS_SIDE_EFFECTS)
        || !Comparisons.usesCodepoints(predicate)) {
      return null;
    }
    ComparisonExpression comparison = (ComparisonExpression) predicate;
    boolean keyIsLeft = ExpressionTool.dependsOnFocus(comparison.getLhsExpression());
    Expression probe = keyIsLeft ? comparison.getRhsExpression() : comparison.getLhsExpression();
    Comparison operator = Comparisons.operator(comparison);
    return operator == null
            || operator == Comparison.NE
            || Comparisons.holdsWhenEmpty(comparison)
            || ExpressionTool.dependsOnFocus(probe)
            || probe.getSlotsUsed().length == 0
        ? null
        : new KeyedFilter(id, filter, keyIsLeft);
  }

  Expression sequence() {
    return filter.getBase();
  }

  /** Whether the sequence and the key are the same throughout a run. */
  boolean isConstant() {
    return slots.length == 0;
  }

  private Expression key() {
    return keyIsLeft ? comparison.getLhsExpression() : comparison.getRhsExpression();
  }

  private Expression probe() {
    return keyIsLeft ? comparison.getRhsExpression() : comparison.getLhsExpression();
  }

  private Comparison operator() {
    Comparison operator = Objects.requireNonNull(Comparisons.operator(comparison));
    return keyIsLeft ? operator : operator.flipped();
  }

  @Override
  public Elaborator getElaborator() {
    return pulling(
        () -> {
          PullEvaluator original = pull(filter);
          IndexPath constant = IndexPath.constant(sequence());
          PullEvaluator sequence = pull(constant == null ? sequence() : constant);
          PullEvaluator key = pull(key());
          PullEvaluator probe = pull(probe());
          Comparison operator = operator();
          return context -> {
            KeyTable table = table(context, sequence, key);
            if (table == null) {
              return original.iterate(context);
            }
            keepVariables(probeSlots, context);
            SequenceIterator found =
                table.isEmpty()
                    ? EmptyIterator.INSTANCE
                    : table.find(operator, probe.iterate(context));
            return found == null ? original.iterate(context) : found;
          };
        });
  }

  @SuppressWarnings("ReferenceEquality") // Comparing the values would cost as much as the filter.
  private @Nullable KeyTable table(XPathContext context, PullEvaluator sequence, PullEvaluator key)
      throws XPathException {
    keepVariables(slots, context);
    Execution execution = Execution.of(context);
    Memory memory = execution.state(this, Memory.class, Memory::new);
    Sequence[] known = memory.variables;
    boolean same = known != null;
    for (int i = 0; known != null && same && i < slots.length; i++) {
      same = known[i] == context.evaluateLocalVariable(slots[i]);
    }
    if (same && (memory.table != null || memory.failed)) {
      return memory.table;
    }
    Sequence[] variables = new Sequence[slots.length];
    Arrays.setAll(variables, i -> context.evaluateLocalVariable(slots[i]));
    KeyTable table =
        same
            ? KeyTable.of(
                sequence.iterate(context), key, comparison instanceof GeneralComparison, context)
            : null;
    memory.variables = variables;
    memory.table = table;
    memory.failed = same && table == null;
    return table;
  }

  String describe() {
    return "a table of "
        + sequence()
        + "\n  by "
        + key()
        + "\n  looked up for "
        + operator().symbol()
        + " "
        + probe()
        + "\n";
  }

  @Override
  public String toString() {
    return "join#" + id;
  }
}
