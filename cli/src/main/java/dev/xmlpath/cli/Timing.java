package dev.xmlpath.cli;

import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.ValueCursor;
import dev.xmlpath.search.XmlPathQuery;
import java.io.IOException;
import java.util.Arrays;

/** How many results a query has, and how long it takes to produce them. */
record Timing(long count, long nanos) {
  /** Keeps the compiler from dropping the work. */
  @SuppressWarnings("UnusedVariable")
  private static volatile long sink;

  /** Produces every result, and returns how many there are. */
  @FunctionalInterface
  interface Run {
    long count() throws IOException;
  }

  static Timing of(XmlSnapshot snapshot, XmlPathQuery query, int runs) throws IOException {
    return of(
        runs,
        () ->
            query.selectsNodes() ? produceNodes(snapshot, query) : produceValues(snapshot, query));
  }

  /** Takes what was computed from the results. */
  static void consume(long sum) {
    sink = sum;
  }

  /** Takes the median time of the later half of the runs. */
  static Timing of(int runs, Run task) throws IOException {
    long[] times = new long[runs];
    long count = 0;
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      count = task.count();
      times[run] = System.nanoTime() - start;
    }
    long[] later = Arrays.copyOfRange(times, runs / 2, runs);
    Arrays.sort(later);
    return new Timing(count, (later[(later.length - 1) / 2] + later[later.length / 2]) / 2);
  }

  private static long produceNodes(XmlSnapshot snapshot, XmlPathQuery query) throws IOException {
    long count = 0;
    long sum = 0;
    for (NodeCursor hits = snapshot.searcher().select(query); hits.next(); count++) {
      sum += hits.node();
    }
    sink = sum;
    return count;
  }

  private static long produceValues(XmlSnapshot snapshot, XmlPathQuery query) throws IOException {
    long count = 0;
    ValueCursor values = snapshot.searcher().evaluate(query, snapshot.documents());
    for (; values.next(); count++) {
      sink = values.value().hashCode();
    }
    return count;
  }

  /** Milliseconds, to a tenth of a microsecond. */
  double millis() {
    return Math.round(nanos / 100.0) / 10_000.0;
  }
}
