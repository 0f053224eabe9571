package dev.xmlpath.search;

import dev.xmlpath.internal.plan.Planner;
import dev.xmlpath.internal.rank.Ranking;
import dev.xmlpath.internal.rank.Statistics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.Callable;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.FilterScorer;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Scores the nodes of one query on one searcher, with one set of statistics. Thread-safe. */
final class NodeRanker {

  private static final Comparator<ScoredHit> BEST_FIRST =
      Comparator.comparingDouble((ScoredHit each) -> -each.score())
          .thenComparingInt(each -> each.hit().doc())
          .thenComparingInt(each -> each.hit().node());

  private final IndexSearcher searcher;
  private final XmlPathQuery query;
  private final Statistics statistics;

  NodeRanker(IndexSearcher searcher, XmlPathQuery query) {
    this.searcher = searcher;
    this.query = query;
    statistics = new Statistics(searcher, query.field(), query.settings(), query.timeout(searcher));
  }

  /** Returns null for a query whose hits all score the same. */
  static @Nullable NodeRanker of(IndexSearcher searcher, NodeQuery query) {
    return query instanceof XmlPathQuery xpath && Ranking.scores(xpath.expr())
        ? new NodeRanker(searcher, xpath)
        : null;
  }

  /** The segment must have XML. */
  private Ranking ranking(LeafReaderContext leaf) throws IOException {
    Planner planner = Objects.requireNonNull(query.planner(searcher, leaf));
    return new Ranking(planner, query.expr(), statistics);
  }

  /** Gives each of a scorer's documents the score of its best node. */
  Scorer scoring(Scorer matching, LeafReaderContext leaf, float boost) throws IOException {
    Ranking ranking = ranking(leaf);
    return new FilterScorer(matching) {
      private int scored = -1;
      private float score;

      @Override
      public float score() throws IOException {
        if (scored != docID()) {
          score = boost * ranking.best(docID());
          scored = docID();
        }
        return score;
      }

      @Override
      public float getMaxScore(int upTo) {
        return Float.POSITIVE_INFINITY;
      }
    };
  }

  /** The document must match. */
  Explanation explainDocument(LeafReaderContext leaf, int doc, float boost) throws IOException {
    Explanation best = ranking(leaf).explainBest(doc);
    return Explanation.match(
        boost * best.getValue().floatValue(),
        query + ", by its best node, product of:",
        Explanation.match(boost, "boost"),
        best);
  }

  Explanation explain(NodeHit hit) throws IOException {
    LeafReaderContext leaf = Visits.leafOf(searcher, hit.doc());
    return ranking(leaf).explain(hit.doc() - leaf.docBase, hit.node());
  }

  List<ScoredHit> top(@Nullable Weight filter, int count) throws IOException {
    if (count < 1) {
      throw new IllegalArgumentException("the number of hits must be at least 1, not " + count);
    }
    List<Callable<List<ScoredHit>>> tasks = new ArrayList<>();
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      tasks.add(() -> top(leaf, filter, count));
    }
    return searcher.getTaskExecutor().invokeAll(tasks).stream()
        .flatMap(List::stream)
        .sorted(BEST_FIRST)
        .limit(count)
        .toList();
  }

  private List<ScoredHit> top(LeafReaderContext leaf, @Nullable Weight filter, int count)
      throws IOException {
    Visits visits = new Visits.Matching(searcher, query, filter, List.of(leaf));
    if (!visits.next()) {
      return List.of();
    }
    Ranking ranking = ranking(leaf);
    PlannedLeaf hits = new PlannedLeaf(leaf, query, ranking.plan());
    PriorityQueue<ScoredHit> best = new PriorityQueue<>(BEST_FIRST.reversed());
    do {
      int doc = visits.localDoc();
      ranking.forEach(
          doc,
          (node, score) -> {
            if (best.size() < count || score > best.element().score()) {
              best.add(new ScoredHit(hits.hit(doc, node), score));
              if (best.size() > count) {
                best.remove();
              }
            }
          });
    } while (visits.next());
    return List.copyOf(best);
  }
}
