package dev.xmlpath.internal.pushdown;

import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.NodeTest;
import dev.xmlpath.internal.syntax.Step;
import dev.xmlpath.internal.syntax.TextSelection;
import dev.xmlpath.internal.syntax.XPathParser;
import dev.xmlpath.internal.tree.TreeBuilder;
import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.internal.xdm.Execution;
import dev.xmlpath.internal.xdm.IndexedNode;
import dev.xmlpath.internal.xdm.LeafPlans;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.Atomizer;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.OperandRole;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.expr.parser.RebindingMap;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.trace.ExpressionPresenter;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.ItemType;
import net.sf.saxon.type.Type;
import net.sf.saxon.value.BooleanValue;
import org.jspecify.annotations.Nullable;

/**
 * {@code searched contains text selection}, as one of Saxon's expressions. Inside a path it is
 * mostly handed to the engine with the path; here it tests one item at a time.
 */
public final class ContainsText extends Expression {
  /** What stands before a selection to make it a query. */
  public static final String PREFIX = ". contains text ";

  private final String text;
  private final List<Operand> operands = new ArrayList<>();

  /** The searches of one run for the words that were asked for last. */
  private static final class Searches {
    @Nullable TextSelection selection;
    @Nullable LeafPlans stored;
    @Nullable CompiledQuery loose;
  }

  /**
   * @param text a selection in the engine's grammar, in which {@code $v0} is the first value
   */
  public ContainsText(Expression searched, String text, List<Expression> values) {
    this.text = text;
    operands.add(new Operand(this, searched, OperandRole.ABSORB));
    values.forEach(value -> operands.add(new Operand(this, value, OperandRole.ATOMIC_SEQUENCE)));
    operands.forEach(operand -> adoptChildExpression(operand.getChildExpression()));
  }

  public Expression searched() {
    return operands.get(0).getChildExpression();
  }

  public void setSearched(Expression searched) {
    operands.get(0).setChildExpression(searched);
  }

  List<Expression> values() {
    return operands.stream().skip(1).map(Operand::getChildExpression).toList();
  }

  static TextSelection parse(String text, dev.xmlpath.xpath.XPathContext context) {
    return ((Expr.ContainsText) XPathParser.parse(PREFIX + text, context)).selection();
  }

  /** The selection, given a number or some strings for each value. */
  public TextSelection selection(List<List<Item>> values) {
    var context = dev.xmlpath.xpath.XPathContext.DEFAULT;
    for (int i = 0; i < values.size(); i++) {
      List<String> strings = values.get(i).stream().map(Item::getStringValue).toList();
      context =
          strings.size() == 1
              ? context.withVariable("v" + i, strings.get(0))
              : context.withVariable("v" + i, strings);
    }
    return parse(text, context);
  }

  TextSelection selection(XPathContext context) throws XPathException {
    List<List<Item>> values = new ArrayList<>();
    for (Expression value : values()) {
      List<Item> items = new ArrayList<>();
      SequenceTool.supply(Atomizer.getAtomizingIterator(value.iterate(context), false), items::add);
      values.add(items);
    }
    try {
      return selection(values);
    } catch (dev.xmlpath.xpath.XPathException e) {
      throw new XPathException(e.reason(), "XPTY0004").withLocation(getLocation());
    }
  }

  @Override
  public boolean effectiveBooleanValue(XPathContext context) throws XPathException {
    Execution execution = Execution.of(context);
    Searches searches = execution.state(this, Searches.class, Searches::new);
    SequenceIterator items = searched().iterate(context);
    TextSelection selection =
        searches.selection != null && operands.size() == 1
            ? searches.selection
            : selection(context);
    try {
      for (Item item; (item = items.next()) != null; ) {
        // Reading an item may have run this expression with other words.
        if (!selection.equals(searches.selection)) {
          searches.selection = selection;
          searches.stored = null;
          searches.loose = null;
        }
        if (holds(item, selection, searches, execution)) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean holds(
      Item item, TextSelection selection, Searches searches, Execution execution)
      throws IOException, XPathException {
    Expr search = new Expr.ContainsText(new Expr.Context(), selection);
    if (item instanceof IndexedNode node) {
      if (searches.stored == null) {
        Step self = new Step(Axis.SELF, NodeTest.ANY, List.of(search));
        searches.stored =
            new LeafPlans(execution, new Expr.Path(new Expr.Context(), List.of(self)));
      }
      return !searches.stored.select(node).isEmpty();
    }
    if (searches.loose == null) {
      searches.loose = execution.compile(search).withOptions(execution.options());
    }
    return searches.loose.on(asTree(item)).matches(0);
  }

  /** Any other item as a document, so that its tags part words as those of a stored one do. */
  private static TreeBytes asTree(Item item) throws XPathException {
    TreeBuilder tree = new TreeBuilder();
    tree.startElement("", "", "item");
    if (item instanceof NodeInfo node) {
      append(node, tree);
    } else {
      tree.text(item.atomize().getStringValue());
    }
    tree.endElement();
    return tree.finish();
  }

  private static void append(NodeInfo node, TreeBuilder tree) {
    boolean element = node.getNodeKind() == Type.ELEMENT;
    if (!element && node.getNodeKind() != Type.DOCUMENT) {
      tree.text(node.getStringValue());
      return;
    }
    if (element) {
      tree.startElement(node.getPrefix(), node.getURI(), node.getLocalPart());
      for (AttributeInfo attribute : node.attributes()) {
        NodeName name = attribute.getNodeName();
        tree.attribute(
            name.getPrefix(), name.getURI(), name.getLocalPart(), attribute.getValue(), false);
      }
    }
    for (NodeInfo child : node.children()) {
      if (child.getNodeKind() == Type.ELEMENT || child.getNodeKind() == Type.TEXT) {
        append(child, tree);
      }
    }
    if (element) {
      tree.endElement();
    }
  }

  @Override
  public Item evaluateItem(XPathContext context) throws XPathException {
    return BooleanValue.get(effectiveBooleanValue(context));
  }

  @Override
  public Iterable<Operand> operands() {
    return operands;
  }

  @Override
  public int getImplementationMethod() {
    return EVALUATE_METHOD;
  }

  /** The index is not there while Saxon compiles, even if all operands are. */
  @Override
  public int getIntrinsicDependencies() {
    return StaticProperty.DEPENDS_ON_RUNTIME_ENVIRONMENT;
  }

  @Override
  public ItemType getItemType() {
    return BuiltInAtomicType.BOOLEAN;
  }

  @Override
  protected int computeCardinality() {
    return StaticProperty.EXACTLY_ONE;
  }

  @Override
  public Expression copy(RebindingMap rebindings) {
    List<Expression> values = values().stream().map(value -> value.copy(rebindings)).toList();
    Expression copy = new ContainsText(searched().copy(rebindings), text, values);
    ExpressionTool.copyLocationInfo(this, copy);
    return copy;
  }

  @Override
  public void export(ExpressionPresenter out) throws XPathException {
    throw new XPathException("a query with 'contains text' cannot be exported");
  }

  @Override
  public String toString() {
    return searched() + " contains text " + text;
  }
}
