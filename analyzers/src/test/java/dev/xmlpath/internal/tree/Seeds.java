package dev.xmlpath.internal.tree;

import java.util.Random;

/** Seeds the randomized tests of trees and labels; {@code -Dtests.seed=HEX} repeats a run. */
public final class Seeds {
  private Seeds() {}

  public static Random newRandom() {
    String given = System.getProperty("tests.seed", "");
    long seed = given.isEmpty() ? new Random().nextLong() : Long.parseUnsignedLong(given, 16);
    System.getLogger(Seeds.class.getName())
        .log(System.Logger.Level.INFO, "-Dtests.seed=" + Long.toHexString(seed));
    return new Random(seed);
  }
}
