package dev.xmlpath.explore;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.search.NodeQuery;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;

/**
 * Describes the live documents of an XML field. Immutable, cheap to make and safe to share between
 * threads. Past its searcher's timeout it throws {@link dev.xmlpath.xpath.XPathTimeoutException}.
 */
public final class XmlExplorer {

  /** The similarity that {@link #clusters()} asks for. */
  public static final double DEFAULT_SIMILARITY = 0.4;

  private final Scope scope;

  /** Explores a field of this reader. */
  public XmlExplorer(IndexReader reader, String field) {
    this(new IndexSearcher(reader), field);
  }

  /** Explores a field of what this searcher searches. */
  public XmlExplorer(IndexSearcher searcher, String field) {
    this(
        new Scope(
            Objects.requireNonNull(searcher),
            Objects.requireNonNull(field),
            new MatchAllDocsQuery(),
            null,
            null));
  }

  private XmlExplorer(Scope scope) {
    this.scope = scope;
  }

  /** Returns an explorer of those of this one's documents that a query matches. */
  public XmlExplorer withFilter(Query filter) {
    return new XmlExplorer(scope.narrowed(filter));
  }

  /** Returns an explorer that lists documents in this order, in place of that of their ids. */
  public XmlExplorer withSort(Sort sort) {
    return new XmlExplorer(
        new Scope(scope.searcher(), scope.field(), scope.filter(), sort, scope.options()));
  }

  /** Returns an explorer that knows a word analyzer of your own. Built-in ones need no options. */
  public XmlExplorer withOptions(XmlOptions options) {
    return new XmlExplorer(
        new Scope(scope.searcher(), scope.field(), scope.filter(), scope.sort(), options));
  }

  /**
   * Returns the structure summary: the union of the documents' trees, with one entry for each
   * distinct path. Each is followed by its attributes, then by the paths below it, by name.
   */
  public List<PathStats> paths() throws IOException {
    return PathCounter.of(scope);
  }

  /**
   * Returns how often each word occurs on each path of each document, within a slice. With a word,
   * the cost follows its occurrences; without, the text of the chosen elements or documents.
   */
  public WordCursor words(WordSlice slice) throws IOException {
    return new WordCursor(scope, slice);
  }

  /** Counts a query's hits by their paths without positions, the commonest first. */
  public List<Facet> hitsByPath(NodeQuery query) throws IOException {
    return Facets.byPath(scope, query);
  }

  /**
   * Returns the commonest values of an expression among a query's hits. The expression is evaluated
   * with each hit as its context node, and the hit counts once for each distinct string it gives.
   */
  public List<Facet> topValues(NodeQuery query, XmlPathQuery value, int limit) throws IOException {
    if (limit < 0) {
      throw new IllegalArgumentException("the limit must not be negative: " + limit);
    }
    return Facets.byValue(scope, query, value, limit);
  }

  /** Returns the {@linkplain #clusters(double) clusters} at {@link #DEFAULT_SIMILARITY}. */
  public List<Cluster> clusters() throws IOException {
    return clusters(DEFAULT_SIMILARITY);
  }

  /**
   * Groups the documents into families by their sets of paths, the largest first. The families
   * depend on the documents alone, not on their order or segments.
   *
   * @param minSimilarity the share of their paths that a document and a centre must have in common,
   *     above 0 and at most 1; a higher value gives more families. A path counts half as much as
   *     its parent.
   */
  public List<Cluster> clusters(double minSimilarity) throws IOException {
    if (!(minSimilarity > 0 && minSimilarity <= 1)) {
      throw new IllegalArgumentException(
          "the similarity must be above 0 and at most 1, not " + minSimilarity);
    }
    return Clusters.of(scope, minSimilarity);
  }

  /**
   * Returns a query for the documents that have any path of an example. Each scores, as clusters
   * weigh it, the share of their paths that the two have in common: 1 for the same set.
   */
  public static Query shapedLike(String field, XmlTree example) {
    return ShapeSimilarity.query(field, example);
  }
}
