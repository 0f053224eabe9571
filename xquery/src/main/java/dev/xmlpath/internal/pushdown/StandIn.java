package dev.xmlpath.internal.pushdown;

import java.util.function.Supplier;
import net.sf.saxon.event.Outputter;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.OperandRole;
import net.sf.saxon.expr.UnaryExpression;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.elab.Elaborator;
import net.sf.saxon.expr.elab.PullElaborator;
import net.sf.saxon.expr.elab.PullEvaluator;
import net.sf.saxon.expr.parser.RebindingMap;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.LazySequence;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trace.ExpressionPresenter;
import net.sf.saxon.trans.XPathException;

/**
 * Takes the place of an expression of a compiled program, and gives the same value. The original is
 * its operand, so Saxon still sees its type and the variables that it uses.
 */
public abstract class StandIn extends UnaryExpression {
  protected StandIn(Expression original) {
    super(original);
    if (original.getLocalRetainedStaticContext() != null) {
      setRetainedStaticContextLocally(original.getLocalRetainedStaticContext());
    }
    setLocation(original.getLocation());
  }

  @Override
  protected final OperandRole getOperandRole() {
    return OperandRole.SAME_FOCUS_ACTION;
  }

  @Override
  public final int getImplementationMethod() {
    return EVALUATE_METHOD | ITERATE_METHOD | PROCESS_METHOD;
  }

  @Override
  public final SequenceIterator iterate(XPathContext context) throws XPathException {
    return makeElaborator().elaborateForPull().iterate(context);
  }

  @Override
  public final Item evaluateItem(XPathContext context) throws XPathException {
    return makeElaborator().elaborateForItem().eval(context);
  }

  @Override
  public final void process(Outputter out, XPathContext context) throws XPathException {
    dispatchTailCall(makeElaborator().elaborateForPush().processLeavingTail(out, context));
  }

  @Override
  public Expression copy(RebindingMap rebindings) {
    return getBaseExpression().copy(rebindings);
  }

  @Override
  public void export(ExpressionPresenter out) throws XPathException {
    getBaseExpression().export(out);
  }

  @Override
  public String toString() {
    return getBaseExpression().toString();
  }

  @Override
  public final String toShortString() {
    return getBaseExpression().toShortString();
  }

  /** An elaborator for an expression that is read as a sequence. */
  protected static Elaborator pulling(Supplier<PullEvaluator> evaluator) {
    return new PullElaborator() {
      @Override
      public PullEvaluator elaborateForPull() {
        return evaluator.get();
      }
    };
  }

  static PullEvaluator pull(Expression expression) {
    return expression.makeElaborator().elaborateForPull();
  }

  /** Saxon lets a variable with one reference be read only once, and a stand-in may read twice. */
  static void keepVariables(int[] slots, XPathContext context) throws XPathException {
    for (int slot : slots) {
      if (context.evaluateLocalVariable(slot) instanceof LazySequence once) {
        context.setLocalVariable(slot, once.materialize());
      }
    }
  }
}
