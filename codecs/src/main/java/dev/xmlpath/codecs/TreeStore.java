package dev.xmlpath.codecs;

import dev.xmlpath.internal.tree.TreeInput;
import dev.xmlpath.label.LabelKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;

/** The trees of one field, read in place: a cursor that is the input of the tree that it is on. */
final class TreeStore extends TreeInput {

  /** A kind's place in this list is its code in an entry. */
  static final List<LabelKind> LABEL_CODES =
      List.of(LabelKind.NONE, LabelKind.FXE, LabelKind.DEWEY);

  static final int LABEL_BITS = 2;

  /** The length of both a tree's entry and the rank of 64 documents. */
  private static final int RECORD_BYTES = Long.BYTES + Integer.BYTES;

  private final FileView file;
  private final RandomAccessInput random;
  private final FieldMeta.Trees meta;
  private int ordinal;
  private long start;
  private int length;

  TreeStore(IndexInput trees, FieldMeta.Trees meta) throws IOException {
    this.file = new FileView(trees);
    this.random = file.random();
    this.meta = meta;
  }

  private TreeStore(TreeStore other) {
    file = other.file;
    random = other.random;
    meta = other.meta;
    ordinal = other.ordinal;
    start = other.start;
    length = other.length;
  }

  FieldMeta.Trees meta() {
    return meta;
  }

  /** The number of trees before a document's, or -1 if it has none. */
  int ordinalOf(int doc) throws IOException {
    long rank = meta.ranks() + (long) (doc >>> 6) * RECORD_BYTES;
    long hasTree = file.readLong(rank);
    long bit = 1L << doc;
    return (hasTree & bit) == 0
        ? -1
        : file.readInt(rank + Long.BYTES) + Long.bitCount(hasTree & (bit - 1));
  }

  /** Moves to a document's tree and returns true, if it has one. */
  boolean moveTo(int doc) throws IOException {
    int found = ordinalOf(doc);
    if (found < 0) {
      return false;
    }
    ordinal = found;
    start = file.readLong(entry()) >>> LABEL_BITS;
    length = (int) ((file.readLong(entry() + RECORD_BYTES) >>> LABEL_BITS) - start);
    return true;
  }

  /** Returns a cursor on the same tree, which stays there when this one moves. */
  TreeStore copy() {
    return new TreeStore(this);
  }

  private long entry() {
    return meta.entries() + (long) ordinal * RECORD_BYTES;
  }

  /** The number of trees before this one. */
  int ordinal() {
    return ordinal;
  }

  /** The position that all the document's pairs and chunks share. */
  int position() throws IOException {
    return file.readInt(entry() + Long.BYTES);
  }

  LabelKind labels() throws IOException {
    return LABEL_CODES.get(file.readInt(entry()) & ((1 << LABEL_BITS) - 1));
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public long readLong(int position) {
    try {
      return random.readLong(start + position);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void readBytes(int position, byte[] target, int offset, int count) {
    try {
      file.readBytes(start + position, target, offset, count);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
