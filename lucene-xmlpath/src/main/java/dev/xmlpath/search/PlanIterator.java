package dev.xmlpath.search;

import dev.xmlpath.internal.plan.SegmentPlan;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;

/** The documents that have the terms a plan needs: the first of a query's two phases. */
final class PlanIterator extends DocIdSetIterator {
  private final SegmentPlan plan;
  private int doc = -1;

  PlanIterator(SegmentPlan plan) {
    this.plan = plan;
  }

  /** Adds the second phase, which joins the nodes. */
  TwoPhaseIterator confirmed() {
    return new TwoPhaseIterator(this) {
      @Override
      public boolean matches() throws IOException {
        return plan.matches(doc);
      }

      @Override
      public float matchCost() {
        return plan.docCost();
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
    doc = plan.nextDoc(target);
    return doc;
  }

  @Override
  public long cost() {
    return plan.docEstimate();
  }
}
