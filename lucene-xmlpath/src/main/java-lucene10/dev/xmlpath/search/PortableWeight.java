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

/** What differs in a {@link Weight} between Lucene's major versions; this is for Lucene 10. */
abstract class PortableWeight extends Weight {
  PortableWeight(Query query) {
    super(query);
  }

  /** Returns null if no document of the segment matches. */
  abstract @Nullable Scorer newScorer(LeafReaderContext leaf) throws IOException;

  @Override
  public final @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
    Scorer scorer = newScorer(leaf);
    return scorer == null ? null : new DefaultScorerSupplier(scorer);
  }

  final Scorer constant(float score, DocIdSetIterator matches) {
    return new ConstantScoreScorer(score, ScoreMode.COMPLETE, matches);
  }

  final Scorer constant(float score, TwoPhaseIterator matches) {
    return new ConstantScoreScorer(score, ScoreMode.COMPLETE, matches);
  }
}
