package dev.xmlpath.internal.sets;

/**
 * Comparisons that give 1 or 0, to add to an index. In a merge, which side is behind is as good as
 * random, and a mispredicted branch costs more than the rest of the step.
 */
public final class Branchless {
  private Branchless() {}

  /** Returns 1 if {@code a < b}, otherwise 0. The difference must fit an int. */
  public static int less(int a, int b) {
    return (a - b) >>> 31;
  }

  /** Returns 1 if {@code a <= b}, otherwise 0. */
  public static int atMost(int a, int b) {
    return less(a, b + 1);
  }
}
