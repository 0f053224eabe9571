package dev.xmlpath.internal.tree;

import java.util.Random;

/** Seeds the randomized tests of trees and labels; {@code -Dxmlpath.seed=N} repeats a run. */
public final class Seeds {
  private Seeds() {}

  public static Random newRandom() {
    long seed = Long.getLong("xmlpath.seed", System.nanoTime());
    System.out.println("trees and labels: -Dxmlpath.seed=" + seed);
    return new Random(seed);
  }
}
