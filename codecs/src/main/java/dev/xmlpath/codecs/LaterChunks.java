package dev.xmlpath.codecs;

import dev.xmlpath.internal.token.XmlTerms;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Every chunk but a document's first, in the order of documents.
 *
 * <p>Postings come term by term and cannot be skipped while flushing, so these chunks wait in a
 * temporary file. Memory is 16 bytes a chunk.
 */
final class LaterChunks implements Closeable {

  private final SegmentWriteState state;
  private @Nullable String name;
  private @Nullable IndexOutput out;
  private @Nullable IndexInput in;

  /** For each chunk, its document and then its index in {@link #ends}. */
  private long[] keys = new long[0];

  private long[] ends = new long[0];
  private int count;
  private int next;

  LaterChunks(SegmentWriteState state) {
    this.state = state;
  }

  void gather(Terms terms) throws IOException {
    TermsEnum chunks = terms.iterator();
    PostingsEnum docs = null;
    for (BytesRef term = TreeStoreWriter.seek(chunks, XmlTerms.chunk(1));
        term != null && XmlTerms.chunkNumber(term) > 0;
        term = chunks.next()) {
      if (out == null) {
        out = state.directory.createTempOutput(state.segmentInfo.name, "xml", state.context);
        name = out.getName();
      }
      docs = chunks.postings(docs, PostingsEnum.PAYLOADS);
      for (int doc = docs.nextDoc(); doc != PostingsEnum.NO_MORE_DOCS; doc = docs.nextDoc()) {
        docs.nextPosition();
        BytesRef chunk = FieldWrite.payload(docs);
        out.writeBytes(chunk.bytes, chunk.offset, chunk.length);
        keys = ArrayUtil.grow(keys, count + 1);
        ends = ArrayUtil.grow(ends, count + 1);
        keys[count] = (long) doc << 32 | count;
        ends[count++] = out.getFilePointer();
      }
    }
    if (out != null) {
      CodecUtil.writeFooter(out);
      out.close();
      out = null;
      in = state.directory.openInput(name, IOContext.DEFAULT);
      CodecUtil.checksumEntireFile(in);
      Arrays.sort(keys, 0, count);
    }
  }

  /** Goes before the first document again. */
  void rewind() {
    next = 0;
  }

  /** Appends a document's next chunk and returns true, if it has one. Documents must ascend. */
  boolean appendNext(int doc, BytesRefBuilder target) throws IOException {
    while (next < count && keys[next] >>> 32 < doc) {
      next++;
    }
    if (in == null || next == count || keys[next] >>> 32 != doc) {
      return false;
    }
    int index = (int) keys[next++];
    long start = index == 0 ? 0 : ends[index - 1];
    int length = (int) (ends[index] - start);
    target.grow(target.length() + length);
    in.seek(start);
    in.readBytes(target.bytes(), target.length(), length);
    target.setLength(target.length() + length);
    return true;
  }

  @Override
  public void close() throws IOException {
    try {
      IOUtils.close(out, in);
    } finally {
      if (name != null) {
        IOUtils.deleteFilesIgnoringExceptions(state.directory, name);
      }
    }
  }
}
