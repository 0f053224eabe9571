package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.sets.Buffers;
import dev.xmlpath.internal.sets.Marks;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.sets.QueryMemory;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/** What the operators of one plan share: the document, XPath's focus, buffers, budget and clock. */
public final class Workspace {
  private static final int WORK_BETWEEN_POLLS = 1 << 14;
  private static final int WORK_OF_BEGIN = 16;

  private final OpenDocument document;
  private final int docCount;
  private final @Nullable QueryTimeout timeout;
  private final QueryMemory memory;
  private final NodeOp anyNodes = new ContextNode(this, 1);
  private final Map<String, Object> variables = new HashMap<>();
  private @Nullable Buffers buffers;
  private @Nullable NamespaceNodes namespaces;
  private int epoch;
  private int credit;
  private int node;
  private int position;
  private int size;
  private int notedNode;
  private int notedEnd;

  public Workspace(
      OpenDocument document, int docCount, @Nullable QueryTimeout timeout, long maxMemory) {
    this.document = document;
    this.docCount = docCount;
    this.timeout = timeout;
    this.memory = new QueryMemory(maxMemory);
  }

  /**
   * Starts an evaluation. Operators run only inside one, and only the evaluator starts and ends it.
   */
  public void begin(int doc, int contextNode) {
    assert buffers == null : "evaluations do not nest";
    if (doc != document.doc()) {
      epoch++;
      document.moveTo(doc);
      if (namespaces != null) {
        namespaces.clear();
      }
    }
    buffers = Buffers.borrow(memory);
    memory.start();
    focus(contextNode, 1, 1);
    notedNode = -1;
    work(WORK_OF_BEGIN);
  }

  /** Ends the evaluation, also one that failed. */
  public void end(boolean succeeded) {
    if (buffers != null) {
      memory.stop();
      buffers.giveBack(succeeded);
    }
    if (!succeeded) {
      epoch++;
    }
    buffers = null;
  }

  /** Changes with the document and the variables. What depends on either is kept under it. */
  public int epoch() {
    return epoch;
  }

  /** Takes a {@code BytesRef}, a {@code Double} or a {@code Boolean}. */
  public void bind(String name, Object value) {
    assert buffers == null : "variables are bound between evaluations";
    variables.put(name, value);
    epoch++;
  }

  /** The value that was last bound to a name. */
  public Object variable(String name) {
    Object value = variables.get(name);
    if (value == null) {
      throw new IllegalStateException("the variable $" + name + " is not bound");
    }
    return value;
  }

  public OpenDocument document() {
    return document;
  }

  public int doc() {
    assert buffers != null : "operators run only inside an evaluation";
    return document.doc();
  }

  /** The number of documents that estimates are spread over. */
  public int docCount() {
    return docCount;
  }

  public TreeReader tree() throws IOException {
    return document.tree();
  }

  public NamespaceNodes namespaces() {
    if (namespaces == null) {
      namespaces = new NamespaceNodes(document);
    }
    return namespaces;
  }

  /** Stands for nodes of unknown origin, whose ends and parents must be read from the tree. */
  public NodeOp anyNodes() {
    return anyNodes;
  }

  /** Lends an empty set until {@link #release}. */
  public NodeSet take() {
    return Objects.requireNonNull(buffers).take();
  }

  public void release(NodeSet set) {
    Objects.requireNonNull(buffers).release(set);
  }

  /** Makes a set of a list of nodes. */
  public void sortDistinct(NodeSet list) {
    marks().sortDistinct(list);
  }

  Marks marks() {
    return Objects.requireNonNull(buffers).marks;
  }

  /**
   * Accounts for work, in units of about one node, and looks at the clock now and then.
   *
   * @throws XPathTimeoutException if time is up: ending quietly would read as "no match"
   */
  public void work(int amount) {
    credit -= amount;
    if (credit < 0) {
      credit = WORK_BETWEEN_POLLS;
      if (timeout != null && timeout.shouldExit()) {
        throw new XPathTimeoutException();
      }
    }
  }

  /**
   * Accounts for memory that the plan is about to keep, or with a negative number for what it lets
   * go. A {@link NodeSet} and a {@code ChargedBytes} account for themselves.
   *
   * @throws dev.xmlpath.xpath.XPathException if the query is over its budget
   */
  public void charge(long bytes) {
    memory.keep(bytes);
  }

  /** Whether the budget has room for a short cut, which must never get a query refused. */
  public boolean canSpare(long bytes) {
    return memory.canSpare(bytes);
  }

  /** All that has been charged, so that a caller can give back what a part of the plan took. */
  public long charged() {
    return memory.kept();
  }

  /** Takes a step of planning that may need much memory. Meanwhile the query counts as running. */
  public <T> T planning(IOSupplier<T> step) throws IOException {
    try {
      memory.start();
      return step.get();
    } finally {
      memory.stop();
    }
  }

  /** The context node. */
  public int node() {
    return node;
  }

  public int position() {
    return position;
  }

  public int size() {
    return size;
  }

  /** Evaluates a predicate under a focus of its own. */
  public boolean holds(BooleanExpr predicate, int node, int position, int size) throws IOException {
    int outerNode = this.node;
    int outerPosition = this.position;
    int outerSize = this.size;
    work(4);
    focus(node, position, size);
    boolean result = predicate.test();
    focus(outerNode, outerPosition, outerSize);
    return result;
  }

  /** Remembers the last node of one subtree, for {@link #endOf}. */
  public void noteEnd(int node, int end) {
    notedNode = node;
    notedEnd = end;
  }

  /** The last node of a subtree. */
  public int endOf(int node) throws IOException {
    return node == notedNode ? notedEnd : tree().end(node);
  }

  /** Evaluates a number that depends on no more of the focus than {@code last()}. */
  double numberAt(NumberExpr number, int size) throws IOException {
    int outerSize = this.size;
    this.size = size;
    double result = number.get();
    this.size = outerSize;
    return result;
  }

  /** Sets the context node, position and size. */
  private void focus(int node, int position, int size) {
    this.node = node;
    this.position = position;
    this.size = size;
  }
}
