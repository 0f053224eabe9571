package dev.xmlpath.internal.engine;

import dev.xmlpath.internal.eval.NodesExpr;
import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.index.XmlDocuments;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.nodes.NamespaceNodes;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.plan.Planned;
import dev.xmlpath.internal.plan.Planner;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Expr;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.IdentityHashMap;
import java.util.Set;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A query planned for one leaf, or for one tree that is in no index. For one thread.
 *
 * <p>It takes documents in any order, though ascending is fastest, and only such as have XML. It
 * alone sends postings back to their start and lends the operators their buffers. Each form of the
 * query (its nodes, its value, its nodes from a context) is planned when first asked for.
 */
public final class Evaluator {
  private final CompiledQuery query;
  private final @Nullable XmlLeaf leaf;
  private final @Nullable XmlDocuments documents;
  private final Workspace workspace;
  private final Planner planner;
  private final NodeSet found = new NodeSet();
  private final IdentityHashMap<CompiledQuery, PerDocument.Source<Set<String>>> strings =
      new IdentityHashMap<>(2);

  // Made once: a lambda for each of a million documents costs as much as a small join.
  private final PerDocument.Source<Boolean> findingOne = this::findOne;
  private final Batch batch = new Batch();

  private @Nullable Planned planned;
  private @Nullable NodeOp relative;
  private PerDocument.@Nullable Source<Object> value;
  private @Nullable OpenDocument hitsDocument;

  /** The operators are right for this document and later ones. */
  private int reached;

  Evaluator(CompiledQuery query, @Nullable XmlLeaf leaf, OpenDocument document) throws IOException {
    this.query = query;
    this.leaf = leaf;
    documents = leaf == null ? null : new XmlDocuments(leaf);
    workspace =
        new Workspace(
            document, leaf == null ? 1 : leaf.docCount(), query.timeout(), query.budget().memory());
    planner = new Planner(workspace, leaf, query.settings(), query.budget().operators());
  }

  public CompiledQuery query() {
    return query;
  }

  /** For layers that add operators of their own, and run them with {@link #run}. */
  public Planner planner() {
    return planner;
  }

  /** The operator for the query's nodes, to be used inside {@link #run}. */
  public Planned planned() throws IOException {
    if (planned == null) {
      planned = query.selection().plan(planner);
    }
    return planned;
  }

  /** Gives an {@link Expr.Variable} a String, Double or Boolean. Nothing is planned again. */
  public void bind(String name, Object value) {
    workspace.bind(name, value instanceof String string ? new BytesRef(string) : value);
    rewind();
  }

  /** Returns the first document from {@code target} on that has XML and the terms a match needs. */
  public int nextDoc(int target) throws IOException {
    int doc = target;
    for (int tried = -1; doc != tried && doc != DocIdSetIterator.NO_MORE_DOCS; ) {
      tried = doc;
      doc = skip(tried);
    }
    return doc;
  }

  /**
   * One step of {@link #nextDoc}: returns the target if it is such a document, or else a later one
   * before which there is none. That is all that a caller with a filter of its own needs.
   */
  public int skip(int target) throws IOException {
    NodeOp op = planned().op();
    goBackTo(target);
    int doc = nextWithXml(target);
    reached = doc == target && doc != DocIdSetIterator.NO_MORE_DOCS ? op.nextDoc(doc) : doc;
    return reached;
  }

  /** Whether a document has XML. */
  public boolean hasXml(int doc) throws IOException {
    goBackTo(doc);
    return nextWithXml(doc) == doc;
  }

  private int nextWithXml(int target) throws IOException {
    return documents != null
        ? documents.nextDoc(target)
        : target == 0 ? 0 : DocIdSetIterator.NO_MORE_DOCS;
  }

  private void goBackTo(int doc) {
    if (doc < reached) {
      rewind();
    }
    reached = doc;
  }

  private void rewind() {
    if (leaf != null) {
      leaf.rewind();
    }
    reached = 0;
  }

  /** Whether {@link #nextDoc} returns only matches, so that no node need be decoded. */
  public boolean provesMatch() throws IOException {
    return planned().op().provesMatch();
  }

