package dev.xmlpath.internal.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Where Lucene's major versions differ in asking a weight for scorers; this is for Lucene 9. */
abstract class ForwardingWeight extends Weight {
  ForwardingWeight(Query query) {
    super(query);
  }

  abstract Weight in() throws IOException;

  abstract long cost(ScorerSupplier supplier, LeafReaderContext leaf) throws IOException;

  abstract Scorer scorer(IOSupplier<Scorer> maker, LeafReaderContext leaf) throws IOException;

  abstract @Nullable BulkScorer bulkScorer(
      IOSupplier<@Nullable BulkScorer> maker, LeafReaderContext leaf) throws IOException;

  final ScorerSupplier forward(ScorerSupplier supplier, LeafReaderContext leaf) {
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        return scorer(() -> supplier.get(leadCost), leaf);
      }

      @Override
      public long cost() {
        try {
          return ForwardingWeight.this.cost(supplier, leaf);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }

      @Override
      public void setTopLevelScoringClause() throws IOException {
        supplier.setTopLevelScoringClause();
      }
    };
  }

  @Override
  public final @Nullable Scorer scorer(LeafReaderContext leaf) throws IOException {
    ScorerSupplier supplier = scorerSupplier(leaf);
    return supplier == null ? null : supplier.get(Long.MAX_VALUE);
  }

  @Override
  public final @Nullable BulkScorer bulkScorer(LeafReaderContext leaf) throws IOException {
    return bulkScorer(() -> in().bulkScorer(leaf), leaf);
  }

  final Scorer constant(TwoPhaseIterator matches) {
    return new ConstantScoreScorer(this, 0, ScoreMode.COMPLETE, matches);
  }

  /** A scorer of this weight. */
  abstract static class OwnedScorer extends Scorer {
    OwnedScorer(Weight weight) {
      super(weight);
    }
  }
}
