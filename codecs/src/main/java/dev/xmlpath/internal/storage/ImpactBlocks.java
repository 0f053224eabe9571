package dev.xmlpath.internal.storage;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.IndexInput;

/**
 * A cursor over the blocks of documents in which the elements of one name hold one word.
 *
 * <p>A block names its <em>stars</em>, the documents of its best elements, and bounds all others by
 * the <em>rest</em>. A block is mostly competitive through one star alone, so that only this
 * document need be opened. For one thread.
 */
public final class ImpactBlocks {
  private final IndexInput in;
  private final long end;
  private final Front all = new Front();
  private final Front stars = new Front();
  private final Front rest = new Front();
  private long next;
  private int lastDoc = -1;
  private boolean restRead;

  ImpactBlocks(IndexInput file, long start, long end) throws IOException {
    this.in = file.clone();
    this.end = end;
    in.seek(start);
    all.read(in, -1);
    next = in.getFilePointer();
  }

  /** The best elements of the whole leaf. */
  public Front all() {
    return all;
  }

  /** Moves to the block that covers a later document, and returns the last that it covers. */
  public int advance(int target) throws IOException {
    assert target > lastDoc;
    do {
      if (next == end) {
        stars.clear();
        rest.clear();
        restRead = true;
        lastDoc = DocIdSetIterator.NO_MORE_DOCS;
        return lastDoc;
      }
      in.seek(next);
      lastDoc += in.readVInt();
      int length = in.readVInt();
      next = in.getFilePointer() + length;
    } while (lastDoc < target);
    stars.read(in, lastDoc);
    restRead = false;
    return lastDoc;
  }

  /** The best elements of the block, with their documents. */
  public Front stars() {
    return stars;
  }

  /** The best of the block's other elements. */
  public Front rest() throws IOException {
    if (!restRead) {
      rest.read(in, -1);
      restRead = true;
    }
    return rest;
  }
}
