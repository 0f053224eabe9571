package dev.xmlpath.codecs;

import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.BytesRef;

/** The start of a term's list in the dictionary, as a reusable decoder. */
final class ListHeader {

  static final int PACKED = 1;
  static final int REPEATS = 2;
  static final int FLAG_BITS = 2;

  private final ByteArrayDataInput in = new ByteArrayDataInput();
  private int docFreq;
  private long pairs;
  private long skips;

  void read(BytesRef list) {
    in.reset(list.bytes, list.offset, list.length);
    long code = in.readVLong();
    docFreq = (int) (code >>> FLAG_BITS);
    pairs = (code & REPEATS) == 0 ? docFreq : docFreq + in.readVLong();
    skips = (code & PACKED) == 0 ? -1 : in.readVLong();
  }

  int docFreq() {
    return docFreq;
  }

  long pairs() {
    return pairs;
  }

  boolean hasPairBlocks() {
    return skips >= 0;
  }

  boolean hasDocBlocks() {
    return docFreq > Blocks.MAX_INLINE;
  }

  long pairSkips() {
    return skips;
  }

  long docSkips() {
    return skips + (long) Blocks.count(pairs) * Blocks.ENTRY_BYTES;
  }

  /** Where a packed list ends. */
  long end() {
    return docSkips() + (hasDocBlocks() ? (long) Blocks.count(docFreq) * Blocks.ENTRY_BYTES : 0);
  }

  /** The documents and then the pairs that are not in blocks. */
  ByteArrayDataInput inline() {
    return in;
  }
}
