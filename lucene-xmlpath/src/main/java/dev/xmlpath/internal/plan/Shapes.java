package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.index.PathSummary;
import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.NodeTest;
import dev.xmlpath.internal.token.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows steps through the structure summary, if there is one, to see where they can arrive. */
final class Shapes {
  /** A guess at the nodes that a step reaches from one, where no summary says. */
  private static final int FAN_OUT = 2;

  /** The same for a step that goes further than a child or a parent. */
  private static final int WIDE_FAN_OUT = 16;

  private final @Nullable PathSummary summary;
  private final int docCount;

  Shapes(@Nullable PathSummary summary, int docCount) {
    this.summary = summary;
    this.docCount = docCount;
  }

  Shape document() {
    return new Shape(
        Shape.DOCUMENT, null, summary == null ? null : BitSet.valueOf(new long[] {1}), docCount);
  }

  /** The shape before the first of some steps, and after each. */
  List<Shape> along(Shape from, List<FoldedStep> steps) {
    List<Shape> shapes = new ArrayList<>(steps.size() + 1);
    shapes.add(from);
    for (FoldedStep step : steps) {
      shapes.add(after(shapes.get(shapes.size() - 1), step));
    }
    return shapes;
  }

  Shape after(Shape from, FoldedStep step) {
    int kinds = from.isEmpty() ? 0 : step.kinds(from);
    boolean anyName = step.test().uri() == null && step.test().local() == null;
    Name name = step.axis() == Axis.SELF && anyName ? from.name() : step.test().name();
    if (summary == null || kinds == 0 || (kinds & (Shape.UNNAMED | Shape.NAMESPACE)) != 0) {
      boolean wide =
          step.deep()
              || !(step.isDownward() || step.axis() == Axis.SELF || step.axis() == Axis.PARENT);
      return new Shape(
          kinds, name, null, Math.max(1, from.size()) * (wide ? WIDE_FAN_OUT : FAN_OUT));
    }
    BitSet region = from.paths() == null ? null : region(summary, from.paths(), step);
    BitSet paths = new BitSet();
    if (name != null) {
      for (int path : summary.pathsNamed(name)) {
        if (region == null || region.get(path)) {
          paths.set(path);
        }
      }
    } else {
      Name spelled =
          new Name(false, orEmpty(step.test().uri()), orEmpty(step.test().local())).shortened();
      if (step.test().local() != null || step.test().uri() != null) {
        for (Name each : summary.names()) {
          if (passes(each, kinds, step.test(), spelled)) {
            Arrays.stream(summary.pathsNamed(each)).forEach(paths::set);
          }
        }
      } else {
        paths.set(0, (kinds & Shape.DOCUMENT) != 0);
        if ((kinds & Shape.ELEMENT) != 0) {
          paths.set(1, summary.size());
        }
        if ((kinds & Shape.ATTRIBUTE) != 0) {
          paths.or(summary.attributePaths());
        } else {
          paths.andNot(summary.attributePaths());
        }
      }
      if (region != null) {
        paths.and(region);
      }
      name = commonName(summary, paths);
    }
    long size = 0;
    for (int path = paths.nextSetBit(0); path >= 0; path = paths.nextSetBit(path + 1)) {
      size += summary.nodes(path);
    }
    return new Shape(kinds, name, paths, size);
  }

  /** Whether no node of the shape can lie inside another, so that containment tells them apart. */
  boolean isFlat(Shape shape) {
    BitSet paths = shape.paths();
    return summary != null && paths != null && summary.isFlat(paths);
  }

  /** The paths on a step's axis, or null for any. For downward steps it is exact. */
  private static @Nullable BitSet region(PathSummary summary, BitSet from, FoldedStep step) {
    Axis axis = step.axis();
    if (axis == Axis.FOLLOWING || axis == Axis.PRECEDING) {
      return null;
    }
    BitSet region = new BitSet(summary.size());
    for (int path = from.nextSetBit(0); path >= 0; path = from.nextSetBit(path + 1)) {
      int parent = summary.parent(path);
      if (step.deep() || axis == Axis.DESCENDANT || axis == Axis.DESCENDANT_OR_SELF) {
        region.set(path + 1, summary.end(path) + 1);
      } else if (step.isDownward()) {
        addChildren(summary, path, region);
      } else if (axis == Axis.FOLLOWING_SIBLING || axis == Axis.PRECEDING_SIBLING) {
        if (parent >= 0 && !region.get(path)) {
          addChildren(summary, parent, region);
        }
      } else if (axis != Axis.SELF) {
        for (int up = parent;
            up >= 0 && !region.get(up);
            up = axis == Axis.PARENT ? -1 : summary.parent(up)) {
          region.set(up);
        }
      }
    }
    if (axis == Axis.SELF || axis == Axis.DESCENDANT_OR_SELF || axis == Axis.ANCESTOR_OR_SELF) {
      region.or(from);
    }
    return region;
  }

  private static void addChildren(PathSummary summary, int path, BitSet region) {
    for (int child = path + 1; child <= summary.end(path); child = summary.end(child) + 1) {
      region.set(child);
    }
  }

  private static boolean passes(Name name, int kinds, NodeTest test, Name spelled) {
    int kind = name.attribute() ? Shape.ATTRIBUTE : Shape.ELEMENT;
    return (kinds & kind) != 0
        && (test.uri() == null || spelled.uri().equals(name.uri()))
        && (test.local() == null || spelled.local().equals(name.local()));
  }

  private static @Nullable Name commonName(PathSummary summary, BitSet paths) {
    int first = paths.nextSetBit(0);
    for (int path = first; path >= 0; path = paths.nextSetBit(path + 1)) {
      if (!summary.name(path).equals(summary.name(first))) {
        return null;
      }
    }
    return first > 0 ? summary.name(first) : null;
  }

  private static String orEmpty(@Nullable String string) {
    return string == null ? "" : string;
  }
}
