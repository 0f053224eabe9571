package dev.xmlpath.codecs;

import dev.xmlpath.internal.tree.RecordCoder;
import dev.xmlpath.internal.tree.SharedTables;
import dev.xmlpath.internal.tree.TreeInput;
import dev.xmlpath.label.LabelKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;

/** The trees of one field, read in place: a cursor that is the input of the tree that it is on. */
final class TreeStore extends TreeInput {

  /** A kind's place in this list is its code in an entry. */
  static final List<LabelKind> LABEL_CODES =
      List.of(LabelKind.NONE, LabelKind.FXE, LabelKind.DEWEY);

  // An entry's lowest bits: the label code, and whether the tree is a shared record.
  static final int SHARED = 4;
  static final int FLAG_BITS = 3;
  private static final int LABEL_BITS = 2;

  /** The entries of so many documents follow each base. */
  static final int GROUP = 64;

  /** In version 1, the length of both a tree's entry and the rank of 64 documents. */
  private static final int OLD_ENTRY_BYTES = Long.BYTES + Integer.BYTES;

  private final FileView file;
  private final FieldMeta.Trees meta;
  private long start;
  private int length;
  private int flags;
  private long positionAt;

  TreeStore(IndexInput trees, FieldMeta.Trees meta) throws IOException {
    this.file = new FileView(trees);
    this.meta = meta;
  }

  private TreeStore(TreeStore other) {
    file = other.file;
    meta = other.meta;
    start = other.start;
    length = other.length;
    flags = other.flags;
    positionAt = other.positionAt;
  }

  FieldMeta.Trees meta() {
    return meta;
  }

  /** A number above those of all documents. */
  int docLimit() {
    long groups =
        meta.width() == 0
            ? (meta.end() - meta.ranks()) / OLD_ENTRY_BYTES
            : (meta.end() - meta.entries()) / (Long.BYTES * (1L + meta.width()));
    return (int) groups * GROUP;
  }

  /** Moves to a document's tree and returns true, if it has one. */
  boolean moveTo(int doc) throws IOException {
    int width = meta.width();
    if (width == 0) {
      return moveInVersionOne(doc);
    }
    long group = meta.entries() + (long) (doc >>> 6) * (1 + width) * Long.BYTES;
    int bit = Long.SIZE + (doc & GROUP - 1) * width;
    long entry = bits(group, bit, width);
    long from = bit == Long.SIZE ? 0 : bits(group, bit - width, width) >>> FLAG_BITS;
    long to = entry >>> FLAG_BITS;
    if (from == to) {
      return false;
    }
    flags = (int) entry;
    int skipped = (flags & SHARED) == 0 ? Integer.BYTES : 0;
    positionAt = file.readLong(group) + from;
    start = positionAt + skipped;
    length = (int) (to - from - skipped);
    return true;
  }

  private long bits(long from, int bit, int width) throws IOException {
    return file.readLong(from + (bit >>> 3)) >>> (bit & 7) & (1L << width) - 1;
  }

  private boolean moveInVersionOne(int doc) throws IOException {
    long rank = meta.ranks() + (long) (doc >>> 6) * OLD_ENTRY_BYTES;
    long hasTree = file.readLong(rank);
    long bit = 1L << doc;
    if ((hasTree & bit) == 0) {
      return false;
    }
    long before = file.readInt(rank + Long.BYTES) + (long) Long.bitCount(hasTree & (bit - 1));
    long at = meta.entries() + before * OLD_ENTRY_BYTES;
    long entry = file.readLong(at);
    flags = (int) entry & SHARED - 1;
    positionAt = at + Long.BYTES;
    start = entry >>> LABEL_BITS;
    length = (int) ((file.readLong(at + OLD_ENTRY_BYTES) >>> LABEL_BITS) - start);
    return true;
  }

  /** Returns a cursor on the same tree, which stays there when this one moves. */
  TreeStore copy() {
    return new TreeStore(this);
  }

  /** The position that all the document's pairs and chunks share. */
  int position() throws IOException {
    int stored = file.readInt(positionAt);
    return (flags & SHARED) == 0 ? stored : stored & RecordCoder.MAX_POSITION;
  }

  LabelKind labels() {
    return LABEL_CODES.get(flags & SHARED - 1);
  }

  @Override
  public @Nullable SharedTables tables() {
    return (flags & SHARED) == 0 ? null : meta.tables();
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public long readLong(int position) {
    try {
      return file.readLong(start + position);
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

  @Override
  public void readLongs(int position, long[] target, int count) {
    try {
      file.at(start + position).readLongs(target, 0, count);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
