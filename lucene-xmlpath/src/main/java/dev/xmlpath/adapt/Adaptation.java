package dev.xmlpath.adapt;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.token.SegmentSet;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;

/**
 * The path segments that one XML field should drop and add for a workload. Planning changes
 * nothing; {@link #apply} does. Element names and rooted paths always stay. Immutable.
 *
 * <p>Bytes are those of element and segment postings. The {@code XmlPath} format counts them
 * exactly; with the stock format they are estimated from a sample of payloads.
 */
public final class Adaptation {

  /** The minimum support that halved the index at no cost in the paper's experiment. */
  public static final double DEFAULT_MIN_SUPPORT = 0.02;

  /** What becomes of a segment. */
  public enum Change {
    /** It is indexed, and has too little support. */
    DROP,
    /** It is indexed, and stays. */
    KEEP,
    /** Some or all documents lack it, and get it. */
    ADD
  }

  /**
   * A segment of two or more names that occurs in the documents.
   *
   * @param path its names, such as {@code person/@id}
   * @param support the share of the workload's queries that contain it
   * @param nodes the nodes that it ends at, in deleted documents too until they are merged away
   * @param bytesAfter an estimate if the segment is added
   */
  public record Segment(
      String path, Change change, double support, long nodes, long bytesBefore, long bytesAfter) {}

  private final String field;
  private final SegmentSet chosen;
  private final List<Segment> segments;
  private final long bytesBefore;
  private final long bytesAfter;

  private Adaptation(
      String field, SegmentSet chosen, List<Segment> segments, long bytesBefore, long bytesAfter) {
    this.field = field;
    this.chosen = chosen;
    this.segments = List.copyOf(segments);
    this.bytesBefore = bytesBefore;
    this.bytesAfter = bytesAfter;
  }

  /**
   * Plans to drop the segments whose support is below {@code minSupport} and to add others by
   * falling support, so that there are at most as many as now, or as two levels would give.
   *
   * @param minSupport from 0 to 1
   * @throws IllegalArgumentException if the workload is empty or the field holds no XML
   */
  public static Adaptation plan(
      IndexReader reader, String field, Workload workload, double minSupport) throws IOException {
    if (!(minSupport >= 0 && minSupport <= 1)) {
      throw new IllegalArgumentException(
          "the minimum support is a share of the queries, from 0 to 1, not " + minSupport);
    }
    if (workload.size() == 0) {
      throw new IllegalArgumentException("the workload has no queries");
    }
    List<LeafSegments> leaves = LeafSegments.all(reader, field);
    if (leaves.isEmpty()) {
      throw new IllegalArgumentException("there is no XML to adapt in field '" + field + "'");
    }
    SegmentChoice choice = new SegmentChoice(leaves, workload, minSupport);
    SegmentSet chosen = choice.choose();
    List<Segment> segments = choice.compare(chosen);
    long before = bytes(leaves);
    long growth = segments.stream().mapToLong(s -> s.bytesAfter() - s.bytesBefore()).sum();
    return new Adaptation(field, chosen, segments, before, before + growth);
  }

  private static long bytes(List<LeafSegments> leaves) throws IOException {
    long bytes = 0;
    for (LeafSegments leaf : leaves) {
      bytes += leaf.bytes();
    }
    return bytes;
  }

  /**
   * Rewrites every document that the writer has, from the index alone. Labels and other fields stay
   * as they are. The writer may index and be searched meanwhile; its ordinary merges wait. Nothing
   * is committed: until you commit, a crash leaves the index as it was.
   *
   * <p>Like any merge this needs free disk space, at most the size of the index.
   *
   * @return this adaptation with {@link #bytesAfter} measured
   * @throws IllegalStateException if the writer cannot merge, or is being adapted already
   */
  public Adaptation apply(IndexWriter writer) throws IOException {
    AdaptingMerges.run(writer, field, chosen);
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      return new Adaptation(
          field, chosen, segments, bytesBefore, bytes(LeafSegments.all(reader, field)));
    }
  }

  /** Returns {@code options} with the adapted segments, for the documents added from now on. */
  public XmlOptions options(XmlOptions options) {
    return options.withSegments(chosen);
  }

  /**
   * Returns {@code options} with the segments that most of a field's documents have, or unchanged
   * if there are none. An application calls this when it starts, to carry on with an adaptation.
   */
  public static XmlOptions options(XmlOptions options, IndexReader reader, String field)
      throws IOException {
    Map<SegmentSet, Integer> documents = new LinkedHashMap<>();
    for (LeafSegments leaf : LeafSegments.all(reader, field)) {
      leaf.markers()
          .forEach((marker, docs) -> documents.merge(marker.segments(), docs, Integer::sum));
    }
    return documents.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(most -> options.withSegments(most.getKey()))
        .orElse(options);
  }

  /** The segments that are indexed before or after, by falling support. */
  public List<Segment> segments() {
    return segments;
  }

  /** The segments with one fate, by falling support. */
  public List<Segment> segments(Change change) {
    return segments.stream().filter(segment -> segment.change() == change).toList();
  }

  /** The bytes of element and segment postings when this was planned. */
  public long bytesBefore() {
    return bytesBefore;
  }

  /** The same bytes afterwards: an estimate in a plan, measured in what {@link #apply} returns. */
  public long bytesAfter() {
    return bytesAfter;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "drop %d, keep %d, add %d segments; %,d bytes to %,d",
        segments(Change.DROP).size(),
        segments(Change.KEEP).size(),
        segments(Change.ADD).size(),
        bytesBefore,
        bytesAfter);
  }
}
