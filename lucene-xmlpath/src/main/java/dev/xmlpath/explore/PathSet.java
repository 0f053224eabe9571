package dev.xmlpath.explore;

import java.util.Arrays;
import java.util.Comparator;

/** A sorted set of paths, and the documents that have exactly those. */
final class PathSet {

  /** The commonest first. No docID takes part, so merges and the order of indexing play none. */
  static final Comparator<PathSet> ORDER =
      Comparator.<PathSet>comparingInt(shape -> -shape.docs.length)
          .thenComparing(shape -> shape.paths, Arrays::compare);

  final int[] paths;
  final int[] docs;

  PathSet(int[] paths, int[] docs) {
    this.paths = paths;
    this.docs = docs;
  }
}
