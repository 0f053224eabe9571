package dev.xmlpath.search;

import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.plan.Planned;
import dev.xmlpath.internal.plan.Planner;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.jspecify.annotations.Nullable;

/**
 * A query that selects nodes in an XML field, and matches the documents where it selects any. To
 * get the nodes themselves, give it to an {@link XmlSearcher}. Immutable.
 *
 * <p>Given to {@code IndexWriter.deleteDocuments}, it ignores timeouts and does not throw, which
 * would close the writer. A document that it cannot judge is kept, and a warning is logged under
 * the name of this class. To hear of such a fault beforehand, count the query on {@code
 * DirectoryReader.open(writer)}.
 */
public abstract sealed class NodeQuery extends Query implements Accountable
    permits XmlPathQuery, PathLookupQuery, StructuralJoinQuery, NodeSetQuery {
  private final String field;

  NodeQuery(String field) {
    this.field = Objects.requireNonNull(field, "field");
  }

  /** Returns the field that holds the XML. */
  public final String field() {
    return field;
  }

  /**
   * Returns what the engine runs. Not part of the API.
   *
   * @hidden
   */
  public final CompiledQuery compiled() {
    return compile();
  }

  abstract CompiledQuery compile();

  /** Returns null if the leaf has no XML in the field. */
  final @Nullable Evaluator evaluator(IndexSearcher searcher, LeafReaderContext leaf)
      throws IOException {
    return compiled().under(searcher).on(leaf.reader());
  }

  /** Plans this query as part of another. */
  final Planned planOperand(Planner planner) throws IOException {
    Planned planned = compiled().planWithin(planner);
    if (planned.shape().mayBeNamespace()) {
      throw new IllegalArgumentException("namespace nodes cannot be joined or combined: " + this);
    }
    return planned;
  }

  /** Returns the field that the operands share. */
  static String fieldOf(List<NodeQuery> operands) {
    if (operands.isEmpty()) {
      throw new IllegalArgumentException("at least one operand is needed");
    }
    String field = operands.get(0).field();
    for (NodeQuery operand : operands) {
      if (!operand.field().equals(field)) {
        throw new IllegalArgumentException(
            "operands must share one field: " + field + " and " + operand.field());
      }
      if (operand instanceof XmlPathQuery xpath && !xpath.selectsNodes()) {
        throw new IllegalArgumentException("an operand must select nodes: " + operand);
      }
    }
    return field;
  }

  final String withField(String defaultField, String text) {
    return field.equals(defaultField) ? text : field + ":" + text;
  }

  @Override
  public final Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    if (WriterCalls.isDeleting(searcher)) {
      return new DeleteQuery(this).createWeight(searcher, scoreMode, boost);
    }
    return HighlighterWeight.ifNeeded(
        this, searcher, new NodeWeight(this, searcher, scoreMode, boost));
  }

  @Override
  public Query rewrite(IndexSearcher searcher) throws IOException {
    boolean hasOperands = this instanceof NodeSetQuery || this instanceof StructuralJoinQuery;
    return hasOperands && WriterCalls.isDeleting(searcher) ? new DeleteQuery(this) : this;
  }

  /**
   * Estimates what the query holds, with the automata of its fuzzy and wildcard words. It is the
   * same before and after the query has run, as a query cache needs.
   */
  @Override
  public long ramBytesUsed() {
    return compiled().ramBytesUsed();
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(field)) {
      visitor.visitLeaf(this);
    }
  }
}
