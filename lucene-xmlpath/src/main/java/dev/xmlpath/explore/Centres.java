package dev.xmlpath.explore;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.IntsRefBuilder;

/** Sets of paths, indexed by path so that the most similar one is found without visiting all. */
final class Centres {

  /** A centre's number, or -1 if none has a path in common. */
  record Nearest(int centre, double similarity) {}

  private final List<int[]> centres = new ArrayList<>();
  private final Map<Integer, IntsRefBuilder> centresByPath = new HashMap<>();
  private final IntsRefBuilder common = new IntsRefBuilder();
  private final IntsRefBuilder touched = new IntsRefBuilder();

  /** Returns the new centre's number. */
  int add(int[] paths) {
    int centre = centres.size();
    centres.add(paths);
    common.append(0);
    for (int path : paths) {
      centresByPath.computeIfAbsent(path, unused -> new IntsRefBuilder()).append(centre);
    }
    return centre;
  }

  int size() {
    return centres.size();
  }

  /** Of equally similar centres, the earliest. */
  Nearest nearest(int[] paths) {
    int[] counts = common.ints();
    touched.clear();
    for (int path : paths) {
      IntsRefBuilder having = centresByPath.get(path);
      for (int i = 0; having != null && i < having.length(); i++) {
        if (counts[having.intAt(i)]++ == 0) {
          touched.append(having.intAt(i));
        }
      }
    }
    int best = -1;
    double highest = 0;
    for (int i = 0; i < touched.length(); i++) {
      int centre = touched.intAt(i);
      double similarity =
          Shape.similarity(counts[centre], paths.length, centres.get(centre).length);
      if (similarity > highest || (similarity == highest && centre < best)) {
        best = centre;
        highest = similarity;
      }
      counts[centre] = 0;
    }
    return new Nearest(best, highest);
  }
}
