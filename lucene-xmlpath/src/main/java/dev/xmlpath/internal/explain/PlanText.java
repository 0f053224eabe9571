package dev.xmlpath.internal.explain;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Collects the description of a plan, one operator a line, indented by depth. What is below a line
 * is asked for later, since recursing over a long path here takes more stack than running it.
 */
public final class PlanText {
  private record Line(String what, double size, int depth, Runnable below) {}

  private final StringBuilder text = new StringBuilder();
  private final Deque<Line> added = new ArrayDeque<>();
  private int depth;
  private int joins;

  /** Adds a line, with whatever {@code below} adds indented under it. */
  public void add(String what, double size, Runnable below) {
    added.push(new Line(what, size, depth, below));
  }

  public void add(String what, double size) {
    add(what, size, () -> {});
  }

  public void addJoin(String what, double size, Runnable below) {
    joins++;
    add(what, size, below);
  }

  public int joins() {
    finish();
    return joins;
  }

  private void finish() {
    Deque<Line> pending = new ArrayDeque<>();
    while (!added.isEmpty() || !pending.isEmpty()) {
      while (!added.isEmpty()) {
        pending.push(added.pop());
      }
      Line line = pending.pop();
      text.append("  ".repeat(line.depth)).append(line.what);
      text.append("  (~").append((long) Math.ceil(line.size)).append(")\n");
      depth = line.depth + 1;
      line.below.run();
    }
  }

  @Override
  public String toString() {
    finish();
    return text.toString();
  }
}
