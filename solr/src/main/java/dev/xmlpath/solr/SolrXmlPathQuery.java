package dev.xmlpath.solr;

import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.IOSupplier;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.QueryLimitsExceededException;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * An XPath query that fails in Solr's terms. Some faults of a query show only when it meets an
 * index. Solr would report them as its own, with a 500, and try the query on every other replica.
 */
final class SolrXmlPathQuery extends Query {
  private final XmlPathQuery xpath;

  SolrXmlPathQuery(XmlPathQuery xpath) {
    this.xpath = xpath;
  }

  XmlPathQuery xpath() {
    return xpath;
  }

  /** Throws what Solr turns into partial results, if the current request is past its limits. */
  static boolean checkLimits() {
    QueryLimits limits = QueryLimits.getCurrentLimits();
    if (limits.shouldExit()) {
      throw new QueryLimitsExceededException(limits.formatExceptionMessage("xmlpath"));
    }
    return false;
  }

  static SolrException badRequest(XPathException e) {
    return new SolrException(ErrorCode.BAD_REQUEST, e.getMessage(), e);
  }

  private static <T extends @Nullable Object> T translated(IOSupplier<T> step) throws IOException {
    try {
      return step.get();
    } catch (XPathException e) {
      throw badRequest(e);
    }
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    // Any other searcher may be the index writer's, which must not be interrupted.
    XmlPathQuery limited =
        searcher instanceof SolrIndexSearcher
            ? xpath.withTimeout(SolrXmlPathQuery::checkLimits)
            : xpath;
    return new FilterWeight(
        this, translated(() -> limited.createWeight(searcher, scoreMode, boost))) {
      @Override
      public @Nullable Scorer scorer(LeafReaderContext leaf) throws IOException {
        Scorer scorer = translated(() -> in.scorer(leaf));
        return scorer == null ? null : new TranslatingScorer(this, scorer);
      }

      @Override
      public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
        return translated(() -> in.explain(leaf, doc));
      }
    };
  }

  /** Only confirming and scoring evaluate the expression; finding candidates reads postings. */
  private static final class TranslatingScorer extends Scorer {
    private final Scorer in;
    private final @Nullable TwoPhaseIterator twoPhase;

    TranslatingScorer(Weight weight, Scorer in) {
      super(weight);
      this.in = in;
      TwoPhaseIterator confirmation = in.twoPhaseIterator();
      twoPhase =
          confirmation == null
              ? null
              : new TwoPhaseIterator(confirmation.approximation()) {
                @Override
                public boolean matches() throws IOException {
                  return translated(confirmation::matches);
                }

                @Override
                public float matchCost() {
                  return confirmation.matchCost();
                }
              };
    }

    @Override
    public DocIdSetIterator iterator() {
      return twoPhase == null ? in.iterator() : TwoPhaseIterator.asDocIdSetIterator(twoPhase);
    }

    @Override
    public @Nullable TwoPhaseIterator twoPhaseIterator() {
      return twoPhase;
    }

    @Override
    public int docID() {
      return in.docID();
    }

    @Override
    public float score() throws IOException {
      return translated(in::score);
    }

    @Override
    public float getMaxScore(int upTo) throws IOException {
      return in.getMaxScore(upTo);
    }
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(xpath.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(String defaultField) {
    return xpath.toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SolrXmlPathQuery that && xpath.equals(that.xpath);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + xpath.hashCode();
  }
}
