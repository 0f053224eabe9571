package dev.xmlpath.codecs;

import dev.xmlpath.internal.storage.Front;
import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Gathers the elements of one name that hold the current word, into a list of {@link WordImpacts}.
 */
final class ImpactListWriter {
  private static final int BLOCK_DOCS = 128;

  private final int name;
  private final boolean hasBlocks;
  private final Front all = new Front();
  private final Front stars = new Front();
  private final Front rest = new Front();
  private final GrowingOutput blocks = new GrowingOutput();
  private final GrowingOutput scratch = new GrowingOutput();
  private long elements;
  private long occurrences;
  private int blockDocs;
  private int lastDoc = -1;
  private int lastWritten = -1;

  /** Lucene's own takes a kilobyte at least, and a leaf may have very many names. */
  private static final class GrowingOutput extends DataOutput {
    final BytesRefBuilder bytes = new BytesRefBuilder();

    @Override
    public void writeByte(byte value) {
      bytes.append(value);
    }

    @Override
    public void writeBytes(byte[] values, int offset, int length) {
      bytes.append(values, offset, length);
    }

    void drainTo(DataOutput out) throws IOException {
      out.writeBytes(bytes.bytes(), 0, bytes.length());
      bytes.clear();
    }
  }

  ImpactListWriter(int name, boolean hasBlocks) {
    this.name = name;
    this.hasBlocks = hasBlocks;
  }

  boolean isEmpty() {
    return elements == 0;
  }

  /** Documents must not decrease. */
  void add(int doc, int freq, int length) throws IOException {
    elements++;
    occurrences += freq;
    if (!hasBlocks) {
      return;
    }
    if (doc != lastDoc) {
      if (blockDocs == BLOCK_DOCS) {
        endBlock();
      }
      blockDocs++;
      lastDoc = doc;
    }
    if (!rest.covers(freq, length)) {
      stars.add(freq, length, doc, rest);
    }
  }

  private void endBlock() throws IOException {
    stars.write(scratch, lastDoc);
    rest.write(scratch, -1);
    blocks.writeVInt(lastDoc - lastWritten);
    blocks.writeVInt(scratch.bytes.length());
    scratch.drainTo(blocks);
    for (int i = 0; i < stars.size(); i++) {
      all.add(stars.freq(i), stars.length(i), -1, null);
    }
    stars.clear();
    rest.clear();
    blockDocs = 0;
    lastWritten = lastDoc;
  }

  /** Writes the list, and gets ready for the next word. */
  void drainTo(DataOutput out) throws IOException {
    if (blockDocs > 0) {
      endBlock();
      all.write(scratch, -1);
    }
    out.writeVInt(name);
    out.writeVLong(elements);
    out.writeVLong(occurrences - elements);
    out.writeVLong((long) scratch.bytes.length() + blocks.bytes.length());
    scratch.drainTo(out);
    blocks.drainTo(out);
    all.clear();
    elements = 0;
    occurrences = 0;
    lastDoc = -1;
    lastWritten = -1;
  }
}
