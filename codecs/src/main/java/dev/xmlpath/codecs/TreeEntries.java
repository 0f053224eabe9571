package dev.xmlpath.codecs;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.packed.PackedInts;
import org.apache.lucene.util.packed.PackedLongValues;

/** Gathers where each document's tree ends, and writes the table that {@link TreeStore} reads. */
final class TreeEntries {
  private final PackedLongValues.Builder entries =
      PackedLongValues.deltaPackedBuilder(PackedInts.COMPACT);
  private final long start;
  private long base;
  private long end;
  private long largest;

  TreeEntries(long start) {
    this.start = start;
    base = start;
    end = start;
  }

  /** Documents must ascend. Those that are left out have no tree. */
  void add(int doc, long treeEnd, int flags) {
    fillUpTo(doc);
    append(treeEnd, flags);
  }

  private void fillUpTo(long doc) {
    while (entries.size() < doc) {
      append(end, 0);
    }
  }

  private void append(long treeEnd, int flags) {
    if (entries.size() % TreeStore.GROUP == 0) {
      base = end;
    }
    end = treeEnd;
    long entry = (end - base) << TreeStore.FLAG_BITS | flags;
    entries.add(entry);
    largest = Math.max(largest, entry);
  }

  /** Returns the bits of an entry, which are at least one. */
  int write(int maxDoc, DataOutput out) throws IOException {
    fillUpTo((maxDoc + TreeStore.GROUP - 1L) / TreeStore.GROUP * TreeStore.GROUP);
    int width = PackedInts.bitsRequired(largest);
    long groupStart = start;
    for (PackedLongValues.Iterator all = entries.build().iterator(); all.hasNext(); ) {
      out.writeLong(groupStart);
      long entry = 0;
      long pending = 0;
      for (int index = 0, bits = 0; index < TreeStore.GROUP; index++) {
        entry = all.next();
        pending |= entry << bits;
        for (bits += width; bits >= Byte.SIZE; bits -= Byte.SIZE) {
          out.writeByte((byte) pending);
          pending >>>= Byte.SIZE;
        }
      }
      groupStart += entry >>> TreeStore.FLAG_BITS;
    }
    return width;
  }
}
