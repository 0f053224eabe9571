package dev.xmlpath.internal.token;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The path segments that a document's tokens cover.
 *
 * @param levels every segment of up to this many names is indexed
 * @param extra longer segments that are indexed too, as adaptation chose them
 */
public record SegmentSet(int levels, Set<List<Name>> extra) {

  /** More levels than this only multiply the index. */
  public static final int MAX_LEVELS = 16;

  public SegmentSet {
    if (levels < 1 || levels > MAX_LEVELS) {
      throw new IllegalArgumentException(
          "levels must be from 1 to " + MAX_LEVELS + ", not " + levels);
    }
    extra =
        extra.stream()
            .filter(segment -> segment.size() > levels)
            .map(SegmentSet::shortened)
            .collect(Collectors.toUnmodifiableSet());
  }

  public static SegmentSet of(int levels) {
    return new SegmentSet(levels, Set.of());
  }

  public boolean contains(List<Name> segment) {
    return segment.size() <= levels || (!extra.isEmpty() && extra.contains(shortened(segment)));
  }

  /** The number of names in the longest segment. */
  public int longest() {
    return extra.stream().mapToInt(List::size).max().orElse(levels);
  }

  private static List<Name> shortened(List<Name> segment) {
    return segment.stream().map(Name::shortened).toList();
  }
}
