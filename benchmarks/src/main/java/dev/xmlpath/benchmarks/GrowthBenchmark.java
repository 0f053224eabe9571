package dev.xmlpath.benchmarks;

import dev.xmlpath.benchmarks.Workload.Query;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** How query times grow with the document. */
@Command(name = "growth", description = "Times a workload on a small and on a large document.")
final class GrowthBenchmark implements Callable<Integer> {
  @Mixin private final WorkloadOptions workload = new WorkloadOptions();
  @Mixin private final Stopwatch stopwatch = new Stopwatch();
  @Mixin private final WorkFolder work = new WorkFolder();
  @Mixin private final Lineup lineup = new Lineup(Contender.XMLPATH);

  @Parameters(
      arity = "2",
      paramLabel = "FILE",
      description = "The small file, then the large one, for which the workload's counts hold.")
  private List<Path> files = new ArrayList<>();

  @Override
  public Integer call() throws Exception {
    Corpus small = new Corpus(files.subList(0, 1), null);
    Corpus large = new Corpus(files.subList(1, 2), null);
    List<Query> queries = workload.queries();
    List<Query> uncounted =
        queries.stream()
            .map(q -> new Query(q.number(), q.queryClass(), OptionalLong.empty(), q.xpath()))
            .toList();
    try (work;
        Race onSmall = new Race(lineup.store(small, work), workload.namespaces());
        Race onLarge = new Race(lineup.store(large, work), workload.namespaces())) {
      Table table =
          new Table("#", "engine", "hits, small", "large", "ms, small", "large", "growth", "query");
      // Both are warm before either is timed, or the later one would run better code.
      List<Race.Heat> smallHeats = onSmall.warmUp(uncounted, Engine::select, stopwatch);
      List<Race.Heat> largeHeats = onLarge.warmUp(queries, Engine::select, stopwatch);
      for (int i = 0; i < smallHeats.size(); i++) {
        Result before = smallHeats.get(i).time(stopwatch);
        Result after = largeHeats.get(i).time(stopwatch);
        for (Contender contender : before.times().keySet()) {
          table.row(
              before.query().number(),
              contender.title(),
              before.hits(),
              after.hits(),
              before.millis(contender),
              after.millis(contender),
              Table.ratio(after.millis(contender) / before.millis(contender)),
              Table.code(before.query().xpath()));
        }
      }
      double growth =
          (double) WorkFolder.bytes(large.plainFiles(work))
              / (double) WorkFolder.bytes(small.plainFiles(work));
      System.out.print("From " + small + " to " + large + ", which is " + Table.ratio(growth));
      System.out.print(" as large. " + Machine.describe() + "\n\n" + table);
    }
    return 0;
  }
}
