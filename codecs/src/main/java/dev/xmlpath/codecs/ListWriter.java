package dev.xmlpath.codecs;

import java.io.IOException;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/** Encodes one term's documents and pairs at a time: in blocks, or for the dictionary if few. */
final class ListWriter {

  private final PackedLists file;
  private final DataOutput out;
  private final int[] nodes = new int[Blocks.SIZE];
  private final int[] sizes = new int[Blocks.SIZE];
  private final int[] uppers = new int[Blocks.SIZE];
  private final int[] docs = new int[Blocks.SIZE];
  private final int[] freqs = new int[Blocks.SIZE];
  private final int[] differences = new int[Blocks.SIZE];
  private final byte[] packed = new byte[Packing.bufferLength(Blocks.SIZE)];
  private final ByteBuffersDataOutput exceptions = ByteBuffersDataOutput.newResettableInstance();
  private final ByteBuffersDataOutput pairSkips = ByteBuffersDataOutput.newResettableInstance();
  private final ByteBuffersDataOutput docSkips = ByteBuffersDataOutput.newResettableInstance();
  private boolean hasExceptions;
  private int pendingPairs;
  private int pendingDocs;
  private long pairs;
  private int docFreq;
  private long pairsBeforeDocBlock;

  /** The least of some values, and the bits that the others need above it. */
  private record Range(int min, int bits) {
    static Range of(int[] values, int from, int to) {
      int min = from < to ? values[from] : 0;
      int max = min;
      for (int i = from; i < to; i++) {
        min = Math.min(min, values[i]);
        max = Math.max(max, values[i]);
      }
      return between(min, max);
    }

    static Range between(int min, int max) {
      return new Range(min, Integer.SIZE - Integer.numberOfLeadingZeros(max - min));
    }
  }

  ListWriter(IndexOutput out) {
    this.file = new PackedLists(out);
    this.out = file.blocks();
  }

  void startTerm() {
    pendingPairs = 0;
    pendingDocs = 0;
    pairs = 0;
    docFreq = 0;
    pairsBeforeDocBlock = 0;
  }

  /** Notes that the next pair's token cannot be derived. */
  void addException(int position, BytesRef payload) throws IOException {
    hasExceptions = true;
    exceptions.writeByte((byte) pendingPairs);
    exceptions.writeVInt(position);
    exceptions.writeVInt(payload.length);
    exceptions.writeBytes(payload.bytes, payload.offset, payload.length);
  }

  void addPair(int node, int size, int upper) throws IOException {
    nodes[pendingPairs] = node;
    sizes[pendingPairs] = size;
    uppers[pendingPairs] = upper;
    pairs++;
    if (++pendingPairs == Blocks.SIZE) {
      writePairBlock();
    }
  }

  /** Ends a document, after its pairs. */
  void addDoc(int doc, int freq) throws IOException {
    docs[pendingDocs] = doc;
    freqs[pendingDocs] = freq;
    docFreq++;
    if (++pendingDocs == Blocks.SIZE) {
      writeDocBlock();
    }
  }

  int docFreq() {
    return docFreq;
  }

  long pairs() {
    return pairs;
  }

  /** Ends a term that has documents, and writes what the dictionary keeps to {@code list}. */
  void finishTerm(DataOutput list) throws IOException {
    boolean inBlocks = pairs > Blocks.MAX_INLINE || hasExceptions;
    boolean repeats = pairs > docFreq;
    list.writeVLong(
        (long) docFreq << ListHeader.FLAG_BITS
            | (repeats ? ListHeader.REPEATS : 0)
            | (inBlocks ? ListHeader.PACKED : 0));
    if (repeats) {
      list.writeVLong(pairs - docFreq);
    }
    if (inBlocks) {
      list.writeVLong(finishBlocks());
    }
    for (int i = 0; i < pendingDocs; i++) {
      list.writeVInt(docs[i] - (i == 0 ? 0 : docs[i - 1]));
      if (repeats) {
        list.writeVInt(freqs[i]);
      }
    }
    for (int i = 0; i < pendingPairs; i++) {
      list.writeZInt(nodes[i] - (i == 0 ? 0 : nodes[i - 1]));
      list.writeVInt(sizes[i]);
      list.writeZInt(nodes[i] - uppers[i]);
    }
  }