  /** The number of matching documents, where the terms say it; otherwise -1. */
  public int docCount() throws IOException {
    return leaf == null || leaf.reader().hasDeletions() ? -1 : planned().op().docFreq();
  }

  /** About how many documents match, at most. */
  public long docEstimate() throws IOException {
    return (long) Math.min(workspace.docCount(), Math.ceil(planned().op().size()));
  }

  /** About how many nanoseconds one document takes. */
  public float docCost() throws IOException {
    return (float) Math.min(1e9, planned().op().cost() / Math.max(1, docEstimate()));
  }

  public boolean matches(int doc) throws IOException {
    planned(); // Planning starts and stops the account of memory, so it must not nest in a run.
    return run(doc, findingOne);
  }

  private Boolean findOne() throws IOException {
    planned().op().selectEdge(false, 1, found);
    return !found.isEmpty();
  }

  /**
   * Produces a document's next hits after {@code done} of them, and returns whether more follow.
   */
  public boolean select(int doc, int done, NodeSet out) throws IOException {
    planned(); // As in matches().
    batch.done = done;
    batch.out = out;
    return run(doc, batch);
  }

  private final class Batch implements PerDocument.Source<Boolean> {
    int done;
    NodeSet out = found;

    @Override
    public Boolean get() throws IOException {
      boolean more = planned().op().selectBatch(done, out);
      NamespaceNodes.toDocumentOrder(workspace, out);
      return more;
    }
  }

  /** Returns all of a document's hits, in a new set. */
  public NodeSet selectAll(int doc) throws IOException {
    return run(doc, NodesExpr.of(workspace, planned().op())::get);
  }

  /** Produces the nodes that the expression selects from any of some stored context nodes. */
  public void selectFrom(int doc, NodeSet context, NodeSet out) throws IOException {
    assert query.expr().type() == Expr.Type.NODES : "the expression gives no nodes";
    if (relative == null) {
      relative = planner.relative(query.expr()).op();
    }
    NodeOp op = relative;
    BooleanExpr step =
        () -> {
          op.select(found);
          out.append(found);
          return true;
        };
    run(
        doc,
        () -> {
          out.clear();
          for (int i = 0; i < context.size(); i++) {
            workspace.holds(step, context.get(i), 1, 1);
          }
          workspace.sortDistinct(out);
          NamespaceNodes.toDocumentOrder(workspace, out);
          return out;
        });
  }

  /** A String, a Double or a Boolean; nodes give the string value of the first. */
  public Object value(int doc) throws IOException {
    if (value == null) {
      value = planner.value(query.expr());
    }
    return run(doc, value);
  }

  /** The distinct strings that another expression gives at a hit that was just found. */
  public Set<String> strings(CompiledQuery expression, int doc, int hit) throws IOException {
    PerDocument.Source<Set<String>> source = strings.get(expression);
    if (source == null) {
      source = planner.with(expression.settings()).strings(expression.expr(), planned().shape());
      strings.put(expression, source);
    }
    return run(doc, hit, source);
  }

  /** Evaluates something that {@link #planner} made, with the document node as its context. */
  public <T> T run(int doc, PerDocument.Source<T> source) throws IOException {
    return run(doc, 0, source);
  }

  private <T> T run(int doc, int contextNode, PerDocument.Source<T> source) throws IOException {
    goBackTo(doc);
    assert nextWithXml(doc) == doc : "document " + doc + " has no XML";
    boolean succeeded = false;
    try {
      workspace.begin(doc, contextNode);
      T result = source.get();
      succeeded = true;
      return result;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      workspace.end(succeeded);
    }
  }

  /**
   * Moves the handle that this evaluator's hits share to a document. It is not the operators',
   * since hits outlive the visit to their document.
   */
  public OpenDocument document(int doc) {
    if (hitsDocument == null) {
      hitsDocument = workspace.document().copy();
    }
    hitsDocument.moveTo(doc);
    return hitsDocument;
  }

  /** The namespace nodes of the document that was evaluated last. */
  public NamespaceNodes namespaces() {
    return workspace.namespaces();
  }

  /** The operators with their estimated sizes, and the number of joins. */
  public String describe() throws IOException {
    PlanText text = new PlanText();
    planned().op().describe(text);
    return text + "joins: " + text.joins() + "\n";
  }
}
