package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Comparison;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A predicate that may use the position or the size of a list, with the range that it implies. */
public final class PositionTest {
  private final Workspace workspace;
  private final Supplier<String> description;
  private final Bound[] bounds;
  private final @Nullable BooleanExpr rest;
  final int single;
  private int first;
  private int last;

  /** {@code position() operator limit}, where the limit uses no more of the focus than its size. */
  public record Bound(Comparison operator, NumberExpr limit) {}

  /**
   * @param rest what else must hold within the bounds
   * @param single the one position that all this comes to, 0 for the last, or -1
   */
  public PositionTest(
      Workspace workspace,
      Supplier<String> description,
      List<Bound> bounds,
      @Nullable BooleanExpr rest,
      int single) {
    this.single = single;
    this.workspace = workspace;
    this.description = description;
    this.bounds = bounds.toArray(new Bound[0]);
    this.rest = rest;
  }

  /** Works out {@link #first} and {@link #last} for a list of some size. */
  void open(int size) throws IOException {
    double low = 1;
    double high = size;
    for (Bound bound : bounds) {
      double limit = workspace.numberAt(bound.limit(), size);
      switch (bound.operator()) {
        case EQ -> {
          low = Math.max(low, Math.ceil(limit));
          high = Math.min(high, Math.floor(limit));
        }
        case LT -> high = Math.min(high, Math.ceil(limit) - 1);
        case LE -> high = Math.min(high, Math.floor(limit));
        case GT -> low = Math.max(low, Math.floor(limit) + 1);
        case GE -> low = Math.max(low, Math.ceil(limit));
        case NE -> throw new IllegalArgumentException("!= bounds nothing");
      }
    }
    boolean any = low <= high; // false also for NaN
    first = any ? (int) low : 1;
    last = any ? (int) high : 0;
  }

  int first() {
    return first;
  }

  int last() {
    return last;
  }

  /** Tests an entry of a list of the size last opened. */
  boolean accepts(int node, int position, int size) throws IOException {
    return position >= first
        && position <= last
        && (rest == null || workspace.holds(rest, node, position, size));
  }

  /** Keeps the entries of a list that pass. */
  public void filter(NodeSet list) throws IOException {
    int size = list.size;
    int kept = 0;
    open(size);
    for (int position = first; position <= last; position++) {
      int node = list.nodes[position - 1];
      if (accepts(node, position, size)) {
        list.nodes[kept++] = node;
      }
    }
    list.size = kept;
  }

  @Override
  public String toString() {
    return "[" + description.get() + "]";
  }
}
