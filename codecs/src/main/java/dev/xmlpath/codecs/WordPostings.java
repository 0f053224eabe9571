package dev.xmlpath.codecs;

import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A word's postings with their labels put back. Used only when payloads are asked for. It is no
 * filter enum, since unwrapping that would expose the stored payloads.
 */
final class WordPostings extends PostingsEnum {

  private final XmlFieldTerms field;
  private final PostingsEnum in;
  private final BytesRef verbatim = new BytesRef();
  private @Nullable DerivedPayloads derived;
  private int position = -1;

  private WordPostings(XmlFieldTerms field, PostingsEnum stored) {
    this.in = stored;
    this.field = field;
  }

  /** The postings of the delegate's current term, reusing what is possible. */
  static PostingsEnum of(
      XmlFieldTerms field, TermsEnum words, @Nullable PostingsEnum reuse, int flags)
      throws IOException {
    WordPostings old = reuse instanceof WordPostings same && same.field == field ? same : null;
    PostingsEnum stored = words.postings(old == null ? reuse : old.in, flags);
    if (!isNeeded(words, flags)) {
      return stored;
    }
    if (old != null && old.in == stored) {
      old.position = -1;
      return old;
    }
    WordPostings postings = new WordPostings(field, stored);
    postings.derived = old == null ? null : old.derived;
    return postings;
  }

  static boolean isNeeded(TermsEnum words, int flags) throws IOException {
    return featureRequested(flags, PAYLOADS) && !XmlTerms.isReserved(words.term());
  }

  @Override
  public int nextPosition() throws IOException {
    position = in.nextPosition();
    return position;
  }

  /** Whether the payload is the label that the tree gives. */
  boolean isDerived() throws IOException {
    return in.getPayload() == null;
  }

  @Override
  public @Nullable BytesRef getPayload() throws IOException {
    BytesRef stored = in.getPayload();
    BytesRef payload = verbatim;
    if (stored == null) {
      if (derived == null) {
        derived = field.newPayloads();
      }
      if (position < 0 || docID() == NO_MORE_DOCS) {
        return null;
      }
      derived.moveTo(docID());
      payload = derived.wordLabel(position);
    } else {
      verbatim.bytes = stored.bytes;
      verbatim.offset = stored.offset + 1;
      verbatim.length = stored.length - 1;
    }
    return payload.length == 0 ? null : payload;
  }

  @Override
  public int docID() {
    return in.docID();
  }

  @Override
  public int nextDoc() throws IOException {
    return in.nextDoc();
  }

  @Override
  public int advance(int target) throws IOException {
    return in.advance(target);
  }

  @Override
  public long cost() {
    return in.cost();
  }

  @Override
  public int freq() throws IOException {
    return in.freq();
  }

  @Override
  public int startOffset() {
    return -1;
  }

  @Override
  public int endOffset() {
    return -1;
  }
}
