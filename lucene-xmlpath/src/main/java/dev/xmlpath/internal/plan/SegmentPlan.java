package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.eval.NodesExpr;
import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.index.XmlDocuments;
import dev.xmlpath.internal.index.XmlSegment;
import dev.xmlpath.internal.nodes.NamespaceNodes;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.NodeSet;
import dev.xmlpath.internal.nodes.PlanText;
import dev.xmlpath.internal.nodes.Workspace;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/**
 * A finished plan, which runs on the documents of its segment in any order; ascending is fastest.
 */
public final class SegmentPlan {
  private final Planner planner;
  private final Workspace workspace;
  private final @Nullable XmlSegment segment;
  private final @Nullable XmlDocuments documents;
  private final NodeOp op;
  private final NodeSet found = new NodeSet();

  /** The operators are right for this document and later ones. */
  private int reached;

  public SegmentPlan(Planner planner, NodeOp op) {
    this.planner = planner;
    this.workspace = planner.workspace();
    this.segment = planner.segment();
    this.documents = segment == null ? null : new XmlDocuments(segment);
    this.op = op;
  }

  public Planner planner() {
    return planner;
  }

  public Workspace workspace() {
    return workspace;
  }

  public @Nullable XmlSegment segment() {
    return segment;
  }

  /** Returns the first document from {@code target} on that has XML and the terms a match needs. */
  public int nextDoc(int target) throws IOException {
    goBackTo(target);
    int doc = nextWithXml(target);
    while (doc != DocIdSetIterator.NO_MORE_DOCS) {
      int candidate = op.nextDoc(doc);
      doc =
          candidate == doc || candidate == DocIdSetIterator.NO_MORE_DOCS
              ? candidate
              : nextWithXml(candidate);
      if (doc == candidate) {
        break;
      }
    }
    reached = doc;
    return doc;
  }

  /** Whether a document has XML. Only such a one may be evaluated. */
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
    if (doc < reached && segment != null) {
      segment.rewind();
    }
    reached = doc;
  }

  /** Whether {@link #nextDoc} returns only matches, so that no node need be decoded. */
  public boolean provesMatch() {
    return op.provesMatch();
  }

  /** About how many documents match, at most. */
  public long docEstimate() {
    return (long) Math.min(workspace.docCount(), Math.ceil(op.size()));
  }

  /** About how many nanoseconds one document takes. */
  public float docCost() {
    return (float) Math.min(1e9, op.cost() / Math.max(1, docEstimate()));
  }

  public boolean matches(int doc) throws IOException {
    select(doc, 0, found);
    return !found.isEmpty();
  }

  /**
   * Produces a document's next hits after {@code done} of them, and returns whether more follow.
   */
  public boolean select(int doc, int done, NodeSet out) throws IOException {
    begin(doc);
    try {
      boolean more = op.selectBatch(done, out);
      NamespaceNodes.toDocumentOrder(workspace, out);
      workspace.end();
      return more;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Returns all of a document's hits. */
  public NodeSet selectAll(int doc) throws IOException {
    return evaluate(doc, NodesExpr.of(workspace, op)::get);
  }

  /** Evaluates something else that the same planner made. */
  public <T> T evaluate(int doc, PerDocument.Source<T> source) throws IOException {
    begin(doc);
    try {
      T value = source.get();
      workspace.end();
      return value;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void begin(int doc) {
    goBackTo(doc);
    workspace.begin(doc);
  }

  /** The operators with their estimated sizes, and the number of joins. */
  @Override
  public String toString() {
    PlanText text = new PlanText();
    op.describe(text);
    return text + "joins: " + text.joins() + "\n";
  }
}