  /** Writes the last blocks and the skip tables, and returns where the tables start. */
  private long finishBlocks() throws IOException {
    if (pendingPairs > 0) {
      writePairBlock();
    }
    if (pendingDocs > 0 && docFreq > Blocks.MAX_INLINE) {
      writeDocBlock();
    }
    return file.finish(pairSkips, docSkips);
  }

  private void writePairBlock() throws IOException {
    int count = pendingPairs;
    long head = file.startBlock() << Blocks.POINTER_SHIFT;
    // Small documents start again and again at low numbers, and a value is quicker to get.
    Range node = Range.of(nodes, 0, count);
    Range delta = makeDeltas(nodes, count);
    if (node.bits() <= delta.bits()) {
      head |= Blocks.NO_DELTAS;
      write(nodes, count, node);
    } else {
      node = write(differences, count, delta);
    }
    Range size = write(sizes, count, Range.of(sizes, 0, count));
    for (int i = 0; i < count; i++) {
      differences[i] = nodes[i] - uppers[i];
    }
    Range relative = Range.of(differences, 0, count);
    Range upper = Range.of(uppers, 0, count);
    if (relative.bits() < upper.bits()) {
      head |= Blocks.RELATIVE;
      upper = write(differences, count, relative);
    } else {
      write(uppers, count, upper);
    }
    if (hasExceptions) {
      head |= Blocks.EXCEPTIONS;
      out.writeVInt(Math.toIntExact(exceptions.size()));
      exceptions.copyTo(out);
      exceptions.reset();
      hasExceptions = false;
    }
    pairSkips.writeLong(head | widths(node, size) | upper.bits() << (2 * Blocks.WIDTH_BITS));
    pairSkips.writeInt(nodes[0]);
    pairSkips.writeInt(node.min());
    pairSkips.writeInt(size.min());
    pairSkips.writeInt(upper.min());
    pendingPairs = 0;
  }

  private void writeDocBlock() throws IOException {
    int count = pendingDocs;
    long head = file.startBlock() << Blocks.POINTER_SHIFT;
    Range doc = makeDeltas(docs, count);
    // A filter finds its document in a bit set at once, which is worth some more bytes.
    int longs = FixedBitSet.bits2words(docs[count - 1] - docs[0] + 1);
    boolean asBits = (long) longs * Long.SIZE <= count * doc.bits() * 3 / 2;
    if (asBits) {
      head |= Blocks.NO_DELTAS;
      doc = new Range(longs, 0);
    } else {
      write(differences, count, doc);
    }
    int maxFreq = 1;
    for (int i = 0; i < count; i++) {
      maxFreq = Math.max(maxFreq, freqs[i]);
    }
    Range freq = write(freqs, count, Range.between(1, maxFreq));
    if (asBits) {
      writeDocBits(count, longs);
    }
    docSkips.writeLong(head | widths(doc, freq));
    docSkips.writeInt(docs[0]);
    docSkips.writeInt(doc.min());
    docSkips.writeLong(pairsBeforeDocBlock);
    pairsBeforeDocBlock = pairs;
    pendingDocs = 0;
  }

  private void writeDocBits(int count, int longs) throws IOException {
    FixedBitSet bits = new FixedBitSet(longs * Long.SIZE);
    for (int i = 0; i < count; i++) {
      bits.set(docs[i] - docs[0]);
    }
    for (long word : bits.getBits()) {
      out.writeLong(word);
    }
  }

  private static int widths(Range first, Range second) {
    return first.bits() | second.bits() << Blocks.WIDTH_BITS;
  }

  private Range makeDeltas(int[] values, int count) {
    for (int i = 1; i < count; i++) {
      differences[i] = values[i] - values[i - 1];
    }
    Range range = Range.of(differences, 1, count);
    differences[0] = range.min();
    return range;
  }

  private Range write(int[] values, int count, Range range) throws IOException {
    out.writeBytes(packed, 0, Packing.pack(values, count, range.min(), range.bits(), packed));
    return range;
  }
}
