package dev.xmlpath.internal.host;

import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.util.function.Function;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes on all that a weight can do, counting and skipping included, and puts its exceptions in
 * the terms of a {@link QueryGuard}.
 */
final class GuardedWeight extends ForwardingWeight {
  private final QueryGuard guard;

  /** Throws, if making the weight was stopped. */
  private final IOSupplier<Weight> in;

  private volatile boolean stopped;

  GuardedWeight(Query query, QueryGuard guard, IOSupplier<Weight> maker) throws IOException {
    super(query);
    this.guard = guard;
    in =
        planned(
            () -> {
              Weight weight = maker.get();
              return () -> weight;
            },
            GuardedWeight::throwing);
  }

  private static IOSupplier<Weight> throwing(RuntimeException stop) {
    return () -> {
      throw stop;
    };
  }

  private <T extends @Nullable Object> T translated(IOSupplier<T> step) throws IOException {
    try {
      return step.get();
    } catch (XPathException e) {
      throw guard.refusal(e);
    }
  }

  /** Takes a step before collection. If it is stopped, a stand-in throws at the first document. */
  private <T extends @Nullable Object> T planned(
      IOSupplier<T> step, Function<RuntimeException, T> standIn) throws IOException {
    try {
      return translated(step);
    } catch (RuntimeException e) {
      if (!guard.waitsForCollection(e)) {
        throw e;
      }
      stopped = true;
      return standIn.apply(e);
    }
  }

  @Override
  Weight in() throws IOException {
    return in.get();
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
    return this.<@Nullable ScorerSupplier>planned(
        () -> {
          ScorerSupplier supplier = in().scorerSupplier(leaf);
          return supplier == null ? null : forward(supplier, leaf);
        },
        stop -> forward(supplierOf(failing(leaf, stop)), leaf));
  }

  @Override
  long cost(ScorerSupplier supplier, LeafReaderContext leaf) throws IOException {
    return planned(supplier::cost, stop -> (long) leaf.reader().maxDoc());
  }

  @Override
  Scorer scorer(IOSupplier<Scorer> maker, LeafReaderContext leaf) throws IOException {
    return planned(() -> new GuardedScorer(this, maker.get(), guard), stop -> failing(leaf, stop));
  }

  @Override
  @Nullable BulkScorer bulkScorer(IOSupplier<@Nullable BulkScorer> maker, LeafReaderContext leaf)
      throws IOException {
    BulkScorer scorer =
        this.<@Nullable BulkScorer>planned(
            maker, stop -> new DefaultBulkScorer(failing(leaf, stop)));
    if (scorer == null) {
      return null;
    }
    return new BulkScorer() {
      @Override
      public int score(LeafCollector collector, Bits live, int min, int max) throws IOException {
        return translated(() -> scorer.score(collector, live, min, max));
      }

      @Override
      public long cost() {
        return scorer.cost();
      }
    };
  }

  private Scorer failing(LeafReaderContext leaf, RuntimeException stop) {
    return constant(
        new TwoPhaseIterator(DocIdSetIterator.all(leaf.reader().maxDoc())) {
          @Override
          public boolean matches() {
            throw stop;
          }

          @Override
          public float matchCost() {
            return 0;
          }
        });
  }

  private static ScorerSupplier supplierOf(Scorer scorer) {
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) {
        return scorer;
      }

      @Override
      public long cost() {
        return scorer.iterator().cost();
      }
    };
  }

  @Override
  public int count(LeafReaderContext leaf) throws IOException {
    return planned(() -> in().count(leaf), stop -> -1);
  }

  @Override
  public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
    return translated(() -> in().explain(leaf, doc));
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext leaf, int doc) throws IOException {
    return this.<@Nullable Matches>translated(() -> in().matches(leaf, doc));
  }

  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    // Postings alone decide, and an evaluation that is cut short throws.
    return !stopped;
  }
}
