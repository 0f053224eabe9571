package dev.xmlpath.search;

import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.engine.DocumentCursor;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.rank.DocumentScores;
import dev.xmlpath.internal.rank.Ranking;
import dev.xmlpath.internal.rank.SingleSearch;
import dev.xmlpath.internal.rank.Statistics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** Scores the nodes of one query on one searcher, with one set of statistics. Thread-safe. */
final class NodeRanker {

  private static final Comparator<ScoredHit> BEST_FIRST =
      Comparator.comparingDouble((ScoredHit each) -> -each.score())
          .thenComparingInt(each -> each.hit().doc())
          .thenComparingInt(each -> each.hit().node());

  private final IndexSearcher searcher;
  private final XmlPathQuery query;
  private final CompiledQuery compiled;
  private final Statistics statistics;
  private final @Nullable SingleSearch single;

  NodeRanker(IndexSearcher searcher, XmlPathQuery query) {
    this.searcher = searcher;
    this.query = query;
    compiled = query.compiled().under(searcher);
    statistics = new Statistics(searcher, query.compiled());
    single = SingleSearch.of(query.compiled().expr());
  }

  /** Returns null for a query whose hits all score the same. */
  static @Nullable NodeRanker of(IndexSearcher searcher, NodeQuery query) {
    return query instanceof XmlPathQuery xpath && Ranking.scores(xpath.compiled().expr())
        ? new NodeRanker(searcher, xpath)
        : null;
  }

  /** The leaf must have XML. */
  private Ranking ranking(LeafReaderContext leaf) throws IOException {
    return new Ranking(
        compiled.on(Objects.requireNonNull(statistics.open(leaf.reader()))), statistics);
  }

  /** Returns null if the leaf has no XML. */
  @Nullable DocumentScores documents(LeafReaderContext leaf, float boost) throws IOException {
    XmlLeaf xml = statistics.open(leaf.reader());
    return xml == null ? null : DocumentScores.of(compiled, single, xml, statistics, boost);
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
    LeafReaderContext leaf = DocumentCursor.leafOf(searcher, hit.doc());
    return ranking(leaf).explain(hit.doc() - leaf.docBase, hit.node());
  }

  /** The best nodes of each of some documents, in the order of the documents. */
  List<ScoredHit> topOfEach(int[] docs, int count) throws IOException {
    checkCount(count);
    List<ScoredHit> all = new ArrayList<>();
    Map<LeafReaderContext, BestNodes> byLeaf = new HashMap<>();
    for (DocumentCursor documents = DocumentCursor.listed(searcher, query.compiled(), docs);
        documents.next(); ) {
      LeafReaderContext leaf = DocumentCursor.leafOf(searcher, documents.doc());
      BestNodes best = byLeaf.get(leaf);
      if (best == null) {
        best = new BestNodes(leaf, count);
        byLeaf.put(leaf, best);
      }
      best.collect(documents.localDoc());
      all.addAll(best.drain());
    }
    return all;
  }

  private static void checkCount(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("the number of hits must be at least 1, not " + count);
    }
  }

  List<ScoredHit> top(@Nullable Weight filter, int count) throws IOException {
    checkCount(count);
    // The highest score that some leaf has enough hits to demand.
    DoubleAccumulator floor = new DoubleAccumulator(Math::max, 0);
    List<Callable<List<ScoredHit>>> tasks = new ArrayList<>();
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      tasks.add(() -> top(leaf, filter, count, floor));
    }
    return searcher.getTaskExecutor().invokeAll(tasks).stream()
        .flatMap(List::stream)
        .sorted(BEST_FIRST)
        .limit(count)
        .toList();
  }

  private List<ScoredHit> top(
      LeafReaderContext leaf, @Nullable Weight filter, int count, DoubleAccumulator floor)
      throws IOException {
    Scorer filtered = filter == null ? null : filter.scorer(leaf);
    DocumentScores scores = filter != null && filtered == null ? null : documents(leaf, 1);
    if (scores == null) {
      return List.of();
    }
    float least = floor.floatValue();
    scores.setMinScore(least);
    DocIdSetIterator docs =
        filtered == null
            ? scores.candidates()
            : ConjunctionUtils.intersectIterators(
                List.of(scores.candidates(), filtered.iterator()));
    Bits live = leaf.reader().getLiveDocs();
    BestNodes best = null;
    for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
      if ((live == null || live.get(doc)) && (least == 0 || scores.score() >= least)) {
        best = best == null ? new BestNodes(leaf, count) : best;
        best.collect(doc);
        if (best.isFull()) {
          floor.accumulate(best.worst());
          // A later document of this leaf loses a tie; one of another leaf may win it.
          least = Math.max(floor.floatValue(), Math.nextUp(best.worst()));
          scores.setMinScore(least);
        }
      }
    }
    return best == null ? List.of() : best.drain();
  }

  /** Keeps the best nodes of a leaf's documents, which must come in ascending order. */
  private final class BestNodes {
    private final PriorityQueue<ScoredHit> best = new PriorityQueue<>(BEST_FIRST.reversed());
    private final Ranking ranking;
    private final int docBase;
    private final int count;

    BestNodes(LeafReaderContext leaf, int count) throws IOException {
      this.count = count;
      ranking = ranking(leaf);
      docBase = leaf.docBase;
    }

    void collect(int doc) throws IOException {
      ranking.forEach(
          doc,
          (node, score) -> {
            if (best.size() < count || score > best.element().score()) {
              best.add(new ScoredHit(NodeHit.of(ranking.evaluator(), docBase, doc, node), score));
              if (best.size() > count) {
                best.remove();
              }
            }
          });
    }

    boolean isFull() {
      return best.size() == count;
    }

    float worst() {
      return best.element().score();
    }

    /** Returns them best first, and starts afresh. */
    List<ScoredHit> drain() {
      List<ScoredHit> sorted = best.stream().sorted(BEST_FIRST).toList();
      best.clear();
      return sorted;
    }
  }
}
