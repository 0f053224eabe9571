package dev.xmlpath.edit;

import dev.xmlpath.internal.syntax.Expr;
import java.util.List;
import javax.xml.namespace.QName;

/** One parsed statement of an {@link XmlEdit}. */
sealed interface Statement {

  /** An XPath expression, with the text that it was parsed from. */
  record Expression(Expr expr, String text) {}

  /** One member of a sequence of new nodes. */
  sealed interface Item {}

  /** XML written out in the statement. */
  record Literal(XmlContent content) implements Item {}

  /** {@code attribute name {value}} */
  record Attribute(QName name, Expression value) implements Item {}

  /** {@code text {value}} */
  record Text(Expression value) implements Item {}

  /** An expression: its nodes are copied, and any other value becomes text. */
  record Computed(Expression value) implements Item {}

  Expression target();

  record Insert(Expression target, InsertPosition position, List<Item> content)
      implements Statement {}

  record Delete(Expression target) implements Statement {}

  record Replace(Expression target, List<Item> content) implements Statement {}

  record ReplaceValue(Expression target, Expression value) implements Statement {}

  /** A name without a prefix is in the default namespace only if the target is an element. */
  record Rename(Expression target, QName elementName, QName otherName) implements Statement {}
}
