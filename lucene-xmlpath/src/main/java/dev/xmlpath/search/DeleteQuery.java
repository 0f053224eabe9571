package dev.xmlpath.search;

import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.search.WriterCalls.Effect;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link NodeQuery} becomes inside an {@code IndexWriter}. Any exception there closes the
 * writer and drops all that is not committed. So a document that cannot be judged is kept, with a
 * warning in the log. Timeouts do not apply: the writer deletes when it sees fit, long after they
 * have run out.
 */
final class DeleteQuery extends Query {
  /** In nanoseconds: enough that the other clauses of a delete are asked first. */
  private static final float MATCH_COST = 10_000;

  private final NodeQuery query;

  DeleteQuery(NodeQuery query) {
    this.query = query;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new PortableWeight(this) {
      @Override
      public ScorerSupplier scorerSupplier(LeafReaderContext leaf) {
        return new ScorerSupplier() {
          @Override
          public Scorer get(long leadCost) {
            Judge judge = new Judge(leaf.reader(), WriterCalls.whileMakingScorer());
            return constant(boost, scoreMode, judge.confirmed());
          }

          @Override
          public long cost() {
            return leaf.reader().maxDoc();
          }
        };
      }

      @Override
      public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
        return new NodeWeight(query, searcher, scoreMode, boost).explain(leaf, doc);
      }

      @Override
      public boolean isCacheable(LeafReaderContext leaf) {
        return false;
      }
    };
  }

  /** Iterates the documents that may match, or that cannot be told not to. */
  private final class Judge extends DocIdSetIterator {
    private final LeafReader reader;
    private Effect effect;
    private @Nullable Evaluator evaluator;

    /** What ended the last evaluator. */
    private @Nullable Throwable failure;

    /** Without a plan, no further document of the leaf can be judged. */
    private boolean unplanned;

    private boolean warned;
    private int doc = -1;

    Judge(LeafReader reader, Effect effect) {
      this.reader = reader;
      this.effect = effect;
    }

    @Override
    public int advance(int target) {
      doc = target < reader.maxDoc() ? target : NO_MORE_DOCS;
      if (!unplanned && doc != NO_MORE_DOCS) {
        try {
          if (evaluator == null) {
            evaluator = query.compiled().withTimeouts(List.of()).on(reader);
          }
          doc = evaluator == null ? NO_MORE_DOCS : evaluator.nextDoc(target);
        } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
          evaluator = null;
          failure = e;
          unplanned = true;
        }
      }
      return doc;
    }

    private boolean matches() throws IOException {
      if (evaluator == null) {
        return keep();
      }
      try {
        return evaluator.provesMatch() || evaluator.matches(doc);
      } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
        evaluator = null; // The next document starts afresh, with the whole budget.
        failure = e;
        return keep();
      }
    }

    /** Gives the answer that leaves the document in the index. */
    private boolean keep() throws IOException {
      effect = effect == Effect.UNKNOWN ? WriterCalls.whileMatching() : effect;
      if (effect == Effect.UNKNOWN) {
        // Either answer might delete it. Closing the writer at least keeps the last commit.
        throw IOUtils.rethrowAlways(Objects.requireNonNull(failure));
      } else if (!warned) {
        warned = true;
        System.getLogger(NodeQuery.class.getName())
            .log(
                System.Logger.Level.WARNING,
                "a delete by query on field \""
                    + query.field()
                    + "\" keeps documents that it cannot judge: "
                    + failure);
      }
      return effect == Effect.SPARES;
    }

    TwoPhaseIterator confirmed() {
      return new TwoPhaseIterator(this) {
        @Override
        public boolean matches() throws IOException {
          return Judge.this.matches();
        }

        @Override
        public float matchCost() {
          return MATCH_COST;
        }
      };
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() {
      return advance(doc + 1);
    }

    @Override
    public long cost() {
      return reader.maxDoc();
    }
  }

  /** One clause, however many operands it has: Lucene throws if it counts too many. */
  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(String defaultField) {
    return query.toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DeleteQuery that && query.equals(that.query);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + query.hashCode();
  }
}
