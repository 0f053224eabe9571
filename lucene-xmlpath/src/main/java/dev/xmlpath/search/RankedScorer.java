package dev.xmlpath.search;

import dev.xmlpath.internal.rank.DocumentScores;
import java.io.IOException;
import org.apache.lucene.search.FilterScorer;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TwoPhaseIterator;

/** Shows a leaf's {@link DocumentScores} to Lucene. */
final class RankedScorer extends FilterScorer {
  private final DocumentScores scores;
  private final Scoring scoring;

  /** Matching and scoring are one pass over the document. */
  private static final class Scoring extends TwoPhaseIterator {
    private final DocumentScores scores;
    private float score;

    Scoring(DocumentScores scores) {
      super(scores.candidates());
      this.scores = scores;
    }

    @Override
    public boolean matches() throws IOException {
      score = scores.score();
      return !Float.isNaN(score);
    }

    @Override
    public float matchCost() {
      return scores.matchCost();
    }
  }

  RankedScorer(PortableWeight weight, DocumentScores scores) {
    this(weight, new Scoring(scores));
  }

  private RankedScorer(PortableWeight weight, Scoring scoring) {
    // The constructors of Scorer differ between Lucene's versions, and those of a filter do not.
    super(weight.constant(0, ScoreMode.COMPLETE, scoring));
    this.scores = scoring.scores;
    this.scoring = scoring;
  }

  @Override
  public float score() {
    return scoring.score;
  }

  @Override
  public int advanceShallow(int target) throws IOException {
    return scores.advanceShallow(target);
  }

  @Override
  public float getMaxScore(int upTo) throws IOException {
    return scores.maxScore(upTo);
  }

  @Override
  public void setMinCompetitiveScore(float minScore) {
    scores.setMinScore(minScore);
  }
}
