package dev.xmlpath.search;

import dev.xmlpath.internal.engine.Evaluator;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;

/** The documents that have the terms a plan needs: the first of a query's two phases. */
final class PlanIterator extends DocIdSetIterator {
  private final Evaluator evaluator;
  private final long cost;
  private int doc = -1;

  PlanIterator(Evaluator evaluator) throws IOException {
    this.cost = evaluator.docEstimate();
    this.evaluator = evaluator;
  }

  /** Adds the second phase, which joins the nodes. */
  TwoPhaseIterator confirmed() throws IOException {
    float docCost = evaluator.docCost();
    return new TwoPhaseIterator(this) {
      @Override
      public boolean matches() throws IOException {
        return evaluator.matches(doc);
      }

      @Override
      public float matchCost() {
        return docCost;
      }
    };
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    doc = evaluator.nextDoc(target);
    return doc;
  }

  @Override
  public long cost() {
    return cost;
  }
}
