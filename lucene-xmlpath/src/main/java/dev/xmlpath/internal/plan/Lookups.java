package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.conditions.Filtered;
import dev.xmlpath.internal.conditions.StructuralJoin;
import dev.xmlpath.internal.index.PathSummary;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.nodes.Costs;
import dev.xmlpath.internal.nodes.Lookup;
import dev.xmlpath.internal.nodes.NodeMatcher;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Nothing;
import dev.xmlpath.internal.nodes.Relation;
import dev.xmlpath.internal.nodes.TreeScan;
import dev.xmlpath.internal.nodes.Union;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Chooses among a leaf's terms: the multi-level look-up. */
final class Lookups {
  /** The most rooted paths that are worth merging. */
  private static final int MOST_MERGED = 64;

  // Guesses at a scan's length, from the number of elements and attributes.
  private static final double TOKENS_PER_NAMED = 8;
  private static final double NODES_PER_NAMED = 2.5;
  private static final double LONE_TREE_NAMED = 1000;

  private final Workspace workspace;
  private final @Nullable XmlLeaf leaf;
  private final @Nullable PathSummary summary;
  private final int longest;

  Lookups(
      Workspace workspace,
      @Nullable XmlLeaf leaf,
      @Nullable PathSummary summary,
      Strategy strategy) {
    this.workspace = workspace;
    this.leaf = leaf;
    this.summary = summary;
    longest =
        leaf == null
            ? 0
            : strategy == Strategy.NAMES ? 1 : leaf.markers().get(0).segments().longest();
  }

  /** No indexed segment has more names. */
  int longest() {
    return longest;
  }

  /** The pairs of a parent-child path, or null if not every document has indexed it. */
  @Nullable NodeOp segment(List<Name> names) throws IOException {
    if (leaf == null || !indexes(names)) {
      return null;
    }
    BytesRef term = XmlTerms.segment(names);
    long size = 0;
    if (summary == null) {
      size = leaf.totalTermFreq(term);
    } else {
      for (int path : summary.pathsNamed(names.get(names.size() - 1))) {
        size += endsIn(summary, path, names) ? summary.nodes(path) : 0;
      }
    }
    String kind = names.size() == 1 ? "name " : "segment ";
    return lookup(() -> kind + spell(names), term, Math.max(1, names.size() - 1), size);
  }

  /** The nodes on a path from the document node, or null without an index. */
  @Nullable NodeOp rooted(List<Name> names) throws IOException {
    return leaf == null ? null : term(() -> "rooted path /" + spell(names), XmlTerms.rooted(names));
  }

  /** The nodes of a term whose pairs hold parents. */
  NodeOp term(Supplier<String> description, BytesRef term) throws IOException {
    return lookup(description, term, 1, Objects.requireNonNull(leaf).totalTermFreq(term));
  }

  /**
   * Returns an operator for the nodes that pass a step's test, leaving out what is cheap to leave
   * out of those that the step cannot reach. Its pairs hold parents.
   */
  NodeOp candidates(Shape from, FoldedStep step, Shape shape) throws IOException {
    Name name = shape.name();
    BitSet paths = shape.paths();
    NodeOp found = null;
    if (shape.isEmpty()) {
      found = new Nothing(workspace);
    } else if (name != null && summary != null && paths != null) {
      found =
          paths.cardinality() == 1
              ? path(summary, paths.nextSetBit(0))
              : segment(suffix(summary, paths, 2));
    } else if (name != null) {
      if (from.name() != null && step.isDownward() && !step.deep()) {
        found = segment(List.of(from.name(), name));
      }
      found = found != null ? found : segment(List.of(name));
    }
    return found != null ? found : scan(step, shape);
  }

  /** About how many elements and attributes the leaf has. */
  double namedNodes() throws IOException {
    return summary != null
        ? summary.nodeCount()
        : leaf != null ? leaf.terms().getSumTotalTermFreq() / TOKENS_PER_NAMED : LONE_TREE_NAMED;
  }

  private NodeOp scan(FoldedStep step, Shape shape) throws IOException {
    return new TreeScan(
        workspace,
        () -> ExprPrinter.print(step.test()),
        matcher(step, shape),
        shape.size(),
        NODES_PER_NAMED * namedNodes());
  }

