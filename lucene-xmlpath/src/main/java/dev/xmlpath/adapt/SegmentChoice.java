package dev.xmlpath.adapt;

import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.SegmentSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Chooses the segments that an index should have: drops those below the minimum support, then adds
 * others by falling support while there is room.
 *
 * <p>There is room for as many segments as are indexed now or, if that is more, as two levels would
 * index. Without the second bound each adaptation would leave the next less room.
 */
final class SegmentChoice {

  private final List<LeafSegments> leaves;
  private final Workload workload;
  private final double minSupport;

  /** For each leaf, the segments in question that occur in it, with their nodes. */
  private final List<Map<List<Name>, Long>> nodesByLeaf = new ArrayList<>();

  private final Set<List<Name>> occurring = new HashSet<>();
  private final Set<List<Name>> indexed = new HashSet<>();
  private final Set<Marker> markers = new HashSet<>();

  SegmentChoice(List<LeafSegments> leaves, Workload workload, double minSupport)
      throws IOException {
    this.leaves = leaves;
    this.workload = workload;
    this.minSupport = minSupport;
    leaves.forEach(leaf -> markers.addAll(leaf.markers().keySet()));
    int longest =
        IntStream.concat(
                markers.stream().mapToInt(marker -> marker.segments().longest()),
                workload.segments().stream().mapToInt(List::size))
            .reduce(2, Math::max);
    for (LeafSegments leaf : leaves) {
      Map<List<Name>, Long> nodes = leaf.occurring(longest, this::isInQuestion);
      nodesByLeaf.add(nodes);
      occurring.addAll(nodes.keySet());
      nodes.keySet().stream().filter(leaf::someHave).forEach(indexed::add);
    }
  }

  private boolean isInQuestion(List<Name> segment) {
    return segment.size() == 2
        || (segment.size() > 2 && (workload.segments().contains(segment) || isPromised(segment)));
  }

  private boolean isPromised(List<Name> segment) {
    return markers.stream().anyMatch(marker -> marker.segments().contains(segment));
  }

  private boolean isSupported(List<Name> segment) {
    return workload.support(segment) >= minSupport;
  }

  SegmentSet choose() {
    List<List<Name>> chosen = new ArrayList<>();
    indexed.stream().filter(this::isSupported).forEach(chosen::add);
    long pairs = occurring.stream().filter(segment -> segment.size() == 2).count();
    long room = Math.max(indexed.size(), pairs) - chosen.size();
    List<List<Name>> wanted =
        workload.segments().stream()
            .filter(segment -> isSupported(segment) && !indexed.contains(segment))
            .sorted(workload.byFallingSupport())
            .toList();
    wanted.stream().filter(occurring::contains).limit(room).forEach(chosen::add);
    // These cost nothing until a later document has them.
    wanted.stream().filter(s -> !occurring.contains(s) && isPromised(s)).forEach(chosen::add);
    chosen.sort(workload.byFallingSupport());
    return fitIntoMarkers(wholeLevels(), chosen);
  }

  /** The levels that all documents have and that lose no segment. */
  private int wholeLevels() {
    return IntStream.concat(
            markers.stream().mapToInt(marker -> marker.segments().levels()),
            indexed.stream().filter(s -> !isSupported(s)).mapToInt(s -> s.size() - 1))
        .min()
        .orElseThrow();
  }

  /** A marker is one term, so of thousands of segments only the best supported fit. */
  private SegmentSet fitIntoMarkers(int levels, List<List<Name>> chosen) {
    for (int count = chosen.size(); ; count = count * 15 / 16) {
      SegmentSet segments = new SegmentSet(levels, Set.copyOf(chosen.subList(0, count)));
      if (count == 0 || markers.stream().allMatch(marker -> fits(marker, segments))) {
        return segments;
      }
    }
  }

  private static boolean fits(Marker marker, SegmentSet segments) {
    try {
      marker.withSegments(segments).term();
      return true;
    } catch (IllegalArgumentException tooLong) {
      return false;
    }
  }

  /** What becomes of each segment that is indexed before or after, by falling support. */
  List<Adaptation.Segment> compare(SegmentSet chosen) throws IOException {
    List<Adaptation.Segment> segments = new ArrayList<>();
    for (List<Name> segment : occurring.stream().sorted(workload.byFallingSupport()).toList()) {
      if (chosen.contains(segment) || indexed.contains(segment)) {
        segments.add(describe(segment, chosen.contains(segment)));
      }
    }
    return segments;
  }

  private Adaptation.Segment describe(List<Name> segment, boolean stays) throws IOException {
    long nodes = 0;
    long before = 0;
    long after = 0;
    boolean derived = false;
    for (int i = 0; i < leaves.size(); i++) {
      LeafSegments leaf = leaves.get(i);
      long here = nodesByLeaf.get(i).getOrDefault(segment, 0L);
      long bytes = here == 0 ? 0 : leaf.bytes(segment);
      nodes += here;
      before += bytes;
      if (stays && here > 0) {
        derived |= !leaf.allHave(segment);
        after += leaf.allHave(segment) ? bytes : leaf.estimateBytes(segment, here);
      }
    }
    Adaptation.Change change =
        !stays ? Adaptation.Change.DROP : derived ? Adaptation.Change.ADD : Adaptation.Change.KEEP;
    return new Adaptation.Segment(
        Chains.spell(segment), change, workload.support(segment), nodes, before, after);
  }
}
