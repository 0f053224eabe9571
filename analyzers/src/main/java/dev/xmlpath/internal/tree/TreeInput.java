package dev.xmlpath.internal.tree;

import java.util.zip.CRC32C;
import org.apache.lucene.index.CorruptIndexException;
import org.jspecify.annotations.Nullable;

/**
 * Random access to one encoded tree, for one thread. A failed read throws {@link
 * java.io.UncheckedIOException}. Numbers are little-endian.
 */
public abstract class TreeInput {

  /** The CRC-32C of any bytes that end in their own. */
  public static final long INTACT = 0x48674BC7L;

  private static final int CHECKED_AT_ONCE = 1 << 16;

  /** The number of bytes. */
  public abstract int length();

  /** Reads at any position up to the length. Bytes beyond that may be anything. */
  public abstract long readLong(int position);

  public abstract void readBytes(int position, byte[] target, int offset, int length);

  /** Fills the start of an array. */
  public void readLongs(int position, long[] target, int count) {
    for (int i = 0; i < count; i++) {
      target[i] = readLong(position + i * Long.BYTES);
    }
  }

  /** The leaf's tables, if the bytes are a record that needs them. */
  public @Nullable SharedTables tables() {
    return null;
  }

  /** Whether the bytes come from an index, and so hold a word map and end in a checksum. */
  public boolean isStored() {
    return true;
  }

  /** Throws if the bytes are stored and do not end in their checksum. */
  final void verify() throws CorruptIndexException {
    if (isStored() && !isIntact()) {
      throw new CorruptIndexException(
          "the checksum of a document's XML fails; restore the index, or add the document again",
          "XML tree");
    }
  }

  private boolean isIntact() {
    CRC32C checksum = new CRC32C();
    byte[] buffer = new byte[Math.min(length(), CHECKED_AT_ONCE)];
    for (int left = length(); left > 0; left -= buffer.length) {
      int count = Math.min(left, buffer.length);
      readBytes(length() - left, buffer, 0, count);
      checksum.update(buffer, 0, count);
    }
    return checksum.getValue() == INTACT;
  }
}
