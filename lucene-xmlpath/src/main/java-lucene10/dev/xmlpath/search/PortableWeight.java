package dev.xmlpath.search;

import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;

/** What differs in a {@link Weight} between Lucene's major versions; this is for Lucene 10. */
abstract class PortableWeight extends Weight {
  PortableWeight(Query query) {
    super(query);
  }

  final Scorer constant(float score, ScoreMode mode, DocIdSetIterator matches) {
    return new ConstantScoreScorer(score, mode, matches);
  }

  final Scorer constant(float score, ScoreMode mode, TwoPhaseIterator matches) {
    return new ConstantScoreScorer(score, mode, matches);
  }
}
