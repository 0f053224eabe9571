package dev.xmlpath;

import dev.xmlpath.XmlIndex.Storage;
import dev.xmlpath.codecs.XmlPathCodecs;
import java.io.IOException;
import java.util.Set;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.store.Directory;

/** Sets an {@link IndexWriter} up for one batch. */
final class Writers {
  /** A document's own tokens may take the rest of the 2 GB that one buffer can address. */
  private static final long MAX_BUFFER_MB = 256;

  private Writers() {}

  static IndexWriter open(Directory directory, Storage storage) throws IOException {
    long heapMb = Runtime.getRuntime().maxMemory() >> 20;
    // Compound files would copy every byte once more, and hide the parts' sizes.
    TieredMergePolicy merges = new TieredMergePolicy();
    merges.setNoCFSRatio(0);
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setRAMBufferSizeMB((double) Math.max(4, Math.min(MAX_BUFFER_MB, heapMb / 6)))
            .setUseCompoundFile(false)
            .setMergePolicy(merges)
            .setMergeScheduler(new QuietMerges())
            .setCommitOnClose(true);
    if (storage == Storage.XMLPATH) {
      config.setCodec(XmlPathCodecs.forFields(config.getCodec(), Set.of(XmlIndex.XML_FIELD)));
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
