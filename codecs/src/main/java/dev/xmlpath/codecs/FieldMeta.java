package dev.xmlpath.codecs;

import dev.xmlpath.internal.tree.SharedTables;
import java.io.IOException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/**
 * Where one XML field lies in the files, and its statistics.
 *
 * @param impacts where its impacts end, or 0 if it has none
 */
record FieldMeta(int number, int docCount, Trees trees, Dictionary dictionary, long impacts) {

  /**
   * The field's part of the trees file.
   *
   * @param ranks only in version 1
   * @param width the bits of an entry; 0 in version 1
   */
  record Trees(long start, long entries, long ranks, long end, int width, SharedTables tables) {
    static Trees read(DataInput in, int version) throws IOException {
      long start = in.readVLong();
      long entries = in.readVLong();
      if (version >= LeafFile.VERSION_2) {
        return new Trees(start, entries, 0, in.readVLong(), in.readVInt(), SharedTables.read(in));
      }
      Trees trees = new Trees(start, entries, in.readVLong(), in.readVLong(), 0, SharedTables.NONE);
      in.readVInt(); // Their number, which nothing needs.
      return trees;
    }
  }

  /** The field's part of the dictionary file, and the totals over the terms in it. */
  record Dictionary(
      long start,
      long index,
      long end,
      long terms,
      long sumDocFreq,
      long sumTotalTermFreq,
      long pairBytes) {}

  void write(DataOutput out) throws IOException {
    out.writeVInt(number);
    out.writeVInt(docCount);
    out.writeVLong(trees.start());
    out.writeVLong(trees.entries());
    out.writeVLong(trees.end());
    out.writeVInt(trees.width());
    trees.tables().write(out);
    out.writeVLong(dictionary.start());
    out.writeVLong(dictionary.index());
    out.writeVLong(dictionary.end());
    out.writeVLong(dictionary.terms());
    out.writeVLong(dictionary.sumDocFreq());
    out.writeVLong(dictionary.sumTotalTermFreq());
    out.writeVLong(dictionary.pairBytes());
    out.writeVLong(impacts);
  }

  static FieldMeta read(DataInput in, int version) throws IOException {
    return new FieldMeta(
        in.readVInt(),
        in.readVInt(),
        Trees.read(in, version),
        new Dictionary(
            in.readVLong(),
            in.readVLong(),
            in.readVLong(),
            in.readVLong(),
            in.readVLong(),
            in.readVLong(),
            in.readVLong()),
        version >= LeafFile.VERSION_2 ? in.readVLong() : 0);
  }
}
