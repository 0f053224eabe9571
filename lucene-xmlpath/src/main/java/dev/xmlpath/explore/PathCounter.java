package dev.xmlpath.explore;

import dev.xmlpath.internal.index.Pairs;
import dev.xmlpath.internal.storage.PairColumns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Counts the nodes and documents of each path. It reads the paths' pairs, and no tree. */
final class PathCounter {
  private final int[] parents = new int[1024];

  private PathCounter() {}

  static List<PathStats> of(Scope scope) throws IOException {
    PathCounter census = new PathCounter();
    List<RootedPaths.Part> parts = RootedPaths.parts(scope, scope.documents());
    List<PathStats> summary = new ArrayList<>();
    for (RootedPaths.Path path : RootedPaths.of(scope)) {
      scope.poll();
      PathStats stats = census.count(path, parts);
      if (stats.docs() > 0) {
        summary.add(stats);
      }
    }
    return summary;
  }

  private PathStats count(RootedPaths.Path path, List<RootedPaths.Part> parts) throws IOException {
    long nodes = 0;
    int docs = 0;
    int repeats = 1;
    for (RootedPaths.Part part : parts) {
      Pairs pairs = part.leaf().pairs(path.term());
      RootedPaths.Reader reader = pairs::nextDoc;
      for (int doc = part.nextDoc(reader, 0); doc >= 0; doc = part.nextDoc(reader, doc + 1)) {
        int count = pairs.moveTo(doc);
        nodes += count;
        docs++;
        if (count > repeats && !path.name().attribute()) {
          repeats = Math.max(repeats, mostSiblings(pairs.columns(), count));
        }
      }
    }
    return new PathStats(path.text(), path.name().toString(), path.depth(), nodes, docs, repeats);
  }

  /** The nodes of one path never nest, so those with one parent come in a row. */
  private int mostSiblings(PairColumns columns, int count) throws IOException {
    int most = 0;
    int run = 0;
    int parent = -1;
    for (int from = 0; from < count; from += parents.length) {
      int length = Math.min(parents.length, count - from);
      columns.readUppers(from, from + length, parents, 0);
      for (int i = 0; i < length; i++) {
        run = parents[i] == parent ? run + 1 : 1;
        parent = parents[i];
        most = Math.max(most, run);
      }
    }
    return most;
  }
}
