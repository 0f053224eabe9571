package dev.xmlpath.codecs;

import dev.xmlpath.internal.heap.HeapUse;
import dev.xmlpath.internal.token.Destination;
import java.io.IOException;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.StoredFieldsReader;
import org.apache.lucene.codecs.StoredFieldsWriter;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/**
 * Stores fields as another format does, and announces each document to its XML fields as their
 * {@link Destination}. This is the only part of a codec that hears of a document before its fields
 * are inverted, and whose memory counts towards the writer's buffer.
 */
final class AnnouncingStoredFields extends StoredFieldsFormat {
  /** Capped, since the terms of one flush have int addresses. */
  private static final long UNCOUNTED_BYTES = Math.min(HeapUse.FLUSH.bytes(), 1 << 30);

  private final StoredFieldsFormat in;

  AnnouncingStoredFields(StoredFieldsFormat in) {
    this.in = in;
  }

  @Override
  public StoredFieldsReader fieldsReader(
      Directory directory, SegmentInfo leaf, FieldInfos fields, IOContext context)
      throws IOException {
    return in.fieldsReader(directory, leaf, fields, context);
  }

  @Override
  public StoredFieldsWriter fieldsWriter(Directory directory, SegmentInfo leaf, IOContext context)
      throws IOException {
    return new Writer(
        in.fieldsWriter(directory, leaf, context), new OpenLeaf(directory, leaf, context));
  }

  private static final class Writer extends StoredFieldsWriter {
    private final StoredFieldsWriter in;
    private final OpenLeaf destination;

    Writer(StoredFieldsWriter in, OpenLeaf destination) {
      this.in = in;
      this.destination = destination;
    }

    @Override
    public void startDocument() throws IOException {
      in.startDocument();
      destination.startDocument();
    }

    @Override
    public void finishDocument() throws IOException {
      destination.finishDocument();
      destination.writeTaken();
      in.finishDocument();
    }

    /** Like any flush, ours may take some memory that the buffer does not count. */
    @Override
    public long ramBytesUsed() {
      return in.ramBytesUsed() + Math.max(0, destination.deferredBytes() - UNCOUNTED_BYTES);
    }

    @Override
    public void close() throws IOException {
      destination.finishDocument();
      IOUtils.close(destination, in);
    }

    @Override
    public int merge(MergeState merge) throws IOException {
      return in.merge(merge);
    }

    @Override
    public void finish(int docs) throws IOException {
      destination.checkCodec();
      in.finish(docs);
    }

    @Override
    public void writeField(FieldInfo field, int value) throws IOException {
      in.writeField(field, value);
    }

    @Override
    public void writeField(FieldInfo field, long value) throws IOException {
      in.writeField(field, value);
    }

    @Override
    public void writeField(FieldInfo field, float value) throws IOException {
      in.writeField(field, value);
    }

    @Override
    public void writeField(FieldInfo field, double value) throws IOException {
      in.writeField(field, value);
    }

    @Override
    public void writeField(FieldInfo field, BytesRef value) throws IOException {
      in.writeField(field, value);
    }

    @Override
    public void writeField(FieldInfo field, String value) throws IOException {
      in.writeField(field, value);
    }
  }
}
