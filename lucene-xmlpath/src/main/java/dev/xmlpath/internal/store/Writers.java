package dev.xmlpath.internal.store;

import dev.xmlpath.codecs.XmlPathCodecs;
import dev.xmlpath.internal.heap.HeapUse;
import java.io.IOException;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.store.Directory;

/** Sets an {@link IndexWriter} up for one batch. */
public final class Writers {
  public static final String XML_FIELD = "xml";

  /** A document's own tokens may take the rest of the 2 GB that one buffer can address. */
  private static final long MAX_BUFFER_MB = 256;

  private Writers() {}

  public static IndexWriter open(Directory directory, FieldStorage storage) throws IOException {
    HeapUse buffer = storage == FieldStorage.XMLPATH ? HeapUse.ABRIDGED_WRITER : HeapUse.WRITER;
    // Compound files would copy every byte once more, and hide the parts' sizes.
    TieredMergePolicy merges = new TieredMergePolicy();
    merges.setNoCFSRatio(0);
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setRAMBufferSizeMB((double) Math.max(4, Math.min(MAX_BUFFER_MB, buffer.bytes() >> 20)))
            .setUseCompoundFile(false)
            .setMergePolicy(merges)
            .setMergeScheduler(new QuietMerges())
            .setCommitOnClose(true);
    if (storage == FieldStorage.XMLPATH) {
      config.setCodec(XmlPathCodecs.forFields(config.getCodec(), XML_FIELD::equals));
    }
    return new IndexWriter(directory, config);
  }

  /** Merges at full speed, since the batch waits for them. */
  private static final class QuietMerges extends ConcurrentMergeScheduler {
    QuietMerges() {
      disableAutoIOThrottle();
    }

    /** The writer keeps the failure, and the batch reports it; Lucene would also print it. */
    @Override
    protected void handleMergeException(Throwable failure) {}
  }
}
