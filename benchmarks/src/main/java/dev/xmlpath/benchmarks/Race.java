package dev.xmlpath.benchmarks;

import dev.xmlpath.benchmarks.Stopwatch.Task;
import dev.xmlpath.benchmarks.Stopwatch.Timing;
import dev.xmlpath.benchmarks.Workload.Query;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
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
  /** A peer's run is stopped after this long, if the peer allows it. */
  private static final long PATIENCE_MILLIS = 3_000;

  /** A peer's run that takes longer is not repeated: it has warmed itself up. */
  private static final double SLOW_MILLIS = 1000;

  /** What an engine is to do with a query. */
  @FunctionalInterface
  interface Job {
    Task of(Engine engine, String xpath) throws Exception;
  }

  /** One way in which an engine runs a query, with its first run. */
  record Entrant(Contender contender, Task task, Timing first) {
    boolean isSlowPeer() {
      return contender.isPeer() && first.millis() > SLOW_MILLIS;
    }
  }

  /** One query, ready to run on each engine that can. */
  record Heat(Query query, List<Entrant> entrants) {
    /** The engines follow each other closely, so that a slow spell of the machine hits them all. */
    Result time(Stopwatch stopwatch) throws Exception {
      Map<Contender, Double> times = new EnumMap<>(Contender.class);
      for (Entrant entrant : entrants) {
        Timing timing = entrant.isSlowPeer() ? entrant.first() : stopwatch.warm(entrant.task());
        times.merge(entrant.contender(), timing.millis(), Math::min);
      }
      return new Result(query, entrants.get(0).first().result(), times);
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
              .filter(entrant -> entrant.contender() == contender && !entrant.isSlowPeer())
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
      TimerTask stop =
          new TimerTask() {
            @Override
            public void run() {
              form.stop();
            }
          };
      timer.schedule(stop, PATIENCE_MILLIS);
      try {
        Timing first = stopwatch.time(form);
        if (entrants.isEmpty() || entrants.get(0).first().result() == first.result()) {
          entrants.add(new Entrant(contender, form, first));
        }
      } catch (Exception e) {
        if (!contender.isPeer()) {
          throw e;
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

  private static void requireAgreement(List<Heat> heats) {
    StringBuilder differences = new StringBuilder();
    for (Heat heat : heats) {
      Query query = heat.query();
      Map<String, Long> counts = new LinkedHashMap<>();
      query.hits().ifPresent(hits -> counts.put("workload", hits));
      heat.entrants()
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
