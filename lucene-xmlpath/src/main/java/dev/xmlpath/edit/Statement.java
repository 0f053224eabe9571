package dev.xmlpath.edit;

import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.xpath.XPathContext;
import java.util.List;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/** One parsed statement of an {@link XmlEdit}. */
sealed interface Statement {

  /** One member of a sequence of new nodes. */
  sealed interface Item {}

  /** XML written out in the statement. */
  record Literal(XmlContent content) implements Item {}

  /** {@code attribute name {value}} */
  record Attribute(QName name, Expr value) implements Item {}

  /** {@code text {value}} */
  record Text(Expr value) implements Item {}

  /** An expression: its nodes are copied, and any other value becomes text. */
  record Computed(Expr value) implements Item {}

  Expr target();

  record Insert(Expr target, InsertPosition position, List<Item> content) implements Statement {}

  record Delete(Expr target) implements Statement {}

  record Replace(Expr target, List<Item> content) implements Statement {}

  record ReplaceValue(Expr target, Expr value) implements Statement {}

  /** {@code rename node target as name}, with a name that depends on a variable of a loop. */
  record RenameTo(Expr target, Expr name, XPathContext context) implements Statement {}

  /** {@code for $variable in target where condition return body} */
  record For(String variable, Expr target, @Nullable Expr condition, List<Statement> body)
      implements Statement {}

  /** A name without a prefix is in the default namespace only if the target is an element. */
  record Rename(Expr target, QName elementName, QName otherName) implements Statement {}
}
