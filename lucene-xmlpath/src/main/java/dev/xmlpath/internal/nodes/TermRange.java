package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import java.io.IOException;
import java.util.function.Supplier;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The nodes of a run of number or value terms, read once for the whole leaf when first needed. */
public final class TermRange extends TermNodes {

  private final Supplier<String> description;
  private final Terms terms;
  private final BytesRef lowest;
  private final int termCount;
  private final long size;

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

  /**
   * Returns null if reading the terms, both bounds included, would cost too much time or memory.
   */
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
      if (++count * TERM_COST + size * PAIR_COST > budget
          || !workspace.canSpare(size * PAIR_BYTES)) {
        return null;
      }
    }
    return count == 0
        ? new Nothing(workspace)
        : new TermRange(workspace, description, terms, lowest, count, size);
  }

  @Override
  void addLate() throws IOException {
    TermsEnum found = terms.iterator();
    found.seekCeil(lowest);
    for (int i = 0; i < termCount; i++, found.next()) {
      add(found);
    }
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
