package dev.xmlpath.benchmarks;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.adapt.Adaptation;
import dev.xmlpath.adapt.Adaptation.Change;
import dev.xmlpath.internal.plan.Strategy;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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

  @Option(names = "--rounds", description = "Each query's best round counts.")
  private int rounds = 5;

  @Mixin private final Stopwatch stopwatch = new Stopwatch(8);
  @Mixin private final WorkFolder work = new WorkFolder();

  /** One row: a state of the index, and a way to plan on it. */
  private record Variant(
      String name, XmlSnapshot index, Strategy strategy, int segments, long bytes) {

    XmlPathQuery parse(String path) throws IOException {
      return new XmlPathQuery(index.parse(path).compiled().withStrategy(strategy));
    }
  }

  @Override
  public Integer call() throws Exception {
    List<String> paths =
        Files.readAllLines(queries).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .toList();
    try (work;
        XmlIndex index = XmlIndex.open(work.fresh("adaptation"))) {
      index.add(xml);
      List<Variant> variants = variants(index, paths);
      print(variants, paths, measure(variants, paths));
    }
    return 0;
  }

  /** Level 1 comes first and two levels next. The snapshots stay open until the index closes. */
  private List<Variant> variants(XmlIndex index, List<String> paths) throws IOException {
    // A workload without segments would drop them all.
    Adaptation names = index.planAdaptation(workloadOf(List.of("/")), 1);
    List<Variant> variants = new ArrayList<>();
    variants.add(new Variant("level 1", index.snapshot(), Strategy.NAMES, 0, names.bytesAfter()));
    addPlans("2-level", index, names.segments().size(), names.bytesBefore(), variants);
    for (double minSupport : minSupports) {
      Adaptation done = index.adapt(workloadOf(paths), minSupport);
      int segments = done.segments().size() - done.segments(Change.DROP).size();
      addPlans("adaptive " + minSupport, index, segments, done.bytesAfter(), variants);
    }
    return variants;
  }

  private static void addPlans(
      String name, XmlIndex index, int segments, long bytes, List<Variant> variants)
      throws IOException {
    for (Strategy strategy : List.of(Strategy.LEFT_TO_RIGHT, Strategy.COST)) {
      variants.add(new Variant(name, index.snapshot(), strategy, segments, bytes));
    }
  }

  private static dev.xmlpath.adapt.Workload workloadOf(List<String> lines) {
    return dev.xmlpath.adapt.Workload.of(lines, XPathContext.DEFAULT);
  }

  /** The time of each variant's queries. Variants take turns, so that all meet the same machine. */
  private double[][] measure(List<Variant> variants, List<String> paths) throws Exception {
    double[][] millis = new double[variants.size()][paths.size()];
    for (int round = 0; round < rounds; round++) {
      for (int path = 0; path < paths.size(); path++) {
        Set<Long> answers = new HashSet<>();
        for (int row = 0; row < variants.size(); row++) {
          XmlSearcher searcher = variants.get(row).index().searcher();
          XmlPathQuery query = variants.get(row).parse(paths.get(path));
          Stopwatch.Timing timing = stopwatch.warm(() -> produce(searcher.select(query)));
          answers.add(timing.result());
          millis[row][path] =
              round == 0 ? timing.millis() : Math.min(millis[row][path], timing.millis());
        }
        if (answers.size() > 1) {
          throw new IllegalStateException("the variants disagree on " + paths.get(path));
        }
      }
    }
    return millis;
  }

  private static void print(List<Variant> variants, List<String> paths, double[][] millis)
      throws IOException {
    Table table =
        new Table("index", "plan", "segments", "bytes", "of 2-level", "joins", "ms", "speed-up");
    for (int row = 0; row < variants.size(); row++) {
      Variant variant = variants.get(row);
      double total = Arrays.stream(millis[row]).sum();
      table.row(
          variant.name(),
          switch (variant.strategy()) {
            case NAMES -> "a join a step";
            case LEFT_TO_RIGHT -> "left to right";
            case COST -> "by cost";
          },
          variant.segments(),
          variant.bytes(),
          Math.round(100.0 * variant.bytes() / variants.get(1).bytes()) + "%",
          joins(variant, paths),
          total,
          Table.ratio(Arrays.stream(millis[0]).sum() / total));
    }
    System.out.print(table);
  }

  private static long joins(Variant variant, List<String> paths) throws IOException {
    long joins = 0;
    for (String path : paths) {
      String plan = variant.index().searcher().plan(variant.parse(path));
      joins += JOINS.matcher(plan).results().mapToLong(n -> Long.parseLong(n.group(1))).sum();
    }
    return joins;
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
