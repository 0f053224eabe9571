package dev.xmlpath.internal.store;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.xmlpath.internal.store.LeafNames.FileName;
import dev.xmlpath.internal.store.LeafNames.Layout;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.IntroSorter;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;

/**
 * Steps through some live documents of one leaf in the order of their names, and reads little more
 * than it has handed out. For one thread.
 *
 * <p>It gathers the documents of the block with the least key, then of the next two blocks, the
 * next four, and so on. A gathered document is handed out once no block that is left can hold an
 * earlier one. A leaf that lies in order needs none of that.
 */
final class LeafOrder {
  /** If fewer than one document in so many is wanted, sorting them beats surveying the leaf. */
  private static final int SPARSE = 64;

  private final NameOrder.Candidates candidates;
  private final @Nullable Bits live;
  private final LeafNames.Keys keys;

  /** Null if the whole leaf is gathered at once. */
  private final @Nullable Layout layout;

  private int gatheredBlocks;

  /** No document that is yet to be gathered has a lower key. */
  private long bound = Long.MIN_VALUE;

  // The gathered documents, by key. Those from "next" to "size" are yet to be handed out.
  private int[] docs = IntsRef.EMPTY_INTS;
  private long[] docKeys = LongsRef.EMPTY_LONGS;
  private int next;
  private int size;

  private int doc = -1;
  private long key = -1;
  private @Nullable FileName file;

  LeafOrder(LeafReader leaf, LeafNames names, NameOrder.Candidates candidates, long estimate)
      throws IOException {
    this.candidates = candidates;
    live = leaf.getLiveDocs();
    keys = names.new Keys(leaf);
    Layout known = names.knownLayout();
    layout =
        estimate >= leaf.maxDoc() / SPARSE
            ? names.layout(leaf)
            : known != null && known.ascending() ? known : null;
  }

  int doc() {
    return doc;
  }

  boolean next() throws IOException {
    file = null;
    if (layout != null && layout.ascending()) {
      doc = nextLive(doc + 1);
      key = -1;
      return doc != NO_MORE_DOCS;
    }
    while (next == size || docKeys[next] > bound) {
      if (bound == Long.MAX_VALUE) {
        return false;
      }
      gatherMore();
    }
    doc = docs[next];
    key = docKeys[next++];
    return true;
  }

  private int nextLive(int target) throws IOException {
    int found = candidates.nextDoc(target);
    while (found != NO_MORE_DOCS && live != null && !live.get(found)) {
      found = candidates.nextDoc(found + 1);
    }
    return found;
  }

  private void gatherMore() throws IOException {
    if (layout == null) {
      gather(nextLive(0), NO_MORE_DOCS);
      bound = Long.MAX_VALUE;
    } else {
      int[] all = layout.blocks();
      int end = Math.min(all.length, 2 * gatheredBlocks + 1);
      int[] blocks = Arrays.copyOfRange(all, gatheredBlocks, end);
      Arrays.sort(blocks); // Postings go forward only.
      int found = -1;
      for (int block : blocks) {
        int start = block * LeafNames.BLOCK;
        found = gather(found < start ? nextLive(start) : found, start + LeafNames.BLOCK);
      }
      gatheredBlocks = end;
      bound = end == all.length ? Long.MAX_VALUE : layout.leastKeys()[all[end]];
    }
    sortWaiting();
  }

  /** Adds the documents from one that was found up to an end, and returns the first beyond it. */
  private int gather(int first, int end) throws IOException {
    int found = first;
    for (; found < end; found = nextLive(found + 1)) {
      docs = ArrayUtil.grow(docs, size + 1);
      docKeys = ArrayUtil.grow(docKeys, size + 1);
      docs[size] = found;
      docKeys[size++] = keys.of(found);
    }
    return found;
  }

  private void sortWaiting() {
    new IntroSorter() {
      private long pivot;

      @Override
      protected void setPivot(int i) {
        pivot = docKeys[i];
      }

      @Override
      protected int comparePivot(int j) {
        return Long.compare(pivot, docKeys[j]);
      }

      @Override
      protected int compare(int i, int j) {
        return Long.compare(docKeys[i], docKeys[j]);
      }

      @Override
      protected void swap(int i, int j) {
        long otherKey = docKeys[i];
        docKeys[i] = docKeys[j];
        docKeys[j] = otherKey;
        int otherDoc = docs[i];
        docs[i] = docs[j];
        docs[j] = otherDoc;
      }
    }.sort(next, size);
  }

  /** Whether the current document's name comes before that of another leaf's. */
  boolean precedes(LeafOrder other) throws IOException {
    int byFile = file().utf8().compareTo(other.file().utf8());
    return byFile != 0 ? byFile < 0 : LeafNames.record(key) < LeafNames.record(other.key);
  }

  private FileName file() throws IOException {
    if (file == null) {
      key = key < 0 ? keys.of(doc) : key;
      file = keys.file(key);
    }
    return file;
  }
}
