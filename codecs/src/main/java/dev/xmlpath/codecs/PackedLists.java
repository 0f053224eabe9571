package dev.xmlpath.codecs;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;

/**
 * Writes packed lists to their file, and equal ones once. They are common: where a name has one
 * parent, its own list, that of its segment and that of its rooted path are the same.
 */
final class PackedLists {

  /** A longer list is not held back to be compared. */
  private static final int MAX_HELD_BYTES = 16 << 20;

  private static final int MAX_KNOWN = 1 << 16;

  private final IndexOutput out;
  private final ByteBuffersDataOutput held = ByteBuffersDataOutput.newResettableInstance();
  private final MessageDigest digest;

  /** Where the skip tables of earlier lists start, by the digest of all their bytes. */
  private final Map<ByteBuffer, Long> known = new HashMap<>();

  private long start;

  PackedLists(IndexOutput out) {
    this.out = out;
    this.start = out.getFilePointer();
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }

  /** Where the current list's blocks go. */
  DataOutput blocks() {
    return held;
  }

  /** Returns where the next block starts, counted from the start of its list. */
  long startBlock() throws IOException {
    if (held.size() > MAX_HELD_BYTES) {
      held.copyTo(out);
      held.reset();
    }
    return out.getFilePointer() - start + held.size();
  }

  /** Ends a list, empties its skip tables and returns where they lie in the file. */
  long finish(ByteBuffersDataOutput... tables) throws IOException {
    ByteBuffer key = out.getFilePointer() == start ? digest(tables) : null;
    Long skips = known.get(key);
    if (skips == null) {
      held.copyTo(out);
      skips = out.getFilePointer();
      for (ByteBuffersDataOutput table : tables) {
        writeTable(table);
      }
      if (key != null && known.size() < MAX_KNOWN) {
        known.put(key, skips);
      }
    }
    held.reset();
    for (ByteBuffersDataOutput table : tables) {
      table.reset();
    }
    start = out.getFilePointer();
    return skips;
  }

  private ByteBuffer digest(ByteBuffersDataOutput... tables) {
    held.toBufferList().forEach(digest::update);
    ByteBuffer sizes = ByteBuffer.allocate(Long.BYTES * tables.length);
    for (ByteBuffersDataOutput table : tables) {
      table.toBufferList().forEach(digest::update);
      sizes.putLong(table.size());
    }
    return ByteBuffer.wrap(digest.digest(sizes.array()));
  }

  private void writeTable(ByteBuffersDataOutput table) throws IOException {
    DataInput in = table.toDataInput();
    for (long left = table.size(); left > 0; left -= Blocks.ENTRY_BYTES) {
      out.writeLong(in.readLong() + (start << Blocks.POINTER_SHIFT));
      out.writeLong(in.readLong());
      out.writeLong(in.readLong());
    }
  }
}
