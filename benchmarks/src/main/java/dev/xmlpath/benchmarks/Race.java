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
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.util.IOUtils;

/** Runs a workload on several engines in this process, provided that they agree on every count. */
final class Race implements Closeable {
  /** What an engine is to do with a query. */
  @FunctionalInterface
  interface Job {
    Task of(Engine engine, String xpath) throws Exception;
  }

  /** One query, ready to run on each engine that can. */
  record Heat(Query query, Map<Contender, Task> tasks) {
    /** The engines follow each other closely, so that a slow spell of the machine hits them all. */
    Result time(Stopwatch stopwatch) throws Exception {
      Map<Contender, Double> times = new EnumMap<>(Contender.class);
      long hits = 0;
      for (Map.Entry<Contender, Task> task : tasks.entrySet()) {
        Timing timing = stopwatch.warm(task.getValue());
        times.put(task.getKey(), timing.millis());
        hits = timing.result();
      }
      return new Result(query, hits, times);
    }
  }

  private final Map<Contender, Engine> engines = new EnumMap<>(Contender.class);

  Race(Map<Contender, Path> folders, Map<String, String> namespaces) throws Exception {
    for (Map.Entry<Contender, Path> folder : folders.entrySet()) {
      engines.put(folder.getKey(), folder.getKey().open(folder.getValue(), namespaces));
    }
  }

  /** Checks the counts and warms each engine on the whole workload. Returns what can be timed. */
  List<Heat> warmUp(List<Query> queries, Job job, Stopwatch stopwatch) throws Exception {
    List<Heat> heats = new ArrayList<>();
    for (Query query : queries) {
      Map<Contender, Task> tasks = new EnumMap<>(Contender.class);
      for (Map.Entry<Contender, Engine> engine : engines.entrySet()) {
        if (engine.getKey().canRun(query)) {
          tasks.put(engine.getKey(), job.of(engine.getValue(), query.xpath()));
        }
      }
      if (!tasks.isEmpty()) {
        heats.add(new Heat(query, tasks));
      }
    }
    if (heats.isEmpty()) {
      throw new IllegalArgumentException("Saxon-HE has no full text, and no other query is chosen");
    }
    requireAgreement(heats);
    for (Contender contender : engines.keySet()) {
      stopwatch.warmUp(
          heats.stream()
              .map(heat -> heat.tasks().get(contender))
              .filter(Objects::nonNull)
              .toList());
    }
    System.gc();
    return heats;
  }

  private static void requireAgreement(List<Heat> heats) throws Exception {
    StringBuilder differences = new StringBuilder();
    for (Heat heat : heats) {
      Query query = heat.query();
      Map<String, Long> counts = new LinkedHashMap<>();
      query.hits().ifPresent(hits -> counts.put("workload", hits));
      for (Map.Entry<Contender, Task> task : heat.tasks().entrySet()) {
        counts.put(task.getKey().title(), Stopwatch.once(task.getValue()).result());
      }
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
    IOUtils.close(engines.values());
  }
}
