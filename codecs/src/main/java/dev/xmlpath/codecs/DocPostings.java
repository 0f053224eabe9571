package dev.xmlpath.codecs;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IntsRef;
import org.jspecify.annotations.Nullable;

/** The documents and frequencies of a dictionary term, and where each document's pairs start. */
abstract class DocPostings extends PostingsEnum {

  private final IndexInput file;
  private @Nullable Blocks blocks;
  private int[] docs = IntsRef.EMPTY_INTS;
  private int[] freqs = IntsRef.EMPTY_INTS;
  private int docFreq;
  private int lastBlock;
  private int block;
  private int blockLength;
  private int next;
  private int doc;
  private int freq;
  private long firstPair;

  /** The documents that were stopped at in this block. */
  private int visits;

  /** Whether the block is not decoded, since the last one had few visits. */
  private boolean picking;

  // While picking: the first document of this block and of the next, and how many frequencies
  // have been added up.
  private int first;
  private int beyond;
  private int summed;

  DocPostings(IndexInput file) {
    this.file = file;
  }

  final void resetDocs(ListHeader list) throws IOException {
    docFreq = list.docFreq();
    int needed = Packing.arrayLength(Math.min(docFreq, Blocks.SIZE));
    if (docs.length < needed) {
      docs = new int[needed];
      freqs = new int[needed];
    }
    doc = -1;
    freq = 0;
    firstPair = 0;
    next = 0;
    block = -1;
    picking = false;
    if (list.hasDocBlocks()) {
      blocks().reset(list.docSkips(), docFreq);
      lastBlock = Blocks.count(docFreq) - 1;
      blockLength = 0;
      return;
    }
    lastBlock = -1;
    blockLength = docFreq;
    ByteArrayDataInput in = list.inline();
    boolean repeats = list.pairs() > docFreq;
    for (int i = 0, sum = 0; i < docFreq; i++) {
      sum += in.readVInt();
      docs[i] = sum;
      freqs[i] = repeats ? in.readVInt() : 1;
    }
  }

  private Blocks blocks() throws IOException {
    if (blocks == null) {
      blocks = new Blocks(new FileView(file));
    }
    return blocks;
  }

  private void load(int number) throws IOException {
    Blocks in = blocks();
    if (isBitSet(in.head(number))) {
      decodeBits(number);
    } else {
      in.decodeFirst(number, docs, 0);
    }
    in.decode(number, in.head(number), 1, 1, freqs, 0);
    firstPair = in.tail(number);
    blockLength = in.length(number);
    block = number;
    visits = 0;
    picking = false;
    next = 0;
    freq = 0;
  }

  private static boolean isBitSet(long head) {
    return (head & Blocks.NO_DELTAS) != 0;
  }

  private void decodeBits(int number) throws IOException {
    Blocks in = blocks();
    long start = Blocks.pointer(in.head(number), in.length(number), 2);
    for (int word = 0, count = 0, base = in.first(number); word < in.min(number); word++) {
      long bits = in.file().readLong(start + (long) word * Long.BYTES);
      for (; bits != 0; bits &= bits - 1) {
        docs[count++] = base + (word << 6) + Long.numberOfTrailingZeros(bits);
      }
    }
  }

  /** The number, among all the term's pairs, of this document's first. */
  final long firstPair() throws IOException {
    pickFreq();
    return firstPair;
  }

  /** Most documents that are picked turn out to lie beyond the one that was wanted. */
  private void pickFreq() throws IOException {
    if (picking && summed < next) {
      Blocks in = blocks();
      long head = in.head(block);
      long start = Blocks.pointer(head, blockLength, 1);
      int bits = Blocks.width(head, 1);
      int more = PackedRun.sum(in.file(), start, bits, summed, next - 1);
      firstPair += (long) freq + next - 1 - summed + Integer.toUnsignedLong(more);
      freq = 1 + PackedRun.get(in.file(), start, bits, next - 1);
      summed = next;
    }
  }

  @Override
  public final int docID() {
    return doc;
  }

  @Override
  public final int freq() throws IOException {
    pickFreq();
    return freq;
  }

  @Override
  public final int nextDoc() throws IOException {
    if (picking) {
      return advance(doc + 1);
    }
    visits++;
    if (next == blockLength) {
      if (block == lastBlock) {
        doc = NO_MORE_DOCS;
        return doc;
      }
      load(block + 1);
    }
    firstPair += freq;
    freq = freqs[next];
    doc = docs[next++];
    return doc;
  }

  @Override
  public final int advance(int target) throws IOException {
    if (picking && target < beyond) {
      return visits <= Blocks.FEW_VISITS ? pick(target) : advanceDecoding(block, target);
    } else if (block < lastBlock
        && (picking || next == blockLength || docs[blockLength - 1] < target)) {
      int number = blocks().lastBelow(block + 1, lastBlock, target);
      return block >= 0 && visits <= Blocks.FEW_VISITS
          ? advancePicking(number, target)
          : advanceDecoding(number, target);
    }
    return picking ? pick(target) : advanceInBlock(target);
  }

  private int advancePicking(int number, int target) throws IOException {
    Blocks in = blocks();
    if (Blocks.width(in.head(number), 1) > Integer.SIZE - Blocks.SHIFT) {
      return advanceDecoding(number, target); // The frequencies' sum might not fit.
    }
    block = number;
    blockLength = in.length(number);
    beyond = number < lastBlock ? in.first(number + 1) : NO_MORE_DOCS;
    picking = true;
    visits = 0;
    next = 0;
    summed = 0;
    freq = 0;
    firstPair = in.tail(number);
    first = in.first(number);
    doc = first - (isBitSet(in.head(number)) ? 1 : in.min(number));
    return pick(target);
  }

  private int pick(int target) throws IOException {
    Blocks in = blocks();
    long head = in.head(block);
    boolean bits = isBitSet(head);
    long start = Blocks.pointer(head, blockLength, bits ? 2 : 0);
    int min = in.min(block);
    long found =
        bits
            ? PackedRun.firstBitAtLeast(
                in.file(), start, min, doc + 1 - first, next, Math.max(0, target - first))
            : PackedRun.firstSumAtLeast(
                in.file(), start, Blocks.width(head, 0), next, blockLength, doc, min, target);
    int index = (int) (found >>> Integer.SIZE);
    if (index == blockLength) {
      return block < lastBlock ? advancePicking(block + 1, target) : advanceDecoding(block, target);
    }
    visits++;
    next = index + 1;
    doc = (int) found + (bits ? first : 0);
    return doc;
  }

  private int advanceDecoding(int number, int target) throws IOException {
    int before = number == block ? visits : 0;
    load(number);
    visits = before;
    return advanceInBlock(target);
  }

  private int advanceInBlock(int target) throws IOException {
    int at = next;
    long skipped = 0;
    while (at < blockLength && docs[at] < target) {
      skipped += freqs[at++];
    }
    next = at;
    firstPair += skipped;
    return nextDoc();
  }

  @Override
  public final long cost() {
    return docFreq;
  }

  @Override
  public final int startOffset() {
    return -1;
  }

  @Override
  public final int endOffset() {
    return -1;
  }
}
