package dev.xmlpath.internal.nodes;

/** Collects the description of a plan, one operator a line, indented by depth. */
public final class PlanText {
  private final StringBuilder text = new StringBuilder();
  private int depth;
  private int joins;

  /** Adds a line, with whatever {@code below} adds indented under it. */
  public void add(String what, double size, Runnable below) {
    text.append("  ".repeat(depth)).append(what);
    text.append("  (~").append((long) Math.ceil(size)).append(")\n");
    depth++;
    below.run();
    depth--;
  }

  public void add(String what, double size) {
    add(what, size, () -> {});
  }

  void addJoin(String what, double size, Runnable below) {
    joins++;
    add(what, size, below);
  }

  public int joins() {
    return joins;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
