package dev.xmlpath.internal.storage;

import java.io.IOException;

/** A terms enum that knows how much space its current term takes. */
public interface TermSizes {

  /** The bytes of the term's postings, or -1 for a term that the stock format holds. */
  long postingsBytes() throws IOException;
}
