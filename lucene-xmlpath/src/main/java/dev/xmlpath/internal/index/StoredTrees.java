package dev.xmlpath.internal.index;

import dev.xmlpath.internal.storage.TreeSlices;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.TreeInput;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.jspecify.annotations.Nullable;

/** The trees of one leaf: in place where the postings format allows it, otherwise from chunks. */
final class StoredTrees implements OpenDocument.Source {
  private final XmlLeaf leaf;
  private @Nullable TreeSlices slices;
  private @Nullable PostingsEnum filtered;
  private @Nullable ChunkPostings chunks;

  StoredTrees(XmlLeaf leaf) {
    this.leaf = leaf;
  }

  @Override
  public TreeInput tree(int doc) throws IOException {
    if (slices != null) {
      return slices.tree(doc);
    }
    if (chunks == null) {
      if (filtered == null || filtered.docID() > doc) {
        filtered = leaf.read(XmlTerms.chunk(0), null, PostingsEnum.PAYLOADS);
      }
      if (filtered instanceof TreeSlices direct) {
        slices = direct;
        return direct.tree(doc);
      }
      PostingsEnum inner = filtered == null ? null : TermPostings.unwrap(filtered);
      // A filter may renumber documents, so it is asked where the document is.
      if (filtered != null
          && inner instanceof TreeSlices wrapped
          && (filtered.docID() == doc || filtered.advance(doc) == doc)) {
        return wrapped.tree(inner.docID());
      }
      chunks = new ChunkPostings(leaf);
    }
    return ChunkedTree.open(chunks, doc);
  }
}
