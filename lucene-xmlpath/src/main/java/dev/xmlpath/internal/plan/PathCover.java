package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.conditions.Filtered;
import dev.xmlpath.internal.conditions.StructuralJoin;
import dev.xmlpath.internal.nodes.Lookup;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Nothing;
import dev.xmlpath.internal.nodes.Relation;
import dev.xmlpath.internal.token.Name;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Covers a run of downward steps with look-ups and the joins between them. */
final class PathCover {
  private final Planner planner;
  private final Lookups lookups;
  private final Planned from;
  private final List<FoldedStep> steps;

  /** Before the first step, and after each. */
  private final List<Shape> shapes;

  /** Whether the run starts at every document node. */
  private final boolean rooted;

  PathCover(Planner planner, Planned from, List<FoldedStep> steps) {
    this.planner = planner;
    this.lookups = planner.lookups();
    this.from = from;
    this.steps = steps;
    this.shapes = planner.shapes().along(from.shape(), steps);
    this.rooted = from.complete() && from.shape().kinds() == Shape.DOCUMENT;
  }

  /** Predicates are left to the caller. */
  Planned plan() throws IOException {
    Shape shape = shapes.get(steps.size());
    NodeOp op;
    if (shape.isEmpty()) {
      op = new Nothing(planner.workspace());
    } else {
      op = planner.settings().strategy() == Strategy.COST ? cheapest() : fromTheLeft();
    }
    return new Planned(op, shape, isComplete(steps.size()));
  }

  private boolean isComplete(int count) {
    return from.complete() && pathsAreExact(count);
  }

  /** A step without paths, such as {@code node()}, leaves the later ones only a superset. */
  private boolean pathsAreExact(int count) {
    for (int i = 0; i <= count; i++) {
      if (shapes.get(i).paths() == null) {
        return false;
      }
    }
    return true;
  }

  private NodeOp cheapest() throws IOException {
    int count = steps.size();
    NodeOp whole = byPaths(count);
    if (whole instanceof Lookup) {
      return whole;
    }
    NodeOp[] best = new NodeOp[count + 1];
    best[0] = from.op();
    for (int end = 1; end <= count; end++) {
      NodeOp found = end == count ? whole : byPaths(end);
      for (int start = end - 1;
          start >= Math.max(0, end - Math.max(1, lookups.longest()));
          start--) {
        NodeOp piece = found instanceof Lookup ? null : piece(best[start], start, end);
        found = piece == null ? found : Lookups.cheaper(found, piece);
      }
      best[end] = Objects.requireNonNull(found);
    }
    return best[count];
  }

  private NodeOp fromTheLeft() throws IOException {
    NodeOp op = from.op();
    for (int start = 0, end; start < steps.size(); start = end) {
      end = Math.min(steps.size(), start + Math.max(1, lookups.longest()));
      NodeOp piece = piece(op, start, end);
      while (piece == null) {
        piece = piece(op, start, --end);
      }
      op = piece;
    }
    return op;
  }

  /** The first steps in one go, from rooted paths. */
  private @Nullable NodeOp byPaths(int count) throws IOException {
    if (isComplete(count)) {
      return lookups.exactly(shapes.get(count));
    }
    if (rooted) {
      List<Name> names = steps.get(0).deep() ? null : names(steps, 0, count);
      return names == null ? null : lookups.rooted(names);
    }
    // One step joins best by its parents, and needs no ranges.
    boolean oneStep = count == 1 && !steps.get(0).deep() && shapes.get(1).name() != null;
    if (oneStep || !pathsAreExact(count) || !planner.shapes().isFlat(from.shape())) {
      return null;
    }
    NodeOp all = lookups.exactly(shapes.get(count));
    return all == null ? null : join(all, new Relation.Ancestor(0), from.op());
  }

  /** One look-up for some steps, joined to what comes before; null if they are not indexed. */
  private @Nullable NodeOp piece(NodeOp before, int start, int end) throws IOException {
    int length = end - start;
    boolean deep = steps.get(start).deep();
    NodeOp found;
    if (length == 1) {
      found = lookups.candidates(shapes.get(start), steps.get(start), shapes.get(end));
    } else {
      List<Name> names = names(steps, start, end);
      Name overlap = shapes.get(start).name();
      if (names != null && !deep && overlap != null) {
        names.add(0, overlap);
      }
      found = names == null ? null : lookups.segment(names);
    }
    if (found == null || (rooted && start == 0 && deep)) {
      return found;
    }
    return join(
        found, deep ? new Relation.Ancestor(length - 1) : new Relation.Parent(length), before);
  }

  /** The names of some steps, if each has one and all but the first go to a child. */
  static @Nullable List<Name> names(List<FoldedStep> steps, int start, int end) {
    List<Name> names = new ArrayList<>();
    for (int i = start; i < end; i++) {
      Name name = steps.get(i).test().name();
      if (name == null || (i > start && steps.get(i).deep())) {
        return null;
      }
      names.add(name);
    }
    return names;
  }

  private static NodeOp join(NodeOp lower, Relation relation, NodeOp upper) {
    return Filtered.of(lower, StructuralJoin.of(lower.base(), relation, upper));
  }
}
