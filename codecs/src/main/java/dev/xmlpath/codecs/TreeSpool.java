package dev.xmlpath.codecs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xmlpath.internal.token.XmlTerms;
import java.io.Closeable;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The file in which one field's trees wait for the flush: for each document its number, its length
 * and its chunks, which end in their checksum. Closing deletes the file.
 */
final class TreeSpool implements Closeable {
  /** The file's name spells the field's, since the flush has no other way to learn it. */
  private static final int MAX_FIELD_BYTES = 96;

  private final SegmentWriteState state;
  private final String field;
  private @Nullable IndexInput in;
  private int doc = -1;

  /** Where the current document ends. */
  private long end;

  TreeSpool(SegmentWriteState state, String field) {
    this.state = state;
    this.field = field;
  }

  static boolean canName(String field) {
    return field.getBytes(UTF_8).length <= MAX_FIELD_BYTES;
  }

  static String name(SegmentInfo leaf, String field) {
    String suffix = HexFormat.of().formatHex(field.getBytes(UTF_8));
    return IndexFileNames.segmentFileName(leaf.name, "trees" + suffix, "tmp");
  }

  static void write(int doc, List<BytesRef> chunks, DataOutput out) throws IOException {
    long length = 0;
    for (BytesRef part : chunks) {
      length += part.length;
    }
    out.writeVInt(doc);
    out.writeVLong(length);
    for (BytesRef part : chunks) {
      out.writeBytes(part.bytes, part.offset, part.length);
    }
  }

  /** Goes before the first document again. */
  void rewind() {
    doc = -1;
    end = 0;
  }

  /** Moves on to a document, which the file must have. */
  void moveTo(int target) throws IOException {
    if (in == null) {
      in = state.directory.openInput(name(state.segmentInfo, field), IOContext.DEFAULT);
    }
    while (doc < target && end < in.length()) {
      in.seek(end);
      doc = in.readVInt();
      end = in.readVLong() + in.getFilePointer();
    }
    if (doc != target) {
      throw new CorruptIndexException("the tree of document " + target + " is missing", in);
    }
  }

  /** Appends a document's next chunk and returns true, if this file is on it and has one left. */
  boolean appendNext(int of, BytesRefBuilder target) throws IOException {
    if (in == null || of != doc || in.getFilePointer() == end) {
      return false;
    }
    int length = (int) Math.min(XmlTerms.CHUNK_SIZE, end - in.getFilePointer());
    target.grow(target.length() + length);
    in.readBytes(target.bytes(), target.length(), length);
    target.setLength(target.length() + length);
    return true;
  }

  /** Call for a document whose checksum fails. If it was read here, the disk is to blame. */
  void refuseDamage(int of) throws CorruptIndexException {
    if (in != null && of == doc) {
      throw new CorruptIndexException("the tree of document " + doc + " is damaged", in);
    }
  }

  @Override
  public void close() throws IOException {
    if (in != null) {
      try {
        in.close();
      } finally {
        IOUtils.deleteFiles(state.directory, List.of(name(state.segmentInfo, field)));
      }
    }
  }
}
