package dev.xmlpath.adapt;

import dev.xmlpath.internal.token.SegmentSet;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LiveIndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.NoMergeScheduler;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.jspecify.annotations.Nullable;

/**
 * The merge policy of a writer while it is adapted: each Lucene segment that is not yet fitted is
 * merged on its own, through an {@link AdaptedReader}, and no other merge starts.
 */
final class AdaptingMerges extends FilterMergePolicy {

  /**
   * A merge that was running before the first round hides its segments from it. That round waits
   * for all such merges, and the second fits what they made.
   */
  private static final int ROUNDS = 2;

  private final String field;
  private final SegmentSet segments;
  private final Set<String> unfitted = ConcurrentHashMap.newKeySet();

  private AdaptingMerges(MergePolicy usual, String field, SegmentSet segments) {
    super(usual);
    this.field = field;
    this.segments = segments;
  }

  static void run(IndexWriter writer, String field, SegmentSet segments) throws IOException {
    LiveIndexWriterConfig config = writer.getConfig();
    if (config.getMergeScheduler() instanceof NoMergeScheduler) {
      throw new IllegalStateException(
          "adapting needs merges, and this writer has NoMergeScheduler");
    }
    AdaptingMerges policy;
    synchronized (config) {
      if (config.getMergePolicy() instanceof AdaptingMerges) {
        throw new IllegalStateException("this writer is being adapted already");
      }
      policy = new AdaptingMerges(config.getMergePolicy(), field, segments);
      config.setMergePolicy(policy);
    }
    try {
      for (int round = 0; round < ROUNDS; round++) {
        policy.findUnfitted(writer);
        // No limit on segments: an earlier merge hands this number to the usual policy when it
        // ends.
        writer.forceMerge(Integer.MAX_VALUE);
      }
    } finally {
      config.setMergePolicy(policy.in);
    }
  }

  private void findUnfitted(IndexWriter writer) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      for (LeafReaderContext leaf : reader.leaves()) {
        if (!LeafSegments.of(leaf.reader(), field).isFittedTo(segments)) {
          unfitted.add(((SegmentReader) leaf.reader()).getSegmentName());
        }
      }
    }
  }

  @Override
  public @Nullable MergeSpecification findForcedMerges(
      SegmentInfos infos, int max, Map<SegmentCommitInfo, Boolean> eligible, MergeContext context) {
    MergeSpecification merges = new MergeSpecification();
    for (SegmentCommitInfo info : infos) {
      if (!context.getMergingSegments().contains(info) && unfitted.remove(info.info.name)) {
        merges.add(
            new OneMerge(List.of(info)) {
              @Override
              public CodecReader wrapForMerge(CodecReader reader) throws IOException {
                return new AdaptedReader(reader, field, AdaptingMerges.this.segments);
              }
            });
      }
    }
    return merges.merges.isEmpty() ? null : merges;
  }

  @Override
  public @Nullable MergeSpecification findMerges(
      MergeTrigger trigger, SegmentInfos infos, MergeContext context) {
    return null;
  }

  @Override
  public @Nullable MergeSpecification findFullFlushMerges(
      MergeTrigger trigger, SegmentInfos infos, MergeContext context) {
    return null;
  }

  @Override
  public @Nullable MergeSpecification findForcedDeletesMerges(
      SegmentInfos infos, MergeContext context) {
    return null;
  }
}
