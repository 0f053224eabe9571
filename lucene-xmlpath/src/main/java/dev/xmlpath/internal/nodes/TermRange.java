package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.index.Pairs;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.storage.PairColumns;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The nodes of a run of number or value terms, read once for the whole leaf when first needed. */
public final class TermRange extends NodeOp {
  private static final double TERM_COST = 200;
  private static final double PAIR_COST = 6;

  private final Supplier<String> description;
  private final Terms terms;
  private final BytesRef lowest;
  private final int termCount;
  private final long size;

  /** The nodes of each term in each document, one run after another. */
  private final NodeSet nodes = new NodeSet();

  private final NodeSet runStarts = new NodeSet();

  /** Document in the high half, run in the low; sorted. */
  private long @Nullable [] runs;

  private int lastRun;

  private TermRange(
      Workspace workspace,
      Supplier<String> description,
      Terms terms,
      BytesRef lowest,
      int termCount,
      long size) {
    super(workspace);
    this.description = description;
    this.terms = terms;
    this.lowest = lowest;
    this.termCount = termCount;
    this.size = size;
  }

  /** Returns null if reading the terms, both bounds included, would cost more than a budget. */
  public static @Nullable NodeOp of(
      Workspace workspace,
      Supplier<String> description,
      Terms terms,
      BytesRef lowest,
      BytesRef highest,
      double budget)
      throws IOException {
    TermsEnum found = terms.iterator();
    BytesRef term = found.seekCeil(lowest) == TermsEnum.SeekStatus.END ? null : found.term();
    int count = 0;
    long size = 0;
    for (; term != null && term.compareTo(highest) <= 0; term = found.next()) {
      size += found.totalTermFreq();
      if (++count * TERM_COST + size * PAIR_COST > budget) {
        return null;
      }
    }
    return count == 0
        ? new Nothing(workspace)
        : new TermRange(workspace, description, terms, lowest, count, size);
  }

  private long[] runs() throws IOException {
    if (runs != null) {
      return runs;
    }
    long[] keys = new long[termCount];
    TermsEnum found = terms.iterator();
    found.seekCeil(lowest);
    PostingsEnum postings = null;
    PairColumns columns = null;
    for (int i = 0; i < termCount; i++, found.next()) {
      postings = found.postings(postings, PostingsEnum.PAYLOADS);
      while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        keys = ArrayUtil.grow(keys, runStarts.size + 1);
        keys[runStarts.size] = (long) postings.docID() << 32 | runStarts.size;
        int at = nodes.extend(postings.freq());
        runStarts.add(at);
        columns = Pairs.columnsOf(postings, columns);
        columns.readNodes(0, postings.freq(), nodes.nodes, at);
        workspace.work(postings.freq());
      }
    }
    runs = Arrays.copyOf(keys, runStarts.size);
    Arrays.sort(runs);
    runStarts.add(nodes.size);
    return runs;
  }

  /** Documents mostly come in order, so the answer is seldom far after the last one. */
  private int firstRun(long[] runs, int doc) {
    long key = (long) doc << 32;
    int from = lastRun > 0 && runs[lastRun - 1] >= key ? 0 : lastRun;
    int to = from + 8 < runs.length && runs[from + 8] >= key ? from + 8 : runs.length;
    int found = Arrays.binarySearch(runs, from, to, key);
    lastRun = found < 0 ? -found - 1 : found;
    return lastRun;
  }

  @Override
  public void select(NodeSet out) throws IOException {
    long[] sorted = runs();
    int doc = workspace.doc();
    out.clear();
    for (int i = firstRun(sorted, doc); i < sorted.length && sorted[i] >>> 32 == doc; i++) {
      int from = runStarts.get((int) sorted[i]);
      int count = runStarts.get((int) sorted[i] + 1) - from;
      int at = out.extend(count);
      System.arraycopy(nodes.nodes, from, out.nodes, at, count);
    }
    workspace.sortDistinct(out);
  }

  @Override
  public int nextDoc(int target) throws IOException {
    long[] sorted = runs();
    int first = firstRun(sorted, target);
    return first == sorted.length ? DocIdSetIterator.NO_MORE_DOCS : (int) (sorted[first] >>> 32);
  }

  @Override
  public double size() {
    return size;
  }

  @Override
  public double cost() {
    return termCount * TERM_COST + size * PAIR_COST;
  }

  @Override
  public void describe(PlanText text) {
    text.add("look up " + description.get() + " in " + termCount + " terms", size());
  }
}
