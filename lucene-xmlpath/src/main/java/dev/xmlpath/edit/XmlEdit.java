package dev.xmlpath.edit;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.lucene.index.QueryTimeout;

/**
 * A parsed edit in the syntax of XQuery Update. Immutable and thread-safe.
 *
 * <pre>
 * Edit      = Statement ("," Statement)*
 * Statement = "insert node" Content Position XPath
 *           | "delete node" XPath
 *           | "replace node" XPath "with" Content
 *           | "replace value of node" XPath "with" XPath
 *           | "rename node" XPath "as" (String | Variable)
 *           | ("for" Binding ("," Binding)* ("where" XPath)?)+ "return" (Statement | "(" Edit ")")
 * Binding   = Variable "in" XPath
 * Position  = "before" | "after" | "into" | "as first into" | "as last into"
 * Content   = Item | "(" (Item ("," Item)*)? ")"
 * Item      = XML | "attribute" Name "{" XPath? "}" | "text" "{" XPath? "}" | XPath
 * </pre>
 *
 * <p>{@code nodes} may stand for {@code node}. Unlike in XQuery, a statement applies to every node
 * that its path selects, and XML is taken as written: braces are characters and whitespace is kept.
 *
 * <p>All paths and values are evaluated before anything changes, with the document node as context,
 * so the statements of one edit do not see each other. For a value or a name that depends on each
 * node, use {@code for}: its variable holds one node after another.
 */
public final class XmlEdit {

  /** Takes the documents that an edit changes, to put them into an index again. */
  @FunctionalInterface
  public interface Rewriter {
    /** Takes the new tree of the document with this id in the searcher. */
    void rewrite(int doc, XmlTree edited) throws IOException;

    /** Names a document in the message of a refusal. */
    default String name(int doc) throws IOException {
      return "document " + doc;
    }
  }

  private static final int[] NO_NODES = {};

  private final String text;
  private final EditParser.Parsed parsed;
  private final CompiledQuery settings;

  private XmlEdit(String text, EditParser.Parsed parsed, CompiledQuery settings) {
    this.text = text;
    this.parsed = parsed;
    this.settings = settings;
  }

  /**
   * Parses an edit.
   *
   * @throws dev.xmlpath.xpath.XPathException if it is wrong; the message shows where
   */
  public static XmlEdit parse(String text) {
    return parse(text, XPathContext.DEFAULT);
  }

  /**
   * Parses an edit with variables and namespaces. The namespaces also hold for new names and for
   * the XML in the edit. A variable's value is text, never markup.
   */
  public static XmlEdit parse(String text, XPathContext context) {
    return new XmlEdit(text, EditParser.parse(text, context), Targets.settings(context));
  }

  /**
   * Returns advice, for people, on what may not do what was meant: a value that depends on its
   * context, which is the document and not the target.
   */
  public List<String> warnings() {
    return parsed.warnings();
  }

  /** Returns this edit with the options by which {@code contains text} finds words. */
  public XmlEdit withOptions(XmlOptions options) {
    return new XmlEdit(text, parsed, settings.withOptions(options));
  }

  /**
   * Returns this edit with a clock that stops its paths with an {@link
   * dev.xmlpath.xpath.XPathTimeoutException}.
   */
  public XmlEdit withTimeout(QueryTimeout timeout) {
    return new XmlEdit(text, parsed, settings.withTimeouts(List.of(timeout)));
  }

  /**
   * Finds the targets in an index, and hands each document that has one to the rewriter, edited.
   * This method writes nothing. For the edit to be all or nothing, commit only after it returns.
   *
   * @throws EditException if a document refuses the edit, perhaps after others were handed over
   */
  public EditResult apply(XmlSearcher searcher, String field, Rewriter rewriter)
      throws IOException {
    List<Map<Integer, int[]>> targets = new ArrayList<>();
    SortedSet<Integer> docs = new TreeSet<>();
    for (Statement statement : parsed.statements()) {
      Map<Integer, int[]> found =
          Targets.in(searcher, settings.withField(field).withExpr(statement.target()));
      targets.add(found);
      docs.addAll(found.keySet());
    }
    long nodes = 0;
    int changed = 0;
    for (int doc : docs) {
      XmlEditor editor = new XmlEditor(searcher.tree(field, doc));
      int count;
      try {
        count =
            apply(
                editor, targets.stream().map(found -> found.getOrDefault(doc, NO_NODES)).toList());
      } catch (EditException e) {
        throw new EditException(rewriter.name(doc), e);
      }
      if (count > 0) { // A loop may find nothing to do.
        rewriter.rewrite(doc, editor.tree());
        nodes += count;
        changed++;
      }
    }
    return new EditResult(nodes, changed);
  }

  int apply(XmlEditor editor) {
    XmlTree tree = editor.tree();
    return apply(
        editor,
        parsed.statements().stream()
            .map(each -> Targets.in(tree, settings.withExpr(each.target())))
            .toList());
  }

  /** Takes each statement's targets as node numbers, and returns how many nodes are changed. */
  private int apply(XmlEditor editor, List<int[]> targets) {
    if (targets.stream().allMatch(nodes -> nodes.length == 0)) {
      return 0;
    }
    XmlTree tree = editor.tree();
    PendingUpdates updates = new PendingUpdates(editor.draft(), tree, settings);
    int count = 0;
    for (int i = 0; i < targets.size(); i++) {
      count += updates.add(parsed.statements().get(i), targets.get(i));
    }
    if (count > 0) {
      editor.change(updates::apply);
    }
    return count;
  }

  /** Returns the text that was parsed. */
  @Override
  public String toString() {
    return text;
  }
}
