package dev.xmlpath.internal.tree;

import org.apache.lucene.index.CorruptIndexException;

/** One encoded tree in memory. Immutable and safe to share between threads. */
public final class TreeBytes {
  private final byte[] bytes;

  /** Wraps an array that holds exactly one encoded tree, and that nobody changes afterwards. */
  public TreeBytes(byte[] bytes) {
    this.bytes = bytes;
  }

  /**
   * Copies the tree that a reader is on. A small one of version 1 becomes a record.
   *
   * @throws CorruptIndexException if it is stored and damaged, since a copy may be indexed again
   */
  public static TreeBytes copyOf(TreeReader tree) throws CorruptIndexException {
    tree.verify();
    if (tree.isRecord()) {
      return new TreeBytes(new RecordCoder().alone(tree, false));
    }
    if (OldTrees.mayBeRecord(tree)) {
      return OldTrees.rebuild(tree);
    }
    byte[] bytes = new byte[tree.byteLength()];
    tree.input().readBytes(0, bytes, 0, bytes.length);
    return new TreeBytes(bytes);
  }

  /** Returns the encoded form itself, not a copy: do not change it. */
  public byte[] bytes() {
    return bytes;
  }

  /** Returns a reader for one thread. */
  public TreeReader newReader() {
    TreeReader reader = new TreeReader();
    reader.reset(new ArrayTreeInput(bytes));
    return reader;
  }
}
