package dev.xmlpath.codecs;

import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.label.LabelKind;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Joins each document's chunks into one run of bytes.
 *
 * <p>Postings come term by term and cannot be skipped while flushing, so every chunk but the first
 * waits in a temporary file. Memory is 16 bytes a chunk.
 */
final class TreeStoreWriter implements Closeable {

  /** The CRC-32C of any bytes that end in their own. */
  private static final long INTACT = 0x48674BC7L;

  private final SegmentWriteState state;
  private final Terms terms;
  private final FixedBitSet unchanged;
  private final CRC32C checksum = new CRC32C();
  private final BytesRefBuilder buffer = new BytesRefBuilder();
  private @Nullable String spillName;
  private @Nullable IndexOutput spillOut;
  private @Nullable IndexInput spillIn;

  /** For each waiting chunk, its document and then its index in {@link #spillEnds}. */
  private long[] spilled = new long[0];

  private long[] spillEnds = new long[0];
  private int spillCount;
  private int nextSpilled;

  TreeStoreWriter(SegmentWriteState state, Terms terms) {
    this.state = state;
    this.terms = terms;
    this.unchanged = new FixedBitSet(state.segmentInfo.maxDoc());
  }

  /**
   * The documents that come from a leaf of this format with the tree that they had there. What was
   * derived there can be derived here, and so needs no checking.
   */
  FixedBitSet unchanged() {
    return unchanged;
  }

  FieldMeta.Trees write(IndexOutput out) throws IOException {
    spillLaterChunks();
    byte[] labels = labelCodes();
    FixedBitSet hasTree = new FixedBitSet(labels.length);
    ByteBuffersDataOutput entries = new ByteBuffersDataOutput();
    long start = out.getFilePointer();
    TermsEnum first = terms.iterator();
    if (first.seekExact(XmlTerms.chunk(0))) {
      PostingsEnum docs = first.postings(null, PostingsEnum.PAYLOADS);
      for (int doc = docs.nextDoc(); doc != PostingsEnum.NO_MORE_DOCS; doc = docs.nextDoc()) {
        long treeStart = out.getFilePointer();
        int position = docs.nextPosition();
        checksum.reset();
        append(FieldWrite.payload(docs), out);
        copySpilled(doc, treeStart, out);
        long length = out.getFilePointer() - treeStart;
        // Bytes that a token filter has changed are kept, but never decoded.
        int code = checksum.getValue() == INTACT ? labels[doc] : 0;
        hasTree.set(doc);
        entries.writeLong(treeStart << TreeStore.LABEL_BITS | code);
        entries.writeInt(position);
        if (MergedPostings.source(docs) instanceof PairPostings source) {
          TreeStore old = source.tree(source.docID());
          if (old.length() == length
              && old.position() == position
              && old.labels() == TreeStore.LABEL_CODES.get(code)) {
            unchanged.set(doc);
          }
        }
      }
    }
    long entriesStart = out.getFilePointer();
    entries.copyTo(out);
    out.writeLong(entriesStart << TreeStore.LABEL_BITS);
    long ranks = out.getFilePointer();
    int count = 0;
    for (long word : hasTree.getBits()) {
      out.writeLong(word);
      out.writeInt(count);
      count += Long.bitCount(word);
    }
    return new FieldMeta.Trees(start, entriesStart, ranks, out.getFilePointer(), count);
  }

  private void append(BytesRef chunk, DataOutput out) throws IOException {
    checksum.update(chunk.bytes, chunk.offset, chunk.length);
    out.writeBytes(chunk.bytes, chunk.offset, chunk.length);
  }

  /** The label code of each document. It is 0 without a marker, as after a failed analysis. */
  private byte[] labelCodes() throws IOException {
    byte[] codes = new byte[state.segmentInfo.maxDoc()];
    TermsEnum markers = terms.iterator();
    for (BytesRef term = seek(markers, XmlTerms.markerPrefix());
        term != null && XmlTerms.isMarker(term);
        term = markers.next()) {
      byte code = (byte) TreeStore.LABEL_CODES.indexOf(labelsOf(term));
      PostingsEnum docs = markers.postings(null, PostingsEnum.NONE);
      for (int doc = docs.nextDoc(); doc != PostingsEnum.NO_MORE_DOCS; doc = docs.nextDoc()) {
        codes[doc] = code;
      }
    }
    return codes;
  }

  private static LabelKind labelsOf(BytesRef marker) {
    try {
      return Marker.parse(marker).labels();
    } catch (RuntimeException unreadable) {
      // Whatever labels the document has are then stored verbatim.
      return LabelKind.NONE;
    }
  }

  /** Returns the first term from {@code start} on, if any. */
  static @Nullable BytesRef seek(TermsEnum terms, BytesRef start) throws IOException {
    return terms.seekCeil(start) == TermsEnum.SeekStatus.END ? null : terms.term();
  }

  private void spillLaterChunks() throws IOException {
    TermsEnum chunks = terms.iterator();
    PostingsEnum docs = null;
    for (BytesRef term = seek(chunks, XmlTerms.chunk(1));
        term != null && XmlTerms.chunkNumber(term) > 0;
        term = chunks.next()) {
      if (spillOut == null) {
        spillOut = state.directory.createTempOutput(state.segmentInfo.name, "xml", state.context);
        spillName = spillOut.getName();
      }
      docs = chunks.postings(docs, PostingsEnum.PAYLOADS);
      for (int doc = docs.nextDoc(); doc != PostingsEnum.NO_MORE_DOCS; doc = docs.nextDoc()) {
        docs.nextPosition();
        BytesRef chunk = FieldWrite.payload(docs);
        spillOut.writeBytes(chunk.bytes, chunk.offset, chunk.length);
        spilled = ArrayUtil.grow(spilled, spillCount + 1);
        spillEnds = ArrayUtil.grow(spillEnds, spillCount + 1);
        spilled[spillCount] = (long) doc << 32 | spillCount;
        spillEnds[spillCount++] = spillOut.getFilePointer();
      }
    }
    if (spillOut != null) {
      CodecUtil.writeFooter(spillOut);
      spillOut.close();
      spillOut = null;
      spillIn = state.directory.openInput(spillName, IOContext.DEFAULT);
      CodecUtil.checksumEntireFile(spillIn);
      Arrays.sort(spilled, 0, spillCount);
    }
  }

  private void copySpilled(int doc, long treeStart, IndexOutput out) throws IOException {
    while (spillIn != null && nextSpilled < spillCount && spilled[nextSpilled] >>> 32 <= doc) {
      long key = spilled[nextSpilled++];
      int index = (int) key;
      long start = index == 0 ? 0 : spillEnds[index - 1];
      long length = spillEnds[index] - start;
      if (key >>> 32 == doc && out.getFilePointer() - treeStart + length <= Integer.MAX_VALUE) {
        spillIn.seek(start);
        buffer.grow((int) length);
        buffer.setLength((int) length);
        spillIn.readBytes(buffer.bytes(), 0, buffer.length());
        append(buffer.get(), out);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try {
      IOUtils.close(spillOut, spillIn);
    } finally {
      if (spillName != null) {
        IOUtils.deleteFilesIgnoringExceptions(state.directory, spillName);
      }
    }
  }
}
