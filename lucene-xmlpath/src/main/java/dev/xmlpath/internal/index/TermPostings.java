package dev.xmlpath.internal.index;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A term's documents. Opens on first use, and again after {@link XmlLeaf#rewind}. */
public final class TermPostings {
  private final XmlLeaf leaf;
  private final Supplier<BytesRef> term;
  private final int flags;
  private @Nullable PostingsEnum postings;
  private int pass = -1;
  private int doc;

  TermPostings(XmlLeaf leaf, Supplier<BytesRef> term, int flags) {
    this.leaf = leaf;
    this.term = term;
    this.flags = flags;
  }

  /** Moves to the first document from {@code target} on, unless it is there or beyond already. */
  public int nextDoc(int target) throws IOException {
    if (pass != leaf.pass()) {
      pass = leaf.pass();
      postings = leaf.read(term.get(), postings, flags);
      doc = postings == null ? DocIdSetIterator.NO_MORE_DOCS : -1;
    }
    if (doc < target) {
      doc = target == doc + 1 ? current().nextDoc() : current().advance(target);
    }
    return doc;
  }

  /** The documents that have the term, deleted ones included. */
  public int docFreq() throws IOException {
    return leaf.docFreq(term.get());
  }

  /** The enum, once {@link #nextDoc} has found a document. */
  public PostingsEnum current() {
    return Objects.requireNonNull(postings);
  }

  /** Changes whenever positions that were read may be read again. */
  public int pass() {
    return pass;
  }

  /** Looks through filters for the {@code XmlPath} format's own enum. */
  static PostingsEnum unwrap(PostingsEnum postings) {
    PostingsEnum inner = postings;
    while (inner instanceof FilterLeafReader.FilterPostingsEnum filter) {
      inner = filter.unwrap();
    }
    return inner;
  }
}
