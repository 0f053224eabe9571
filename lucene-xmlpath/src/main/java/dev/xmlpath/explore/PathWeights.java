package dev.xmlpath.explore;

import java.util.Arrays;
import java.util.List;

/**
 * How similar two sets of paths are: the weight of the paths in both over that of the paths in
 * either. A path weighs half as much as its parent. Unweighted, the thousands of deep paths in a
 * few formulas or tables would make an article unlike every other article.
 */
final class PathWeights {

  /** Paths below this depth weigh 1. Whole numbers keep sums independent of their order. */
  private static final int DEEPEST = 30;

  private final long[] weights;

  PathWeights(List<RootedPaths.Path> paths) {
    weights = paths.stream().mapToLong(path -> atDepth(path.depth())).toArray();
  }

  static long atDepth(int depth) {
    return 1L << Math.max(0, DEEPEST - depth);
  }

  static double similarity(long common, long one, long other) {
    return (double) common / (one + other - common);
  }

  long of(int path) {
    return weights[path];
  }

  long of(int[] paths) {
    return Arrays.stream(paths).mapToLong(this::of).sum();
  }

  /** Both sets are sorted. */
  double similarity(int[] one, int[] other) {
    int[] common =
        Arrays.stream(one).filter(path -> Arrays.binarySearch(other, path) >= 0).toArray();
    return similarity(of(common), of(one), of(other));
  }
}
