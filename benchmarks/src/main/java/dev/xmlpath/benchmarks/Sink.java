package dev.xmlpath.benchmarks;

/** Takes a sum over the nodes that a run has reached, so that no compiler can skip them. */
final class Sink {
  @SuppressWarnings("UnusedVariable") // Being written is its whole purpose.
  private static volatile long last;

  private Sink() {}

  static void consume(long sum) {
    last = sum;
  }
}
