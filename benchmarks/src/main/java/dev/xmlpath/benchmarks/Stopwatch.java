package dev.xmlpath.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Option;

/** Times a task, warm or once. As a picocli mixin, it gives a command {@code --budget}. */
final class Stopwatch {
  /** Work to be timed. It returns what it found, such as a count, which every run must repeat. */
  @FunctionalInterface
  interface Task {
    long run() throws Exception;

    /** Called before each run, and not timed. */
    default void prepare() throws Exception {}

    /** The ways to do this work, of which the fastest counts. The first decides what is right. */
    default List<Task> forms() {
      return List.of(this);
    }

    /** Asks a run, from another thread, to fail soon. An engine need not be able to. */
    default void stop() {}
  }

  /** A task's result, and the median time of its timed runs. */
  record Timing(long result, double millis, int runs) {}

  private static final int MIN_RUNS = 3;

  @Option(
      names = "--budget",
      paramLabel = "MS",
      description = "Time for each warm measurement; the first half warms up.")
  private double budgetMillis = 500;

  @Option(
      names = "--cpu-time",
      description = "Counts the thread's processor time, which is steadier on a busy machine.")
  private boolean cpuTime;

  Stopwatch() {}

  Stopwatch(double budgetMillis) {
    this.budgetMillis = budgetMillis;
  }

  double budgetMillis() {
    return budgetMillis;
  }

  /** Times a single run by the wall clock. */
  static Timing once(Task task) throws Exception {
    return new Stopwatch().time(task);
  }

  /** Times a single run. */
  Timing time(Task task) throws Exception {
    task.prepare();
    long start = now();
    long result = task.run();
    return new Timing(result, (now() - start) / 1e6, 1);
  }

  private long now() {
    return cpuTime
        ? ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime()
        : System.nanoTime();
  }

  /** Runs a task untimed for half the budget, then times it for the other half, at least thrice. */
  Timing warm(Task task) throws Exception {
    long half = (long) (budgetMillis * 1e6 / 2);
    long start = now();
    long result = once(task).result();
    while (now() - start < half) {
      requireSame(result, once(task).result());
    }
    double[] millis = new double[64];
    int runs = 0;
    for (start = now(); runs < MIN_RUNS || now() - start < half; runs++) {
      Timing run = time(task);
      requireSame(result, run.result());
      if (runs == millis.length) {
        millis = Arrays.copyOf(millis, 2 * runs);
      }
      millis[runs] = run.millis();
    }
    return new Timing(result, median(Arrays.copyOf(millis, runs)), runs);
  }

  /**
   * Runs tasks in turn, untimed, for ten budgets. Code that they share is then compiled for the
   * mixture, as in an application, and not for whichever is timed first.
   */
  void warmUp(List<Task> tasks) throws Exception {
    long start = now();
    while (!tasks.isEmpty() && now() - start < 10 * budgetMillis * 1e6) {
      for (Task task : tasks) {
        once(task);
      }
    }
  }

  private static void requireSame(long first, long later) {
    if (first != later) {
      throw new IllegalStateException("one run gave " + first + " and another " + later);
    }
  }

  static double median(double... values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  static double geometricMean(double... values) {
    return Math.exp(Arrays.stream(values).map(Math::log).average().orElseThrow());
  }
}
