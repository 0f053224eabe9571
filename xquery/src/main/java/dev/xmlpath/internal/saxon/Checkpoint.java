package dev.xmlpath.internal.saxon;

import dev.xmlpath.internal.pushdown.StandIn;
import dev.xmlpath.internal.xdm.Watch;
import net.sf.saxon.expr.ArithmeticExpression;
import net.sf.saxon.expr.AttributeGetter;
import net.sf.saxon.expr.AxisExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.LastPositionFinder;
import net.sf.saxon.expr.Literal;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.PseudoExpression;
import net.sf.saxon.expr.RangeExpression;
import net.sf.saxon.expr.SimpleStepExpression;
import net.sf.saxon.expr.SlashExpression;
import net.sf.saxon.expr.TailCallLoop;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.elab.BooleanEvaluator;
import net.sf.saxon.expr.elab.Elaborator;
import net.sf.saxon.expr.elab.ItemEvaluator;
import net.sf.saxon.expr.elab.PullEvaluator;
import net.sf.saxon.expr.elab.PushEvaluator;
import net.sf.saxon.expr.elab.SequenceEvaluator;
import net.sf.saxon.expr.elab.UnicodeStringEvaluator;
import net.sf.saxon.expr.parser.ContextItemStaticInfo;
import net.sf.saxon.expr.parser.ExpressionVisitor;
import net.sf.saxon.expr.parser.OperatorSymbol;
import net.sf.saxon.expr.parser.RebindingMap;
import net.sf.saxon.functions.Concat31;
import net.sf.saxon.functions.Replace;
import net.sf.saxon.functions.StringJoin;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.value.Int64Value;
import org.jspecify.annotations.Nullable;

/**
 * Counts a step of the run's {@link Watch} whenever an expression is evaluated, or for a range,
 * whenever it gives a number.
 */
public final class Checkpoint extends StandIn {
  /** Up to here a constant range is left to Saxon, which may run through it while it compiles. */
  private static final int SHORT_RANGE = 100;

  private Checkpoint(Expression original) {
    super(original);
  }

  /** Puts checkpoints into the body of a function or template, and at its start. */
  static Expression inBody(Expression body) {
    if (body instanceof TailCallLoop loop) {
      loop.setBaseExpression(inBody(loop.getBaseExpression()));
      return loop;
    }
    Expression checked = inLoops(body);
    return checked instanceof Checkpoint ? checked : new Checkpoint(checked);
  }

  /** Puts checkpoints into all that an expression evaluates repeatedly. */
  static Expression inLoops(Expression expression) {
    if (expression instanceof Checkpoint bound && !bound.isRange()) {
      bound.setBaseExpression(inLoops(bound.getBaseExpression()));
      return bound;
    }
    for (Operand operand : expression.operands()) {
      Expression child = operand.getChildExpression();
      Expression checked = inLoops(child);
      if (!operand.getOperandRole().isConstrainedClass() && !(child instanceof PseudoExpression)) {
        boolean loops =
            operand.isEvaluatedRepeatedly()
                && !(expression instanceof SimpleStepExpression)
                && !(expression instanceof SlashExpression && isDownward(child));
        operand.setChildExpression(
            loops && !(checked instanceof Checkpoint) ? new Checkpoint(checked) : checked);
      }
    }
    return expression instanceof RangeExpression || mayDouble(expression)
        ? new Checkpoint(expression)
        : expression;
  }

  /** A chain of these, forced all at once, builds a huge value with no loop in between. */
  private static boolean mayDouble(Expression expression) {
    return expression.isCallOn(Concat31.class)
        || expression.isCallOn(StringJoin.class)
        || expression.isCallOn(Replace.class)
        || (expression instanceof ArithmeticExpression product
            && product.getOperator() == OperatorSymbol.TIMES
            && !product.getItemType().equals(BuiltInAtomicType.DOUBLE));
  }

