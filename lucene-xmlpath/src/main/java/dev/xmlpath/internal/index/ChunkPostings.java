package dev.xmlpath.internal.index;

import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Reads the payloads that hold a leaf's trees, in any order; ascending documents are fastest. */
final class ChunkPostings {
  /** The stock format holds 128 payloads for each open enum, so only the first chunks keep one. */
  private static final int OPEN_CHUNKS = 64;

  private final XmlLeaf leaf;
  private final @Nullable PostingsEnum[] open = new PostingsEnum[OPEN_CHUNKS + 1];
  private final int[] lastTargets = new int[OPEN_CHUNKS + 1];

  ChunkPostings(XmlLeaf leaf) {
    this.leaf = leaf;
  }

  /** Valid until the next call. Empty beyond the tree's end. */
  BytesRef payload(int doc, int number) throws IOException {
    int slot = Math.min(number, OPEN_CHUNKS);
    PostingsEnum postings = open[slot];
    if (postings == null || slot == OPEN_CHUNKS || doc <= lastTargets[slot]) {
      postings = leaf.read(XmlTerms.chunk(number), postings, PostingsEnum.PAYLOADS);
      open[slot] = postings;
    }
    lastTargets[slot] = doc;
    if (postings == null
        || (postings.docID() < doc ? postings.advance(doc) : postings.docID()) != doc) {
      return new BytesRef();
    }
    postings.nextPosition();
    return Objects.requireNonNullElseGet(postings.getPayload(), BytesRef::new);
  }
}
