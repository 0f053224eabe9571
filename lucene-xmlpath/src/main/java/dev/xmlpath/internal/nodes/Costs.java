package dev.xmlpath.internal.nodes;

/** The cost model's units: rough nanoseconds, of which only the ratios matter. */
public final class Costs {
  /** Seeking a term and opening its postings. */
  public static final double OPEN_TERM = 1000;

  /** Moving a term's postings to the next document. */
  public static final double NEXT_DOC = 20;

  /** Decoding one pair of a block. */
  public static final double DECODE = 0.6;

  /** Seeking the pairs near one node. */
  public static final double PROBE = 100;

  /** One node on either side of an intersection or a join. */
  public static final double MERGE = 2;

  /** One node that a union copies and then merges. */
  public static final double UNITE = 4;

  /** One access to the stored tree, usually a cache miss. */
  public static final double TREE_READ = 25;

  /** One node of a walk through the stored tree, in order. */
  public static final double TREE_STEP = 4;

  /** The part of the nodes that passes a test of which nothing is known. */
  public static final double UNKNOWN_SELECTIVITY = 0.5;

  private Costs() {}
}
