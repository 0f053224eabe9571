package dev.xmlpath.internal.storage;

/** A number of nodes, and of the words or occurrences in them. */
public record Tally(long nodes, long words) {
  public static final Tally ZERO = new Tally(0, 0);

  public Tally plus(Tally other) {
    return new Tally(nodes + other.nodes, words + other.words);
  }

  /** What a whole comes to, if this is a sample of it. */
  public Tally times(double factor) {
    return new Tally(Math.round(nodes * factor), Math.round(words * factor));
  }
}
