package dev.xmlpath.explore;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Groups shapes into families. A family's centre is the paths that most of its documents have. Each
 * shape joins the most similar centre, or founds a family if none is similar enough; then the
 * centres are found anew, those similar to a larger family's are dropped, and all is repeated until
 * nothing moves.
 */
final class Families {

  /** Grouping is not sure to settle, but later rounds move next to nothing. */
  private static final int MAX_ROUNDS = 10;

  private Families() {}

  /** The families, the largest first. */
  static List<List<PathSet>> of(
      List<PathSet> shapes, PathWeights weights, double minSimilarity, Runnable poll) {
    List<PathSet> ordered = shapes.stream().sorted(PathSet.ORDER).toList();
    List<List<PathSet>> families = List.of();
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Centres centres = new Centres(weights);
      for (List<PathSet> family : families) {
        poll.run();
        int[] centre = centre(family);
        if (centres.nearest(centre).similarity() < minSimilarity) {
          centres.add(centre);
        }
      }
      List<List<PathSet>> regrouped = assign(ordered, centres, minSimilarity, poll);
      if (regrouped.equals(families)) {
        break;
      }
      families = regrouped;
    }
    return families;
  }

  private static List<List<PathSet>> assign(
      List<PathSet> shapes, Centres centres, double minSimilarity, Runnable poll) {
    Map<Integer, List<PathSet>> families = new TreeMap<>();
    for (PathSet shape : shapes) {
      poll.run();
      Centres.Nearest nearest = centres.nearest(shape.paths);
      int centre =
          nearest.similarity() >= minSimilarity ? nearest.centre() : centres.add(shape.paths);
      families.computeIfAbsent(centre, unused -> new ArrayList<>()).add(shape);
    }
    return families.values().stream()
        .sorted(Comparator.comparingInt(Families::documents).reversed())
        .toList();
  }

  static int documents(List<PathSet> family) {
    return family.stream().mapToInt(shape -> shape.docs.length).sum();
  }

  /** The paths that more than half of the documents have, sorted. */
  static int[] centre(List<PathSet> family) {
    Map<Integer, Integer> documentsByPath = new TreeMap<>();
    for (PathSet shape : family) {
      for (int path : shape.paths) {
        documentsByPath.merge(path, shape.docs.length, Integer::sum);
      }
    }
    int half = documents(family) / 2;
    return documentsByPath.entrySet().stream()
        .filter(entry -> entry.getValue() > half)
        .mapToInt(Map.Entry::getKey)
        .toArray();
  }
}
