package dev.xmlpath.benchmarks;

import dev.xmlpath.benchmarks.Result.Means;
import dev.xmlpath.benchmarks.Workload.Query;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The side-by-side comparison of warm query times. */
@Command(
    name = "compare",
    description = "Times a workload beside BaseX and Saxon-HE: warm, on one thread.")
final class CompareBenchmark implements Callable<Integer> {
  @Mixin private final Corpus corpus = new Corpus();
  @Mixin private final WorkloadOptions workload = new WorkloadOptions();
  @Mixin private final Stopwatch stopwatch = new Stopwatch();
  @Mixin private final WorkFolder work = new WorkFolder();

  @Mixin
  private final Lineup lineup = new Lineup(Contender.XMLPATH, Contender.BASEX, Contender.SAXON);

  @Option(names = "--render", description = "Also writes every hit as XML.")
  private boolean render;

  @Option(names = "--read", description = "Also reads every hit's text, through XmlIndex.select.")
  private boolean read;

  @Option(names = "--save-times", paramLabel = "FILE", description = "Saves the times for --times.")
  private @Nullable Path timesToSave;

  @Option(
      names = "--times",
      paramLabel = "FILE",
      description = "For tuning: takes the engines that do not run from an earlier --save-times.")
  private @Nullable Path savedTimes;

  @Option(names = "--markdown", paramLabel = "FILE", description = "Saves the tables.")
  private @Nullable Path markdown;

  @Option(names = "--svg", paramLabel = "FILE", description = "Draws the classes.")
  private @Nullable Path classChart;

  @Option(names = "--svg-queries", paramLabel = "FILE", description = "Draws every query.")
  private @Nullable Path queryChart;

  @Option(names = "--title", paramLabel = "TEXT", description = "Names the corpus in the output.")
  private @Nullable String title;

  @Override
  public Integer call() throws Exception {
    List<Query> queries = workload.queries();
    List<Result> results = new ArrayList<>();
    try (work;
        Race race = new Race(lineup.store(corpus, work), workload.namespaces())) {
      Race.Job job = render ? CompareBenchmark::rendering : read ? Engine::read : Engine::select;
      for (Race.Heat heat : race.warmUp(queries, job, stopwatch)) {
        Result result = heat.time(stopwatch);
        System.err.println("Query " + heat.query().number() + ": " + result.times());
        results.add(savedTimes == null ? result : SavedTimes.complete(result, savedTimes));
      }
    }
    if (timesToSave != null) {
      SavedTimes.write(timesToSave, results);
    }
    String name = title == null ? corpus.toString() : title;
    String task =
        render ? "write every hit as XML" : read ? "read every hit's text" : "reach every hit";
    String report =
        String.join(
            "\n",
            name + ": milliseconds to " + task + ", warm, on one thread. " + Machine.describe(),
            "",
            queryTable(results).toString(),
            "Geometric means; the speed-up is the faster peer's time ÷ ours, query by query.\n",
            classTable(results) + worst(results));
    System.out.print(report);
    Chart chart = new Chart(name, "Time to " + task, lineup.contenders());
    save(markdown, report);
    save(classChart, chart.ofClasses(results));
    save(queryChart, chart.ofQueries(results));
    return 0;
  }

  /** The stream that the JDK offers for this refuses writes once a serializer has closed it. */
  private static Stopwatch.Task rendering(Engine engine, String xpath) throws Exception {
    return engine.render(
        xpath,
        new OutputStream() {
          @Override
          public void write(int value) {}

          @Override
          public void write(byte[] bytes, int offset, int length) {
            Sink.consume(length);
          }
        });
  }

  private Table queryTable(List<Result> results) {
    Table table = new Table(headings(List.of("#", "class", "hits"), "speed-up", "query"));
    for (Result result : results) {
      Query query = result.query();
      List<Object> row =
          new ArrayList<>(List.of(query.number(), query.queryClass(), result.hits()));
      lineup.contenders().forEach(contender -> row.add(result.millis(contender)));
      row.add(Table.ratio(result.speedup()));
      row.add(Table.code(query.xpath()));
      table.rowOf(row);
    }
    return table;
  }

  private Table classTable(List<Result> results) {
    Table table =
        new Table(
            headings(
                List.of("class", "queries"), "faster peer", "speed-up", "lowest", "over BaseX"));
    Map<String, List<Result>> classes = Result.byClass(results);
    if (classes.size() > 1) {
      classes.put("all", results);
    }
    classes.forEach(
        (queryClass, members) -> {
          Means means = Means.of(members);
          List<Object> row = new ArrayList<>(List.of(queryClass, means.queries()));
          lineup.contenders().forEach(contender -> row.add(means.millis(contender)));
          row.add(means.peerMillis());
          row.add(Table.ratio(means.speedup()));
          row.add(Table.ratio(members.stream().mapToDouble(Result::speedup).min().orElseThrow()));
          row.add(Table.ratio(means.millis(Contender.BASEX) / means.millis(Contender.XMLPATH)));
          table.rowOf(row);
        });
    return table;
  }

  private List<String> headings(List<String> before, String... after) {
    List<String> headings = new ArrayList<>(before);
    lineup.contenders().forEach(contender -> headings.add(contender.title()));
    headings.addAll(List.of(after));
    return headings;
  }

  private static String worst(List<Result> results) {
    List<Result> compared = results.stream().filter(r -> !Double.isNaN(r.speedup())).toList();
    if (compared.isEmpty()) {
      return "";
    }
    Result worst = compared.stream().min(Comparator.comparing(Result::speedup)).orElseThrow();
    long lost = compared.stream().filter(result -> result.speedup() < 1).count();
    return ("\nA peer is faster on " + lost + " of " + compared.size() + " queries. ")
        + ("The lowest speed-up is " + Table.ratio(worst.speedup()) + ", on ")
        + (Table.code(worst.query().xpath()) + ".\n");
  }

  private static void save(@Nullable Path file, String text) throws IOException {
    if (file != null) {
      Files.createDirectories(file.toAbsolutePath().getParent());
      Files.writeString(file, text);
    }
  }
}
