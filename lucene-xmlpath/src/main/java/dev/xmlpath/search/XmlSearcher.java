package dev.xmlpath.search;

import dev.xmlpath.internal.engine.DocumentCursor;
import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.index.StoredDocuments;
import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Finds nodes, where an {@link IndexSearcher} finds documents. It is a thin view of one: cheap to
 * make, safe to share between threads, and bound by its timeout.
 */
public final class XmlSearcher {
  private final IndexSearcher searcher;
  private final Consumer<XmlPathQuery> observer;

  /** Searches what this searcher searches. */
  public XmlSearcher(IndexSearcher searcher) {
    this(searcher, query -> {});
  }

  private XmlSearcher(IndexSearcher searcher, Consumer<XmlPathQuery> observer) {
    this.searcher = Objects.requireNonNull(searcher, "searcher");
    this.observer = Objects.requireNonNull(observer, "observer");
  }

  /**
   * Returns a searcher that also shows {@code observer} each XPath query that it selects, counts or
   * evaluates, on the caller's thread. Adaptation records its workload this way.
   */
  public XmlSearcher observedBy(Consumer<XmlPathQuery> observer) {
    return new XmlSearcher(searcher, this.observer.andThen(observer));
  }

  private void observe(NodeQuery query) {
    if (query instanceof XmlPathQuery xpath) {
      observer.accept(xpath);
    }
  }

  /**
   * Returns the nodes that a query selects, by ascending document. An expression that gives no
   * nodes selects the document node where it is true.
   */
  public NodeCursor select(NodeQuery query) {
    observe(query);
    return new NodeCursor(DocumentCursor.matching(searcher, query.compiled(), null, leaves()));
  }

  /** Returns the nodes that a query selects in the documents that a filter matches. */
  public NodeCursor select(NodeQuery query, Query filter) throws IOException {
    observe(query);
    return new NodeCursor(
        DocumentCursor.matching(searcher, query.compiled(), weight(filter), leaves()));
  }

  /** Returns the nodes that a query selects in some documents, in the order given. */
  public NodeCursor select(NodeQuery query, int[] docs) {
    observe(query);
    return new NodeCursor(DocumentCursor.listed(searcher, query.compiled(), docs.clone()));
  }

  /**
   * Returns the best nodes of all documents, best first; equal scores keep their document order.
   * Scores come from the query's {@code contains text} and the searcher's {@code Similarity}, with
   * each searched element ranked among all elements of its name. Without a search they are 0.
   */
  public List<ScoredHit> top(XmlPathQuery query, int count) throws IOException {
    return new NodeRanker(searcher, query).top(null, count);
  }

  /** Returns the best nodes in the documents that a filter matches. It changes no score. */
  public List<ScoredHit> top(XmlPathQuery query, Query filter, int count) throws IOException {
    return new NodeRanker(searcher, query).top(weight(filter), count);
  }

  /** Returns up to {@code count} best nodes of each of these documents, in the order given. */
  public List<ScoredHit> topOfEach(XmlPathQuery query, int[] docs, int count) throws IOException {
    return new NodeRanker(searcher, query).topOfEach(docs, count);
  }

  /** Shows the sum that gives one of a query's hits its score. */
  public Explanation explain(XmlPathQuery query, NodeHit hit) throws IOException {
    return new NodeRanker(searcher, query).explain(hit);
  }

  /** Returns what marks the words that a query searches for in its hits. */
  public NodeHighlighter highlighter(XmlPathQuery query) {
    return new NodeHighlighter(searcher, query);
  }

  /** Counts the nodes that a query selects, on the searcher's executor if it has one. */
  public long count(NodeQuery query) throws IOException {
    observe(query);
    return countWhere(query, null);
  }

  /** Counts the nodes that a query selects in the documents that a filter matches. */
  public long count(NodeQuery query, Query filter) throws IOException {
    observe(query);
    return countWhere(query, weight(filter));
  }

  private long countWhere(NodeQuery query, @Nullable Weight filter) throws IOException {
    List<Callable<Long>> tasks = new ArrayList<>();
    for (LeafReaderContext leaf : leaves()) {
      tasks.add(
          () -> {
            NodeCursor nodes =
                new NodeCursor(
                    DocumentCursor.matching(searcher, query.compiled(), filter, List.of(leaf)));
            long count = 0;
            while (nodes.next()) {
              count++;
            }
            return count;
          });
    }
    long total = 0;
    for (long count : searcher.getTaskExecutor().invokeAll(tasks)) {
      total += count;
    }
    return total;
  }

  /**
   * Evaluates an expression in one document. The result is a {@code String}, a {@code Double} or a
   * {@code Boolean}; nodes give the string value of the first.
   *
   * @throws IllegalArgumentException if the document has no XML in the query's field
   */
  public Object evaluate(XmlPathQuery query, int doc) throws IOException {
    observe(query);
    LeafReaderContext leaf = DocumentCursor.leafOf(searcher, doc);
    Evaluator evaluator = query.evaluator(searcher, leaf);
    if (evaluator == null || !evaluator.hasXml(doc - leaf.docBase)) {
      throw StoredDocuments.noXml(doc, query.field());
    }
    return evaluator.value(doc - leaf.docBase);
  }

  /**
   * Evaluates an expression in many documents, in the order given, planning it once. Documents that
   * are deleted, have no XML, or are not among those that {@code doc()} or {@code collection()}
   * names are left out.
   */
  public ValueCursor evaluate(XmlPathQuery query, int[] docs) {
    return new ValueCursor(searcher, query, docs.clone());
  }

  /**
   * Reads a document's whole tree from the index, with its labels.
   *
   * @throws IllegalArgumentException if the document has no XML in the field
   */
  public XmlTree tree(String field, int doc) throws IOException {
    OpenDocument document = new StoredDocuments(searcher.getIndexReader(), field).open(doc);
    try {
      return new XmlTree(TreeBytes.copyOf(document.tree()));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /**
   * Describes how a query would run: for each index segment, the look-ups and joins with their
   * estimated sizes. The text is for people, and its form may change.
   */
  public String plan(NodeQuery query) throws IOException {
    StringBuilder text = new StringBuilder();
    for (LeafReaderContext leaf : leaves()) {
      Evaluator evaluator = query.evaluator(searcher, leaf);
      if (evaluator != null) {
        int docs = leaf.reader().numDocs();
        text.append("index segment ").append(leaf.ord + 1).append(" of ").append(leaves().size());
        text.append(", ").append(docs).append(docs == 1 ? " document\n" : " documents\n");
        text.append(evaluator.describe().indent(2));
      }
    }
    return text.toString();
  }

  /**
   * Returns the prefixes that the documents declare, and the customary ones of their well-known
   * namespaces, such as {@code tei}. Any with more than one meaning is left out.
   */
  public Map<String, String> namespaces(String field) throws IOException {
    return new IndexedNames(searcher.getIndexReader(), field).prefixes();
  }

  /**
   * Returns advice, for people, on why a query finds nothing or less than was meant: names that no
   * document has, other spellings of a word, a date compared as a number, and the like.
   */
  public List<String> hints(XmlPathQuery query) throws IOException {
    return QueryHints.about(searcher, query.compiled(), true);
  }

  /**
   * Internal: those hints that are quick to find, for a query that has results.
   *
   * @hidden
   */
  public List<String> cautions(XmlPathQuery query) throws IOException {
    return QueryHints.about(searcher, query.compiled(), false);
  }

  private List<LeafReaderContext> leaves() {
    return searcher.getIndexReader().leaves();
  }

  private Weight weight(Query filter) throws IOException {
    return DocumentCursor.weigh(searcher, filter);
  }
}
