package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.storage.Tally;
import dev.xmlpath.internal.text.TextProgram;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import org.apache.lucene.index.FieldInvertState;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/**
 * What one query's scores rest on, over the whole reader and whatever its predicates. Each figure
 * is gathered from the leaves when a score first needs it. Thread-safe.
 */
public final class Statistics {
  /** The norms of nodes with fewer words than this are kept. */
  private static final int SHORT = 256;

  /** A phrase of a program, among the nodes of a population. */
  private record Use(TextProgram program, int phrase, Population population) {}

  private final IndexSearcher searcher;
  private final Similarity similarity;
  private final CompiledQuery query;
  private final Map<Use, SimScorer> scorers = new HashMap<>();
  private final Map<Population, Tally> lengths = new HashMap<>();
  private final IdentityHashMap<LeafReader, @Nullable XmlLeaf> opened = new IdentityHashMap<>();

  /** Threads may race, and then store the same value. No similarity has a norm of 0. */
  private final AtomicLongArray norms = new AtomicLongArray(SHORT);

  private @Nullable List<Census> leaves;
  private @Nullable Thread counter;

  public Statistics(IndexSearcher searcher, CompiledQuery query) {
    this.searcher = searcher;
    this.similarity = searcher.getSimilarity();
    this.query = query.under(searcher);
  }

  /** Opens a leaf so that its words are looked up once, for the statistics and for the search. */
  public synchronized @Nullable XmlLeaf open(LeafReader reader) throws IOException {
    XmlLeaf leaf = opened.get(reader);
    if (leaf == null) {
      leaf = XmlLeaf.open(reader, query.field());
      opened.put(reader, leaf);
    }
    return leaf == null ? null : leaf.copy();
  }

  /** Scores a phrase in the nodes of a population. As in Lucene, its words' rarities add up. */
  synchronized SimScorer scorer(TextProgram program, int phrase, Population population)
      throws IOException {
    Use use = new Use(program, phrase, population);
    SimScorer scorer = scorers.get(use);
    if (scorer == null) {
      List<Tally> holders = new ArrayList<>();
      for (int pattern : program.phrase(phrase).patterns()) {
        Tally sum = Tally.ZERO;
        for (Census leaf : leaves()) {
          sum = sum.plus(leaf.holders(program, pattern, population));
        }
        holders.add(sum);
      }
      scorer = scorer(program.describe(phrase), lengths(program, population), holders);
      scorers.put(use, scorer);
    }
    return scorer;
  }

  /** Scores a phrase from counts, which are raised as far as Lucene's checks demand. */
  SimScorer scorer(String phrase, Tally all, List<Tally> holders) {
    TermStatistics[] terms = new TermStatistics[holders.size()];
    long most = 1;
    for (int i = 0; i < terms.length; i++) {
      long nodes = Math.max(1, holders.get(i).nodes());
      terms[i] =
          new TermStatistics(new BytesRef(phrase), nodes, Math.max(nodes, holders.get(i).words()));
      most = Math.max(most, nodes);
    }
    long nodes = Math.max(most, all.nodes());
    long words = Math.max(most, all.words());
    // Lucene counts only documents with words, and wants at least one word for each.
    long counted = Math.min(nodes, words);
    return similarity.scorer(
        1, new CollectionStatistics(query.field(), nodes, counted, words, counted), terms);
  }

  /** What the similarity would have stored for a field of this many words. */
  long norm(int length) {
    if (length >= SHORT) {
      return norm(length, 0);
    }
    long norm = norms.getOpaque(length);
    if (norm == 0) {
      norm = norm(Math.max(1, length), 0);
      norms.setOpaque(length, norm);
    }
    return norm;
  }

  private long norm(int words, int stacked) {
    return similarity.computeNorm(
        new FieldInvertState(
            Version.LATEST.major,
            query.field(),
            IndexOptions.DOCS_AND_FREQS_AND_POSITIONS,
            words - 1,
            words + stacked,
            stacked,
            0,
            1,
            words));
  }

  /**
   * Whether the field's norms count words alone, so that none is above that of a document's length.
   * The structure's tokens are stacked on one position, which a similarity may choose to count.
   */
  boolean normsCountWords() {
    return norm(1) == norm(1, SHORT);
  }

  private Tally lengths(TextProgram program, Population population) throws IOException {
    Tally total = lengths.get(population);
    if (total == null) {
      total = Tally.ZERO;
      for (Census leaf : leaves()) {
        total = total.plus(leaf.lengths(program, population));
      }
      lengths.put(population, total);
    }
    return total;
  }

  private List<Census> leaves() throws IOException {
    // Lucene's enums belong to the thread that made them.
    if (leaves == null || !Thread.currentThread().equals(counter)) {
      counter = Thread.currentThread();
      List<Census> all = new ArrayList<>();
      for (LeafReaderContext context : searcher.getIndexReader().leaves()) {
        XmlLeaf leaf = open(context.reader());
        if (leaf != null) {
          all.add(new Census(leaf, query::poll));
        }
      }
      leaves = all;
    }
    return leaves;
  }
}
