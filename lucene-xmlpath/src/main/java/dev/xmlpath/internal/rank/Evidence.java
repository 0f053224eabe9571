package dev.xmlpath.internal.rank;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.search.Explanation;

/** Why a node is a hit. It can be read while the workspace is on its document. */
sealed interface Evidence {

  /** For a node that no search speaks for. */
  static Evidence none() {
    return Sum.EMPTY;
  }

  float score();

  Explanation explain() throws IOException;

  /** The searched nodes. */
  Stream<Found> found();

  default Evidence plus(Evidence other) {
    return isEmpty() ? other : other.isEmpty() ? this : new Sum(List.of(this, other));
  }

  default boolean isEmpty() {
    return this instanceof Sum sum && sum.parts.isEmpty();
  }

  private static List<Explanation> explain(List<Evidence> parts) throws IOException {
    List<Explanation> details = new ArrayList<>();
    for (Evidence part : parts) {
      details.add(part.explain());
    }
    return details;
  }

  /** A search holds in a node. */
  record Found(SearchScorer search, int node, float score) implements Evidence {
    @Override
    public Explanation explain() throws IOException {
      return search.explain(node);
    }

    @Override
    public Stream<Found> found() {
      return Stream.of(this);
    }
  }

  /** Several predicates or steps contribute. */
  record Sum(List<Evidence> parts) implements Evidence {
    private static final Sum EMPTY = new Sum(List.of());

    @Override
    public float score() {
      double sum = 0;
      for (Evidence part : parts) {
        sum += part.score();
      }
      return (float) sum;
    }

    @Override
    public Explanation explain() throws IOException {
      return parts.isEmpty()
          ? Explanation.match(0f, "no search word")
          : Explanation.match(score(), "sum of:", Evidence.explain(parts));
    }

    @Override
    public Stream<Found> found() {
      return parts.stream().flatMap(Evidence::found);
    }
  }

  /** Any of several nodes would do, so the best counts. Highlighting keeps the others too. */
  final class Best implements Evidence {
    private final List<Evidence> others = new ArrayList<>(0);
    private final boolean keepsAll;
    private Evidence best = none();

    Best(boolean keepsAll) {
      this.keepsAll = keepsAll;
    }

    void add(Evidence evidence) {
      if (keepsAll) {
        others.add(evidence);
      }
      if (best.isEmpty() || evidence.score() > best.score()) {
        best = evidence;
      }
    }

    @Override
    public float score() {
      return best.score();
    }

    @Override
    public boolean isEmpty() {
      return best.isEmpty();
    }

    @Override
    public Explanation explain() throws IOException {
      return best.explain();
    }

    @Override
    public Stream<Found> found() {
      return keepsAll ? others.stream().flatMap(Evidence::found) : best.found();
    }
  }
}
