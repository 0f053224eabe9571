package dev.xmlpath.internal.index;

import dev.xmlpath.internal.storage.PairColumns;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.PostingsEnum;
import org.jspecify.annotations.Nullable;

/** The element pairs of one term, a document at a time. */
public final class Pairs {
  private final TermPostings postings;
  private @Nullable PairColumns columns;
  private int doc = -1;
  private int pass;
  private int count;
  private int lastSought;
  private int lastFound;

  Pairs(TermPostings postings) {
    this.postings = postings;
  }

  /** The columns of the document that an enum, asked for payloads, is on. */
  public static PairColumns columnsOf(PostingsEnum postings, @Nullable PairColumns reuse) {
    if (TermPostings.unwrap(postings) instanceof PairColumns stored) {
      return stored;
    }
    PayloadColumns decoded = reuse instanceof PayloadColumns spare ? spare : new PayloadColumns();
    decoded.reset(postings);
    return decoded;
  }

  /** The documents that have the term, deleted ones included. */
  public int docFreq() throws IOException {
    return postings.docFreq();
  }

  public int nextDoc(int target) throws IOException {
    return postings.nextDoc(target);
  }

  /** Moves to a document and returns its number of pairs: 0 also if it was skipped already. */
  public int moveTo(int target) throws IOException {
    if (postings.nextDoc(target) != target) {
      return 0;
    }
    if (doc != target || pass != postings.pass()) {
      PostingsEnum current = postings.current();
      // Interface checks are slow, and our own enum stays the same object.
      if (!current.equals(columns)) {
        columns = columnsOf(current, columns);
      }
      doc = target;
      pass = postings.pass();
      count = current.freq();
      lastSought = 0;
      lastFound = 0;
    }
    return count;
  }

  /** The columns, once {@link #moveTo} has found pairs. */
  public PairColumns columns() {
    return Objects.requireNonNull(columns);
  }

  /** Returns the first pair whose node is at least {@code node}. Cheapest in ascending order. */
  public int seek(int node) throws IOException {
    int from = node >= lastSought ? lastFound : 0;
    lastSought = node;
    lastFound = from == count ? count : columns().seek(from, node);
    return lastFound;
  }
}