  NodeMatcher matcher(FoldedStep step, Shape shape) {
    return new NodeMatcher(workspace, shape.kinds(), step.test().uri(), step.test().local());
  }

  /** The cheapest operator for all the nodes on a shape's paths and no others, if there is one. */
  @Nullable NodeOp exactly(Shape shape) throws IOException {
    BitSet paths = shape.paths();
    if (summary == null || paths == null) {
      return null;
    }
    int count = paths.cardinality();
    NodeOp best = null;
    if (count > 1 && shape.name() != null) {
      List<Name> names = suffix(summary, paths, longest);
      BitSet strangers = new BitSet();
      for (int path : summary.pathsNamed(shape.name())) {
        if (!paths.get(path) && endsIn(summary, path, names)) {
          strangers.set(path);
        }
      }
      NodeOp all = Objects.requireNonNull(segment(names));
      if (strangers.isEmpty()) {
        return all;
      }
      int fence = fence(summary, paths, strangers);
      if (fence > 0) {
        best =
            Filtered.of(
                all, StructuralJoin.of(all, new Relation.Ancestor(0), path(summary, fence)));
        // A few ranges are copied in bulk. The join's estimate assumes that they cover the list.
        if (summary.nodes(fence) * all.probeCost() < shape.size()) {
          return best;
        }
      }
    }
    if (count > MOST_MERGED
        || (best != null && best.cost() < Costs.UNITE * shape.size() + Costs.OPEN_TERM * count)) {
      return best;
    }
    List<NodeOp> each = new ArrayList<>();
    for (int path = paths.nextSetBit(0); path >= 0; path = paths.nextSetBit(path + 1)) {
      each.add(path(summary, path));
    }
    return cheaper(best, Union.of(workspace, each));
  }

  static NodeOp cheaper(@Nullable NodeOp best, NodeOp other) {
    return best == null || other.cost() < best.cost() ? other : best;
  }

  /** The path with the fewest nodes that has all the paths below it but no stranger; or 0. */
  private static int fence(PathSummary summary, BitSet paths, BitSet strangers) {
    int best = 0;
    for (int up = summary.parent(paths.nextSetBit(0)); up > 0; up = summary.parent(up)) {
      int stranger = strangers.nextSetBit(up + 1);
      if (stranger >= 0 && stranger <= summary.end(up)) {
        break;
      }
      if (paths.length() - 1 <= summary.end(up)
          && (best == 0 || summary.nodes(up) < summary.nodes(best))) {
        best = up;
      }
    }
    return best;
  }

  /** The longest indexed segment, up to a limit, that all of some paths of one name end in. */
  private List<Name> suffix(PathSummary summary, BitSet paths, int limit) {
    int first = paths.nextSetBit(0);
    List<Name> best = List.of(summary.name(first));
    List<Name> names = new ArrayList<>(best);
    for (int up = summary.parent(first); up > 0 && names.size() < limit; up = summary.parent(up)) {
      names.add(0, summary.name(up));
      for (int path = first; path >= 0; path = paths.nextSetBit(path + 1)) {
        if (!endsIn(summary, path, names)) {
          return best;
        }
      }
      if (indexes(names)) {
        best = List.copyOf(names);
      }
    }
    return best;
  }

  private boolean indexes(List<Name> names) {
    return leaf != null && (names.size() == 1 || (names.size() <= longest && leaf.indexes(names)));
  }

  private static boolean endsIn(PathSummary summary, int path, List<Name> names) {
    int at = summary.parent(path);
    for (int i = names.size() - 2; i >= 0; i--, at = summary.parent(at)) {
      if (at <= 0 || !summary.name(at).equals(names.get(i))) {
        return false;
      }
    }
    return true;
  }

  private NodeOp path(PathSummary summary, int path) {
    return lookup(
        () -> "rooted path " + summary.toString(path), summary.term(path), 1, summary.nodes(path));
  }

  private NodeOp lookup(Supplier<String> description, BytesRef term, int span, long size) {
    return size == 0
        ? new Nothing(workspace)
        : new Lookup(workspace, description, Objects.requireNonNull(leaf).pairs(term), span, size);
  }

  private static String spell(List<Name> names) {
    return names.stream().map(Name::toString).collect(Collectors.joining("/"));
  }
}
