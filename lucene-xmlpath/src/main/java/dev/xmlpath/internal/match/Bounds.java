package dev.xmlpath.internal.match;

/**
 * What the filters further out will demand of a match, so that a search can leave out the rest.
 *
 * @param from with {@code to}, the range that holds all its words
 * @param extent the most positions from its first word to its last
 * @param ordered whether its parts must start in the order of the query
 * @param greedy whether more occurrences than {@code occurs} needs may help it pass
 */
public record Bounds(int from, int to, long extent, boolean ordered, boolean greedy) {

  static Bounds of(int from, int to) {
    return new Bounds(from, to, Matcher.UNBOUNDED, false, false);
  }

  /** The bounds on the rest of a match that has begun like this. */
  Bounds after(Match begun) {
    if (begun.parts().isEmpty()) {
      return this;
    }
    long low = Math.max(from, begun.end() - extent);
    if (ordered) {
      low = Math.max(low, begun.parts().get(begun.parts().size() - 1).start());
    }
    return new Bounds(
        (int) low, (int) Math.min(to, begun.start() + extent), extent, ordered, greedy);
  }

  /** For the operand of a filter that joins its parts, and so hides their order. */
  Bounds joining(long maxExtent) {
    return new Bounds(from, to, Math.min(extent, maxExtent), false, greedy);
  }

  Bounds within(long low, long high) {
    return new Bounds((int) Math.max(from, low), (int) Math.min(to, high), extent, ordered, greedy);
  }

  Bounds inOrder() {
    return new Bounds(from, to, extent, true, greedy);
  }

  Bounds greedily() {
    return new Bounds(from, to, extent, ordered, true);
  }
}
