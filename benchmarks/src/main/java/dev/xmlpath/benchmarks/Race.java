package dev.xmlpath.benchmarks;

import dev.xmlpath.benchmarks.Stopwatch.Task;
import dev.xmlpath.benchmarks.Stopwatch.Timing;
import dev.xmlpath.benchmarks.Workload.Query;
import java.io.Closeable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import org.apache.lucene.util.IOUtils;

/** Runs a workload on several engines in this process, provided that they agree on every count. */
final class Race implements Closeable {
  /** A peer's run is stopped, if it allows that, once it has used this much processor time. */
  private static final long PATIENCE_MILLIS = 2000;

  /** The hits of a run that was stopped. It counts with the time that it had by then. */
  private static final long STOPPED = -1;

  /** A long run that is so many times slower than another peer's decides nothing. */
  private static final double BEATEN = 3;

  /** What an engine is to do with a query. */
  @FunctionalInterface
  interface Job {
    Task of(Engine engine, String xpath) throws Exception;
  }

  /** One way in which an engine runs a query, with its first run. */
  record Entrant(Contender contender, Task task, Timing first) {
    /** A run that takes some budgets warms itself up. */
    boolean needsWarmUp(Stopwatch stopwatch) {
      return first.result() != STOPPED
          && !(contender.isPeer() && first.millis() > 3 * stopwatch.budgetMillis());
    }

    /** A peer that is slow and far behind another is timed by a single run. */
    double time(Stopwatch stopwatch, double bestPeer) throws Exception {
      if (first.result() == STOPPED) {
        return first.millis();
      }
      double once = stopwatch.time(task).millis();
      boolean beaten = once > BEATEN * bestPeer && once > stopwatch.budgetMillis() / 2;
      return contender.isPeer() && (beaten || once > PATIENCE_MILLIS / 4.0)
          ? once
          : stopwatch.warm(task).millis();
    }
  }

  /** One query, ready to run on each engine that can. */
  record Heat(Query query, List<Entrant> entrants) {
    /** The engines follow each other closely, so that a slow spell of the machine hits them all. */
    Result time(Stopwatch stopwatch) throws Exception {
      Map<Contender, Double> times = new EnumMap<>(Contender.class);
      double bestPeer = Double.POSITIVE_INFINITY;
      long hits = STOPPED;
      for (Entrant entrant :
          entrants.stream().sorted(Comparator.comparing(each -> each.first().millis())).toList()) {
        double millis = entrant.time(stopwatch, bestPeer);
        times.merge(entrant.contender(), millis, Math::min);
        bestPeer = entrant.contender().isPeer() ? Math.min(bestPeer, millis) : bestPeer;
        hits = Math.max(hits, entrant.first().result());
      }
      return new Result(query, hits, times);
    }
  }

  private final Map<Contender, Engine> engines = new EnumMap<>(Contender.class);
  private final Timer timer = new Timer(true);

  Race(Map<Contender, Path> folders, Map<String, String> namespaces) throws Exception {
    for (Map.Entry<Contender, Path> folder : folders.entrySet()) {
      engines.put(folder.getKey(), folder.getKey().open(folder.getValue(), namespaces));
    }
  }

  /** Checks the counts and warms each engine on the whole workload. Returns what can be timed. */
  List<Heat> warmUp(List<Query> queries, Job job, Stopwatch stopwatch) throws Exception {
    List<Heat> heats = new ArrayList<>();
    for (Query query : queries) {
      List<Entrant> entrants = new ArrayList<>();
      for (Map.Entry<Contender, Engine> engine : engines.entrySet()) {
        if (engine.getKey().canRun(query)) {
          entrants.addAll(
              enter(engine.getKey(), job.of(engine.getValue(), query.xpath()), query, stopwatch));
        }
      }
      if (!entrants.isEmpty()) {
        heats.add(new Heat(query, entrants));
      }
    }
    if (heats.isEmpty()) {
      throw new IllegalArgumentException("the chosen engines can run none of the chosen queries");
    }
    requireAgreement(heats);
    for (Contender contender : engines.keySet()) {
      stopwatch.warmUp(
          heats.stream()
              .flatMap(heat -> heat.entrants().stream())
              .filter(entrant -> entrant.contender() == contender && entrant.needsWarmUp(stopwatch))
              .map(Entrant::task)
              .toList());
    }
    System.gc();
    return heats;
  }

  /** Runs each form once, and leaves out those of a peer that fail or that mean something else. */
  private List<Entrant> enter(Contender contender, Task task, Query query, Stopwatch stopwatch)
      throws Exception {
    List<Entrant> entrants = new ArrayList<>();
    for (Task form : task.forms()) {
      Watchdog stop = new Watchdog(form);
      timer.schedule(stop, PATIENCE_MILLIS, PATIENCE_MILLIS / 20);
      try {
        Timing first = stopwatch.time(form);
        long right = entrants.isEmpty() ? STOPPED : entrants.get(0).first().result();
        if (right == STOPPED || right == first.result()) {
          entrants.add(new Entrant(contender, form, first));
        }
      } catch (Exception e) {
        if (!contender.isPeer()) {
          throw e;
        }
        if (stop.isOver()) {
          entrants.add(
              new Entrant(contender, form, new Timing(STOPPED, (double) PATIENCE_MILLIS, 1)));
        }
        System.err.println(
            contender.title()
                + " gives up on a form of query "
                + query.number()
                + ": "
                + e.getMessage());
      } finally {
        stop.cancel();
      }
    }
    return entrants;
  }

  /** Stops a task that its thread has spent too long on. */
  private static final class Watchdog extends TimerTask {
    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();

    @SuppressWarnings("deprecation") // Its successor came with Java 19.
    private final long thread = Thread.currentThread().getId();

    private final long start = threads.getThreadCpuTime(thread);
    private final Task task;

    Watchdog(Task task) {
      this.task = task;
    }

    boolean isOver() {
      return threads.getThreadCpuTime(thread) - start > PATIENCE_MILLIS * 1_000_000;
    }

    @Override
    public void run() {
      if (isOver()) {
        task.stop();
      }
    }
  }

  private static void requireAgreement(List<Heat> heats) {
    StringBuilder differences = new StringBuilder();
    for (Heat heat : heats) {
      Query query = heat.query();
      Map<String, Long> counts = new LinkedHashMap<>();
      query.hits().ifPresent(hits -> counts.put("workload", hits));
      heat.entrants().stream()
          .filter(entrant -> entrant.first().result() != STOPPED)
          .forEach(entrant -> counts.put(entrant.contender().title(), entrant.first().result()));
      if (Set.copyOf(counts.values()).size() > 1) {
        differences.append("\n  " + query.number() + ": " + query.xpath() + " " + counts);
      }
    }
    if (!differences.isEmpty()) {
      throw new IllegalStateException("the counts differ" + differences);
    }
  }

  @Override
  public void close() throws IOException {
    timer.cancel();
    IOUtils.close(engines.values());
  }
}
