package dev.xmlpath.internal.store;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * What is worth keeping between searches about the names in one leaf. Thread-safe.
 *
 * <p>A document's <em>key</em> is a number that orders the names of its leaf: the rank of its file,
 * then its record. A <em>block</em> is a range of {@link #BLOCK} documents.
 */
final class LeafNames {
  static final int BLOCK = 1024;

  /**
   * So many keys and file names are kept. In a small leaf, opening the doc values would cost as
   * much as a search.
   */
  private static final int MOST_KEPT = 4096;

  /** A file's rank in the leaf and its name, which orders as UTF-8. */
  record FileName(int rank, BytesRef utf8, String text) {}

  /**
   * Where the leaf's first names are.
   *
   * @param ascending whether the documents lie in the order of their names
   * @param blocks their numbers, by rising least key
   * @param leastKeys by the block's number
   * @param keys of all documents, or of none if the leaf is large
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Layout(boolean ascending, int[] blocks, long[] leastKeys, long[] keys) {}

  /** By rank, modulo the length. Threads may race, since the entries are immutable. */
  private final @Nullable FileName[] files;

  private volatile @Nullable Layout layout;

  LeafNames(int maxDoc) {
    files = new FileName[Math.max(1, Math.min(maxDoc, MOST_KEPT))];
  }

  /** Returns null until someone has asked for {@link #layout}. */
  @Nullable Layout knownLayout() {
    return layout;
  }

  /** The first call reads every key of the leaf. */
  Layout layout(LeafReader leaf) throws IOException {
    Layout known = layout;
    if (known == null) {
      known = survey(leaf);
      layout = known;
    }
    return known;
  }

  private Layout survey(LeafReader leaf) throws IOException {
    long[] least = new long[(leaf.maxDoc() + BLOCK - 1) / BLOCK];
    Arrays.fill(least, Long.MAX_VALUE);
    Keys keys = new Keys(leaf);
    long[] kept = new long[leaf.maxDoc() <= MOST_KEPT ? leaf.maxDoc() : 0];
    boolean ascending = true;
    long previous = 0;
    for (int doc = 0, maxDoc = leaf.maxDoc(); doc < maxDoc; doc++) {
      long key = keys.find(doc);
      if (key >= 0) {
        ascending &= key >= previous;
        previous = key;
      }
      least[doc / BLOCK] = Math.min(least[doc / BLOCK], key);
      if (doc < kept.length) {
        kept[doc] = key;
      }
    }
    int[] blocks =
        IntStream.range(0, least.length)
            .boxed()
            .sorted(Comparator.comparingLong(block -> least[block]))
            .mapToInt(block -> block)
            .toArray();
    return new Layout(ascending, blocks, least, kept);
  }

  static int record(long key) {
    return (int) key;
  }

  /** Reads keys, fastest for ascending documents. For one thread. */
  final class Keys {
    private final LeafReader leaf;
    private @Nullable SortedDocValues ranks;
    private @Nullable NumericDocValues records;
    private int reached;

    Keys(LeafReader leaf) {
      this.leaf = leaf;
    }

    long of(int doc) throws IOException {
      long key = leaf.maxDoc() <= MOST_KEPT ? layout(leaf).keys()[doc] : find(doc);
      if (key < 0) {
        throw new IOException(
            "the index holds a document without a name, added by another program");
      }
      return key;
    }

    /** Returns -1 for a document without a name, such as one whose indexing failed. */
    private long find(int doc) throws IOException {
      if (doc < reached || ranks == null || records == null) {
        ranks = DocValues.getSorted(leaf, DocumentName.FILE_FIELD);
        records = DocValues.getNumeric(leaf, DocumentName.RECORD_FIELD);
      }
      reached = doc;
      return ranks.advanceExact(doc) && records.advanceExact(doc)
          ? (long) ranks.ordValue() << Integer.SIZE | records.longValue()
          : -1;
    }

    FileName file(long key) throws IOException {
      int rank = (int) (key >>> Integer.SIZE);
      FileName file = files[rank % files.length];
      if (file == null || file.rank() != rank) {
        if (ranks == null) {
          ranks = DocValues.getSorted(leaf, DocumentName.FILE_FIELD);
        }
        BytesRef utf8 = BytesRef.deepCopyOf(ranks.lookupOrd(rank));
        file = new FileName(rank, utf8, utf8.utf8ToString());
        files[rank % files.length] = file;
      }
      return file;
    }
  }
}