  /** Steps to children take no longer than their tree is large, however many follow each other. */
  private static boolean isDownward(Expression step) {
    return step instanceof AttributeGetter
        || (step instanceof AxisExpression axis
            && (axis.getAxis() == AxisInfo.CHILD || axis.getAxis() == AxisInfo.ATTRIBUTE));
  }

  /** Keeps Saxon from taking a range that was just parsed for a constant, unless it is short. */
  static void hideBounds(@Nullable Expression parsed) {
    if (parsed instanceof RangeExpression range
        && !(range.getEndExpression() instanceof Checkpoint)
        && !(isSmall(range.getStartExpression()) && isSmall(range.getEndExpression()))) {
      for (Operand operand : range.operands()) {
        operand.setChildExpression(new Checkpoint(operand.getChildExpression()));
      }
    }
  }

  private static boolean isSmall(Expression bound) {
    return bound instanceof Literal literal
        && literal.getGroundedValue() instanceof Int64Value number
        && number.longValue() >= 0
        && number.longValue() <= SHORT_RANGE;
  }

  private boolean isRange() {
    return getBaseExpression() instanceof RangeExpression;
  }

  @Override
  public Expression typeCheck(ExpressionVisitor visitor, ContextItemStaticInfo focus)
      throws XPathException {
    typeCheckChildren(visitor, focus); // And no more: the inherited method folds constants.
    return this;
  }

  @Override
  public Expression optimize(ExpressionVisitor visitor, ContextItemStaticInfo focus)
      throws XPathException {
    optimizeChildren(visitor, focus);
    return this;
  }

  @Override
  public Expression copy(RebindingMap rebindings) {
    return new Checkpoint(getBaseExpression().copy(rebindings));
  }

  private static XPathContext step(XPathContext context) {
    Watch watch = IndexConfiguration.watchOf(context);
    if (watch != null) {
      watch.step();
    }
    return context;
  }

  private static <T extends @Nullable Object> T stepAfter(T value, XPathContext context) {
    step(context);
    return value;
  }

  @Override
  public Elaborator getElaborator() {
    Elaborator inner = getBaseExpression().makeElaborator();
    if (isRange()) {
      return pulling(
          () -> {
            PullEvaluator range = inner.elaborateForPull();
            return context -> counted(range.iterate(context), IndexConfiguration.watchOf(context));
          });
    }
    return new Elaborator() {
      @Override
      public SequenceEvaluator eagerly() {
        SequenceEvaluator value = inner.eagerly();
        return context -> stepAfter(value.evaluate(step(context)), context);
      }

      @Override
      public PullEvaluator elaborateForPull() {
        PullEvaluator value = inner.elaborateForPull();
        return context -> stepAfter(value.iterate(step(context)), context);
      }

      @Override
      public PushEvaluator elaborateForPush() {
        PushEvaluator value = inner.elaborateForPush();
        return (out, context) -> value.processLeavingTail(out, step(context));
      }

      @Override
      public ItemEvaluator elaborateForItem() {
        ItemEvaluator value = inner.elaborateForItem();
        return context -> stepAfter(value.eval(step(context)), context);
      }

      @Override
      public BooleanEvaluator elaborateForBoolean() {
        BooleanEvaluator value = inner.elaborateForBoolean();
        return context -> value.eval(step(context));
      }

      @Override
      public UnicodeStringEvaluator elaborateForUnicodeString(boolean emptyIfAbsent) {
        UnicodeStringEvaluator value = inner.elaborateForUnicodeString(emptyIfAbsent);
        return context -> stepAfter(value.eval(step(context)), context);
      }
    };
  }

  private static SequenceIterator counted(SequenceIterator items, @Nullable Watch watch) {
    return watch == null ? items : new Counted(items, watch);
  }

  /** Counts a step for each item. */
  record Counted(SequenceIterator items, Watch watch)
      implements SequenceIterator, LastPositionFinder {
    @Override
    public @Nullable Item next() {
      watch.step();
      return items.next();
    }

    @Override
    public boolean supportsGetLength() {
      return SequenceTool.supportsGetLength(items);
    }

    @Override
    public int getLength() {
      return SequenceTool.getLength(items);
    }
  }
}
