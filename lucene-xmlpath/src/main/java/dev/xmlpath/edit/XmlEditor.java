package dev.xmlpath.edit;

import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.tree.NodePlaces;
import dev.xmlpath.label.Label;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/**
 * Edits a copy of a document. Every node that survives an edit keeps its {@link Label}; the label
 * of a deleted node can be given out again. For one thread.
 *
 * <p>Each call takes effect whole, or throws {@link EditException} and changes nothing. Afterwards
 * no text nodes are adjacent: of those that merge, the first that was there before keeps its label.
 *
 * <p>An edit by label takes logarithmic time, once the siblings of the target and of its ancestors
 * have been listed. {@link #tree} and the methods that take XPath encode the whole document if it
 * has changed, so in a long loop find the labels first and then edit by label.
 */
public final class XmlEditor {
  private Draft draft;

  /** Null while the draft has changes that no tree holds. */
  private @Nullable XmlTree tree;

  /** Starts from a tree, which stays as it is. */
  public XmlEditor(XmlTree tree) {
    this.tree = tree;
    this.draft = new Draft(tree.encoded());
  }

  /**
   * Applies an edit to every node that its paths select, and returns how many that was.
   *
   * @throws dev.xmlpath.xpath.XPathException if a path cannot be evaluated
   */
  public int apply(XmlEdit edit) {
    return edit.apply(this);
  }

  /** Returns the labels of the nodes that a path selects now, in document order. */
  public List<Label> select(String xpath) {
    return select(xpath, XPathContext.DEFAULT);
  }

  /** As {@link #select(String)}, with variables and namespaces. */
  public List<Label> select(String xpath, XPathContext context) {
    NodePlaces places = new NodePlaces(tree().encoded().newReader());
    return Arrays.stream(
            Targets.in(tree(), new CompiledQuery("", EditParser.path(xpath, context), context)))
        .mapToObj(node -> Label.fromBytes(places.label(node)))
        .toList();
  }

  /**
   * Inserts nodes, and returns their labels in the content's order. Text that merged has the label
   * of the node that now holds it.
   */
  public List<Label> insert(Label target, InsertPosition position, XmlContent content) {
    return labels(change(changes -> changes.insert(draft.find(target), position, content)));
  }

  /** Deletes a node with all below it. */
  public void delete(Label target) {
    change(changes -> changes.delete(draft.find(target)));
  }

  /**
   * Puts new nodes in a node's place, and returns their labels as {@link #insert} does. The first
   * takes over the target's label. Attributes replace attributes, and only them.
   */
  public List<Label> replace(Label target, XmlContent content) {
    return labels(change(changes -> changes.replace(draft.find(target), content)));
  }

  /**
   * Sets the value of an attribute, text node, comment or processing instruction, or makes it the
   * only content of an element. Text that becomes empty is deleted.
   */
  public void replaceValue(Label target, String value) {
    change(changes -> changes.replaceValue(draft.find(target), value));
  }

  /** Renames an element, attribute or processing instruction, and declares its namespace. */
  public void rename(Label target, QName name) {
    change(changes -> changes.rename(draft.find(target), name));
  }

  /**
   * Gives every node the label that it would have if the document were loaded now. That makes room
   * where labels have reached {@link Label#MAX_STEP_BITS}, and voids all labels kept elsewhere.
   */
  public void relabel() {
    encode(false);
  }

  /** Returns the document as it is now, with its labels. The editor stays usable. */
  public XmlTree tree() {
    return tree != null ? tree : encode(true);
  }

  private XmlTree encode(boolean keepLabels) {
    tree = new XmlTree(DraftWriter.write(draft, keepLabels));
    draft = new Draft(tree.encoded());
    return tree;
  }

  Draft draft() {
    return draft;
  }

  List<DraftNode> change(Consumer<Transaction> changes) {
    List<DraftNode> inserted = Transaction.run(draft, changes);
    tree = null;
    return inserted;
  }

  private static List<Label> labels(List<DraftNode> nodes) {
    return nodes.stream().map(DraftNode::label).toList();
  }
}
