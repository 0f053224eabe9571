package dev.xmlpath.codecs;

import dev.xmlpath.internal.token.Destination;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/**
 * A leaf that documents are being added to. It writes their trees to a {@link TreeSpool}, as Lucene
 * does with stored fields: in the writer's buffer they would take most of the room.
 */
final class OpenLeaf extends Destination implements Closeable {
  /** A field's first trees stay in the buffer, so that a small flush needs no further file. */
  static final long BUFFERED_BYTES = 1 << 18;

  private record Taken(String field, List<BytesRef> chunks) {}

  private final Directory directory;
  private final SegmentInfo leaf;
  private final IOContext context;
  private final Map<String, Boolean> ours = new HashMap<>();
  private final Map<String, Long> buffered = new HashMap<>();
  private final Map<String, IndexOutput> spools = new HashMap<>();
  private final List<Taken> taken = new ArrayList<>();
  private int doc;

  OpenLeaf(Directory directory, SegmentInfo leaf, IOContext context) {
    this.directory = directory;
    this.leaf = leaf;
    this.context = context;
  }

  @Override
  protected boolean completes(String field) {
    return ours.computeIfAbsent(field, this::usesOurFormat);
  }

  /** The leaf's own codec decides: it may wrap ours and choose other postings formats. */
  private boolean usesOurFormat(String field) {
    return leaf.getCodec().postingsFormat() instanceof PerFieldPostingsFormat formats
        && formats.getPostingsFormatForField(field) instanceof XmlPathPostingsFormat;
  }

  @Override
  protected boolean takesChunks(String field, long bytes) {
    return spools.containsKey(field)
        || (buffered.merge(field, bytes, Long::sum) > BUFFERED_BYTES && TreeSpool.canName(field));
  }

  /** Writes nothing yet: a writer goes on after a field's failure, but not after its codec's. */
  @Override
  protected void take(String field, List<BytesRef> chunks) {
    taken.add(new Taken(field, chunks));
  }

  /** Call once after each document. */
  void writeTaken() throws IOException {
    for (Taken tree : taken) {
      IndexOutput out = spools.get(tree.field);
      if (out == null) {
        out = directory.createOutput(TreeSpool.name(leaf, tree.field), context);
        spools.put(tree.field, out);
      }
      TreeSpool.write(doc, tree.chunks, out);
    }
    taken.clear();
    doc++;
  }

  /** Call before the flush. */
  void checkCodec() {
    for (String field : spools.keySet()) {
      if (!usesOurFormat(field)) {
        throw new IllegalStateException(
            "the codec chose the XmlPath format for field \""
                + field
                + "\" and now chooses another, which would lose its XML");
      }
    }
  }

  /** The flush deletes the spools, or else the writer with all files of an aborted leaf. */
  @Override
  public void close() throws IOException {
    IOUtils.close(spools.values());
  }
}
