package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.rank.Census.Tally;
import dev.xmlpath.internal.rank.Census.Use;
import dev.xmlpath.internal.syntax.Expr;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.FieldInvertState;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/**
 * What one query's scores rest on, over the whole reader and whatever its predicates. Each figure
 * is counted when a score first needs it. Thread-safe.
 */
public final class Statistics {

  private record Key(String field, Population population) {}

  /** Lengths depend on no query, and are kept for as long as a leaf has the same deletions. */
  private static final Map<IndexReader.CacheKey, Map<Key, Tally>> LENGTHS =
      new ConcurrentHashMap<>();

  private final IndexSearcher searcher;
  private final String field;
  private final CompiledQuery query;
  private final Map<Population, Tally> lengths = new HashMap<>();
  private final Map<Expr, Map<Use, Tally>> inText = new HashMap<>();
  private final Map<Expr, Map<Use, Tally>> inAttributes = new HashMap<>();

  public Statistics(IndexSearcher searcher, CompiledQuery query) {
    this.searcher = searcher;
    this.field = query.field();
    this.query = query.under(searcher);
  }

  /** Scores one of a search's phrases in the nodes of a population. */
  synchronized SimScorer scorer(Expr.ContainsText search, Use use) throws IOException {
    Tally all = lengths(search, use.population());
    Tally having = frequencies(search, use.population().isOfAttributes()).get(use);
    return scorer(use.phrase(), all, having == null ? Tally.ZERO : having);
  }

  /** Scores a phrase from counts, which are raised as far as Lucene's checks demand. */
  SimScorer scorer(String phrase, Tally all, Tally having) {
    long holders = Math.max(1, having.nodes());
    long nodes = Math.max(holders, all.nodes());
    long words = Math.max(holders, all.words());
    // Lucene counts only documents with words, and wants at least one word for each.
    long counted = Math.min(nodes, words);
    return searcher
        .getSimilarity()
        .scorer(
            1,
            new CollectionStatistics(field, nodes, counted, words, counted),
            new TermStatistics(new BytesRef(phrase), holders, Math.max(holders, having.words())));
  }

  /** What the similarity would have stored for a field of this many words. */
  long norm(int length) {
    int words = Math.max(1, length);
    return searcher
        .getSimilarity()
        .computeNorm(
            new FieldInvertState(
                Version.LATEST.major,
                field,
                IndexOptions.DOCS_AND_FREQS_AND_POSITIONS,
                words - 1,
                words,
                0,
                0,
                1,
                words));
  }

  private Tally lengths(Expr.ContainsText search, Population population) throws IOException {
    Tally total = lengths.get(population);
    if (total == null) {
      total = Tally.ZERO;
      Key key = new Key(field, population);
      for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
        Map<Key, Tally> known = knownLengths(leaf);
        Tally tally = known.get(key);
        if (tally == null) {
          Census census = census(leaf, search);
          tally = census == null ? Tally.ZERO : census.lengths(population);
          known.put(key, tally);
        }
        total = total.plus(tally);
      }
      lengths.put(population, total);
    }
    return total;
  }

  private static Map<Key, Tally> knownLengths(LeafReaderContext leaf) {
    IndexReader.CacheHelper cache = leaf.reader().getReaderCacheHelper();
    if (cache == null) {
      return new HashMap<>();
    }
    return LENGTHS.computeIfAbsent(
        cache.getKey(),
        key -> {
          cache.addClosedListener(LENGTHS::remove);
          return new ConcurrentHashMap<>();
        });
  }

  private Map<Use, Tally> frequencies(Expr.ContainsText search, boolean attributes)
      throws IOException {
    Map<Expr, Map<Use, Tally>> known = attributes ? inAttributes : inText;
    Map<Use, Tally> counts = known.get(search);
    if (counts == null) {
      counts = new HashMap<>();
      for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
        Census census = census(leaf, search);
        if (census != null) {
          census.addFrequencies(attributes, counts);
        }
      }
      known.put(search, counts);
    }
    return counts;
  }

  private @Nullable Census census(LeafReaderContext leaf, Expr.ContainsText search)
      throws IOException {
    Evaluator evaluator = query.on(leaf.reader());
    return evaluator == null ? null : new Census(evaluator, search);
  }
}
