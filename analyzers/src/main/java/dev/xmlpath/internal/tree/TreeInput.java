package dev.xmlpath.internal.tree;

/**
 * Random access to one encoded tree, for one thread. A failed read throws {@link
 * java.io.UncheckedIOException}. Numbers are little-endian.
 */
public abstract class TreeInput {

  /** The number of bytes. An encoded tree is padded so that a long can be read at any field. */
  public abstract int length();

  public abstract long readLong(int position);

  public abstract void readBytes(int position, byte[] target, int offset, int length);
}
