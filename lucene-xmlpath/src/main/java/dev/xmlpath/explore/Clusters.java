package dev.xmlpath.explore;

import dev.xmlpath.internal.index.TermPostings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.IntsRefBuilder;

/** Finds each document's set of paths in the postings of the paths, and groups the sets. */
final class Clusters {

  /**
   * A set of paths, as its last path and the set without it. Documents with equal sets share one,
   * so a million records of ten shapes take little more memory than ten.
   */
  private static final class Prefixes {
    final IntsRefBuilder shorter = new IntsRefBuilder();
    final IntsRefBuilder lastPath = new IntsRefBuilder();
    final IntsRefBuilder latestLonger = new IntsRefBuilder();

    /** Set 0 is empty. */
    Prefixes() {
      add(0, -1);
    }

    /** Paths must come in ascending order. */
    int with(int set, int path) {
      if (lastPath.intAt(latestLonger.intAt(set)) != path) {
        latestLonger.setIntAt(set, shorter.length());
        add(set, path);
      }
      return latestLonger.intAt(set);
    }

    private void add(int set, int path) {
      shorter.append(set);
      lastPath.append(path);
      latestLonger.append(0);
    }

    int[] paths(int set) {
      return IntStream.iterate(set, at -> at > 0, shorter::intAt)
          .map(lastPath::intAt)
          .sorted()
          .toArray();
    }
  }

  private Clusters() {}

  static List<Cluster> of(Scope scope, double minSimilarity) throws IOException {
    List<RootedPaths.Path> paths = RootedPaths.of(scope);
    PathWeights weights = new PathWeights(paths);
    List<Cluster> clusters = new ArrayList<>();
    for (List<PathSet> family :
        Families.of(shapes(scope, paths), weights, minSimilarity, scope::poll)) {
      int[] centre = Families.centre(family);
      Map<PathSet, Double> similarities = new HashMap<>();
      family.forEach(shape -> similarities.put(shape, weights.similarity(shape.paths, centre)));
      clusters.add(
          new Cluster(
              Arrays.stream(centre).mapToObj(path -> paths.get(path).text()).toList(),
              family.stream()
                  .sorted(Comparator.comparing(similarities::get, Comparator.reverseOrder()))
                  .flatMap(shape -> Arrays.stream(shape.docs).boxed())
                  .toList()));
    }
    return clusters;
  }

  private static List<PathSet> shapes(Scope scope, List<RootedPaths.Path> paths)
      throws IOException {
    int[] docs = scope.sortedDocuments();
    List<RootedPaths.Part> parts = RootedPaths.parts(scope, docs);
    Prefixes prefixes = new Prefixes();
    int[] sets = new int[scope.searcher().getIndexReader().maxDoc()];
    for (int path = 0; path < paths.size(); path++) {
      scope.poll();
      for (RootedPaths.Part part : parts) {
        TermPostings postings = part.leaf().postings(paths.get(path).term(), PostingsEnum.NONE);
        RootedPaths.Reader reader = postings::nextDoc;
        for (int doc = part.nextDoc(reader, 0); doc >= 0; doc = part.nextDoc(reader, doc + 1)) {
          sets[part.docBase() + doc] = prefixes.with(sets[part.docBase() + doc], path);
        }
      }
    }
    Map<Integer, IntStream.Builder> members = new HashMap<>();
    for (int doc : docs) {
      members.computeIfAbsent(sets[doc], set -> IntStream.builder()).add(doc);
    }
    members.remove(0); // The documents without XML.
    List<PathSet> shapes = new ArrayList<>();
    members.forEach(
        (set, same) -> shapes.add(new PathSet(prefixes.paths(set), same.build().toArray())));
    return shapes;
  }
}
