package dev.xmlpath.codecs;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/**
 * One XML field on its way into a leaf, once its trees are written.
 *
 * @param unchanged see {@link TreeStoreWriter#unchanged}
 * @param abridged the documents whose tokens come without their labels, which are all to be derived
 * @param docs collects the documents that have any term
 */
record FieldWrite(
    Terms terms,
    DerivedPayloads derived,
    FixedBitSet unchanged,
    FixedBitSet abridged,
    FixedBitSet docs) {

  private static final BytesRef NO_PAYLOAD = new BytesRef();

  /** The current payload. Lucene makes no difference between none and an empty one. */
  static BytesRef payload(PostingsEnum postings) throws IOException {
    BytesRef payload = postings.getPayload();
    return payload == null ? NO_PAYLOAD : payload;
  }
}
