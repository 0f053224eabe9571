package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.index.Pairs;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.storage.PairColumns;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/** The nodes of many pair terms, read once for the whole leaf. */
public class TermNodes extends NodeOp {
  /** The cost of opening one term's postings. */
  public static final double TERM_COST = 200;

  /** The most that one pair is charged, with the growth of its sets. */
  public static final int PAIR_BYTES = 28;

  /** The cost of reading one pair, and of sorting it in. */
  public static final double PAIR_COST = 6;

  /** The nodes of each term in each document, one run after another. */
  private final NodeSet nodes = new NodeSet();

  private final NodeSet runStarts = new NodeSet();

  /** Document in the high half, run in the low; sorted once all terms are added. */
  private long[] runs = new long[8];

  private @Nullable PostingsEnum postings;
  private @Nullable PairColumns columns;
  private final NodeSet members = new NodeSet();
  private int epoch = -1;
  private boolean sorted;
  private int lastRun;

  public TermNodes(Workspace workspace) {
    super(workspace);
  }

  /** Adds the term that an enum is on. All are added before the first node is asked for. */
  public final void add(TermsEnum term) throws IOException {
    workspace.charge(Integer.BYTES * (term.totalTermFreq() + 3L * term.docFreq()));
    postings = term.postings(postings, PostingsEnum.PAYLOADS);
    while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      runs = ArrayUtil.grow(runs, runStarts.size + 1);
      runs[runStarts.size] = (long) postings.docID() << 32 | runStarts.size;
      int at = nodes.extend(postings.freq());
      runStarts.add(at);
      columns = Pairs.columnsOf(postings, columns);
      columns.readNodes(0, postings.freq(), nodes.nodes, at);
      workspace.work(postings.freq());
    }
  }

  /** Adds the terms that were put off until they are needed. */
  void addLate() throws IOException {}

  /** Documents mostly come in order, so the answer is seldom far after the last one. */
  private int firstRun(int doc) throws IOException {
    if (!sorted) {
      addLate();
      runs = Arrays.copyOf(runs, runStarts.size);
      Arrays.sort(runs);
      runStarts.add(nodes.size);
      sorted = true;
    }
    long key = (long) doc << 32;
    int from = lastRun > 0 && runs[lastRun - 1] >= key ? 0 : lastRun;
    int to = from + 8 < runs.length && runs[from + 8] >= key ? from + 8 : runs.length;
    int found = Arrays.binarySearch(runs, from, to, key);
    lastRun = found < 0 ? -found - 1 : found;
    return lastRun;
  }

  @Override
  public final void select(NodeSet out) throws IOException {
    out.copyFrom(members());
  }

  @Override
  public final void retain(NodeSet set) throws IOException {
    set.retainAll(members());
  }

  /** They are kept for the document, since a predicate may ask once for each context node. */
  private NodeSet members() throws IOException {
    if (epoch != workspace.epoch()) {
      int doc = workspace.doc();
      members.clear();
      for (int i = firstRun(doc); i < runs.length && runs[i] >>> 32 == doc; i++) {
        int from = runStarts.get((int) runs[i]);
        int count = runStarts.get((int) runs[i] + 1) - from;
        int at = members.extend(count);
        System.arraycopy(nodes.nodes, from, members.nodes, at, count);
      }
      workspace.sortDistinct(members);
      epoch = workspace.epoch();
    }
    return members;
  }

  @Override
  public final int nextDoc(int target) throws IOException {
    int first = firstRun(target);
    return first == runs.length ? DocIdSetIterator.NO_MORE_DOCS : (int) (runs[first] >>> 32);
  }

  @Override
  public double size() {
    return nodes.size;
  }

  @Override
  public double cost() {
    return PAIR_COST * nodes.size;
  }

  @Override
  public void describe(PlanText text) {
    text.add("look up the values that passed", size());
  }
}
