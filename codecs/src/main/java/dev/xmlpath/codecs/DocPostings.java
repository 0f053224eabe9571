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
    in.decodeSums(number, docs, 0);
    in.decode(number, in.head(number), 1, 1, freqs, 0);
    firstPair = in.tail(number);
    blockLength = in.length(number);
    block = number;
    visits = 0;
    picking = false;
    next = 0;
    freq = 0;
  }

  /** The number, among all the term's pairs, of this document's first. */
  final long firstPair() {
    return firstPair;
  }

  @Override
  public final int docID() {
    return doc;
  }

  @Override
  public final int freq() {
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
    if (picking) {
      int number = blocks().lastBelow(block, lastBlock, target);
      return number == block && visits >= Blocks.FEW_VISITS
          ? advanceDecoding(number, target)
          : pick(number, target);
    } else if (block < lastBlock && (next == blockLength || docs[blockLength - 1] < target)) {
      int number = blocks().lastBelow(block + 1, lastBlock, target);
      return block >= 0 && visits <= Blocks.FEW_VISITS
          ? pick(number, target)
          : advanceDecoding(number, target);
    }
    return advanceInBlock(target);
  }

  private int pick(int number, int target) throws IOException {
    Blocks in = blocks();
    if (Blocks.width(in.head(number), 1) > Integer.SIZE - Blocks.SHIFT) {
      return advanceDecoding(number, target); // The frequencies' sum might not fit.
    }
    long found = in.firstAtLeast(number, target);
    int index = (int) (found >>> Integer.SIZE);
    if (index == in.length(number)) {
      return number < lastBlock ? pick(number + 1, target) : advanceDecoding(number, target);
    }
    visits = number == block ? visits + 1 : 1;
    block = number;
    picking = true;
    long head = in.head(number);
    long freqsAt = Blocks.pointer(head, in.length(number), 1);
    int bits = Blocks.width(head, 1);
    freq = 1 + PackedRun.get(in.file(), freqsAt, bits, index);
    firstPair =
        in.tail(number)
            + index
            + Integer.toUnsignedLong(PackedRun.sum(in.file(), freqsAt, bits, index));
    doc = (int) found;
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
