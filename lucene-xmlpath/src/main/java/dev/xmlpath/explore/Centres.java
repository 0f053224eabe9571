package dev.xmlpath.explore;

import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRefBuilder;

/** Sets of paths, indexed by path so that the most similar one is found without visiting all. */
final class Centres {

  /** A centre's number, or -1 if none has a path in common. */
  record Nearest(int centre, double similarity) {}

  private final PathWeights weights;
  private final Map<Integer, IntsRefBuilder> centresByPath = new HashMap<>();
  private final IntsRefBuilder touched = new IntsRefBuilder();
  private long[] totals = {};
  private long[] common = {};
  private int count;

  Centres(PathWeights weights) {
    this.weights = weights;
  }

  /** Returns the new centre's number. */
  int add(int[] paths) {
    totals = ArrayUtil.grow(totals, count + 1);
    common = ArrayUtil.grow(common, count + 1);
    totals[count] = weights.of(paths);
    for (int path : paths) {
      centresByPath.computeIfAbsent(path, unused -> new IntsRefBuilder()).append(count);
    }
    return count++;
  }

  /** Of equally similar centres, the earliest. */
  Nearest nearest(int[] paths) {
    touched.clear();
    for (int path : paths) {
      IntsRefBuilder having = centresByPath.get(path);
      for (int i = 0; having != null && i < having.length(); i++) {
        int centre = having.intAt(i);
        if (common[centre] == 0) {
          touched.append(centre);
        }
        common[centre] += weights.of(path);
      }
    }
    long total = weights.of(paths);
    int best = -1;
    double highest = 0;
    for (int i = 0; i < touched.length(); i++) {
      int centre = touched.intAt(i);
      double similarity = PathWeights.similarity(common[centre], total, totals[centre]);
      if (similarity > highest || (similarity == highest && centre < best)) {
        best = centre;
        highest = similarity;
      }
      common[centre] = 0;
    }
    return new Nearest(best, highest);
  }
}
