package dev.xmlpath.search;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** What differs in a {@link Weight} between Lucene's major versions; this is for Lucene 9. */
abstract class PortableWeight extends Weight {
  PortableWeight(Query query) {
    super(query);
  }

  @Override
  public abstract @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf)
      throws IOException;

  @Override
  public final @Nullable Scorer scorer(LeafReaderContext leaf) throws IOException {
    ScorerSupplier supplier = scorerSupplier(leaf);
    return supplier == null ? null : supplier.get(Long.MAX_VALUE);
  }

  final Scorer constant(float score, ScoreMode mode, DocIdSetIterator matches) {
    return new ConstantScoreScorer(this, score, mode, matches);
  }

  final Scorer constant(float score, ScoreMode mode, TwoPhaseIterator matches) {
    return new ConstantScoreScorer(this, score, mode, matches);
  }
}
