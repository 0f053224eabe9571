package dev.xmlpath.internal.host;

import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Reports a scorer's faults in a host's terms. These are hot paths, hence no lambdas. */
final class GuardedScorer extends ForwardingWeight.OwnedScorer {
  private final Scorer in;
  private final QueryGuard guard;
  private final @Nullable TwoPhaseIterator twoPhase;
  private final DocIdSetIterator iterator;

  GuardedScorer(Weight weight, Scorer in, QueryGuard guard) {
    super(weight);
    this.in = in;
    this.guard = guard;
    TwoPhaseIterator confirmation = in.twoPhaseIterator();
    twoPhase = confirmation == null ? null : new Confirmation(confirmation);
    iterator =
        twoPhase == null ? new Docs(in.iterator()) : TwoPhaseIterator.asDocIdSetIterator(twoPhase);
  }

  @Override
  public DocIdSetIterator iterator() {
    return iterator;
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
    try {
      return in.score();
    } catch (XPathException e) {
      throw guard.refusal(e);
    }
  }

  @Override
  public int advanceShallow(int target) throws IOException {
    try {
      return in.advanceShallow(target);
    } catch (XPathException e) {
      throw guard.refusal(e);
    }
  }

  @Override
  public float getMaxScore(int upTo) throws IOException {
    try {
      return in.getMaxScore(upTo);
    } catch (XPathException e) {
      throw guard.refusal(e);
    }
  }

  @Override
  public void setMinCompetitiveScore(float minScore) throws IOException {
    in.setMinCompetitiveScore(minScore);
  }

  private final class Confirmation extends TwoPhaseIterator {
    private final TwoPhaseIterator confirmation;

    Confirmation(TwoPhaseIterator confirmation) {
      super(new Docs(confirmation.approximation()));
      this.confirmation = confirmation;
    }

    @Override
    public boolean matches() throws IOException {
      try {
        return confirmation.matches();
      } catch (XPathException e) {
        throw guard.refusal(e);
      }
    }

    @Override
    public float matchCost() {
      return confirmation.matchCost();
    }
  }

  private final class Docs extends DocIdSetIterator {
    private final DocIdSetIterator docs;

    Docs(DocIdSetIterator docs) {
      this.docs = docs;
    }

    @Override
    public int docID() {
      return docs.docID();
    }

    @Override
    public int nextDoc() throws IOException {
      try {
        return docs.nextDoc();
      } catch (XPathException e) {
        throw guard.refusal(e);
      }
    }

    @Override
    public int advance(int target) throws IOException {
      try {
        return docs.advance(target);
      } catch (XPathException e) {
        throw guard.refusal(e);
      }
    }

    @Override
    public long cost() {
      return docs.cost();
    }
  }
}
