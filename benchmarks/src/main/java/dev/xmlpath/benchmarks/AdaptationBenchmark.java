package dev.xmlpath.benchmarks;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.adapt.Adaptation;
import dev.xmlpath.adapt.Adaptation.Change;
import dev.xmlpath.internal.plan.Strategy;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The experiment of the multi-level paper. The file is indexed once, with two levels; each adaptive
 * variant is made from the one before.
 */
@Command(
    name = "adaptation",
    description = "Compares level-1 joins, two levels and adapted segments under forced plans.")
final class AdaptationBenchmark implements Callable<Integer> {
  private static final Pattern JOINS = Pattern.compile("joins: (\\d+)");

  @Parameters(index = "0", paramLabel = "XML", description = "An XMark document.")
  private Path xml = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "QUERIES",
      description = "One path a line, such as benchmarks/workloads/multi-level.txt.")
  private Path queries = Path.of("");

  @Option(names = "--min-support", split = ",", description = "The adaptive variants.")
  private double[] minSupports = {0.02, 0.04, 0.06, 0.08};

  @Mixin private final Stopwatch stopwatch = new Stopwatch(40);
  @Mixin private final WorkFolder work = new WorkFolder();

  /** The workload's time, joins and hits under one plan. */
  private record Run(double millis, long joins, List<Long> hits) {}

  private final Table table =
      new Table("index", "plan", "segments", "bytes", "of 2-level", "joins", "ms", "speed-up");
  private List<String> paths = List.of();
  private long twoLevelBytes;

  @Override
  public Integer call() throws Exception {
    paths =
        Files.readAllLines(queries).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .toList();
    try (work;
        XmlIndex index = XmlIndex.open(work.fresh("adaptation"))) {
      index.add(xml);
      // A workload without segments drops them all.
      Adaptation namesOnly = index.planAdaptation(workloadOf(List.of("/")), 1);
      twoLevelBytes = namesOnly.bytesBefore();
      int pairs = namesOnly.segments().size();
      for (Strategy strategy : Strategy.values()) {
        measure(index, strategy); // So that the first row meets compiled code too.
      }
      Run joins = measure(index, Strategy.NAMES);
      row("level 1", "a join a step", 0, namesOnly.bytesAfter(), joins, joins);
      rows(index, "2-level", pairs, twoLevelBytes, joins);
      for (double minSupport : minSupports) {
        Adaptation done = index.adapt(workloadOf(paths), minSupport);
        int segments = done.segments().size() - done.segments(Change.DROP).size();
        rows(index, "adaptive " + minSupport, segments, done.bytesAfter(), joins);
      }
    }
    System.out.print(table);
    return 0;
  }

  private static dev.xmlpath.adapt.Workload workloadOf(List<String> lines) {
    return dev.xmlpath.adapt.Workload.of(lines, XPathContext.DEFAULT);
  }

  private void rows(XmlIndex index, String name, int segments, long bytes, Run joins)
      throws Exception {
    row(name, "left to right", segments, bytes, measure(index, Strategy.LEFT_TO_RIGHT), joins);
    row(name, "by cost", segments, bytes, measure(index, Strategy.COST), joins);
  }

  private void row(String index, String plan, int segments, long bytes, Run run, Run joins) {
    if (!run.hits().equals(joins.hits())) {
      throw new IllegalStateException(
          index + ", " + plan + " found " + run.hits() + " and level 1 " + joins.hits());
    }
    table.row(
        index,
        plan,
        segments,
        bytes,
        Math.round(100.0 * bytes / twoLevelBytes) + "%",
        run.joins(),
        run.millis(),
        Table.ratio(joins.millis() / run.millis()));
  }

  private Run measure(XmlIndex index, Strategy strategy) throws Exception {
    double millis = 0;
    long joins = 0;
    List<Long> hits = new ArrayList<>();
    try (XmlSnapshot snapshot = index.snapshot()) {
      for (String path : paths) {
        XmlPathQuery query = snapshot.parse(path).withStrategy(strategy);
        Stopwatch.Timing timing = stopwatch.warm(() -> produce(snapshot.searcher().select(query)));
        millis += timing.millis();
        hits.add(timing.result());
        joins +=
            JOINS
                .matcher(snapshot.searcher().plan(query))
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)))
                .sum();
      }
    }
    return new Run(millis, joins, hits);
  }

  /**
   * Sums the hits' node numbers, so that each is produced and the plans' answers can be compared.
   */
  private static long produce(NodeCursor hits) throws IOException {
    long sum = 0;
    while (hits.next()) {
      sum += hits.node();
    }
    return sum;
  }
}
