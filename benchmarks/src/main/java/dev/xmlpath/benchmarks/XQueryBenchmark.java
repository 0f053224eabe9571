package dev.xmlpath.benchmarks;

import dev.xmlpath.benchmarks.Stopwatch.Task;
import dev.xmlpath.benchmarks.Stopwatch.Timing;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import net.sf.saxon.s9api.JsonBuilder;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.XdmMap;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "xquery",
    description = "Times XQuery programs, with each item read, beside BaseX and Saxon.")
final class XQueryBenchmark implements Callable<Integer> {
  private static final int WARM_UP_ROUNDS = 50;

  @Parameters(
      index = "0",
      paramLabel = "PROGRAMS",
      description =
          "JSON lines with the keys corpus, class and xquery; they start at collection().")
  private Path file = Path.of("");

  @Parameters(index = "1", paramLabel = "DATA", description = "The folder of the corpora.")
  private Path data = Path.of("");

  @Option(names = "--engines", split = ",", description = "Ours first: ${COMPLETION-CANDIDATES}.")
  private List<Contender> engines = List.of(Contender.XMLPATH, Contender.BASEX, Contender.SAXON);

  @Option(names = "--only", split = ",", paramLabel = "N", description = "These lines only.")
  private List<Integer> only = List.of();

  @Option(names = "--corpus", description = "Runs all programs on this corpus in DATA.")
  private @Nullable String oneCorpus;

  @Option(names = "--warm-up", paramLabel = "SECONDS", description = "For each engine.")
  private double warmUpSeconds = 30;

  @Option(names = "--times", hidden = true)
  private @Nullable Path timesFile;

  @Mixin private final Stopwatch stopwatch = new Stopwatch();
  @Mixin private final WorkFolder work = new WorkFolder();

  private record Line(int number, String corpus, String kind, String xquery) {}

  @Override
  public Integer call() throws Exception {
    List<Line> lines = lines();
    Map<Contender, List<Timing>> timings = new LinkedHashMap<>();
    try (work) {
      if (timesFile != null) {
        List<String> rows = new ArrayList<>();
        time(engines.get(0), lines).forEach(time -> rows.add(time.result() + " " + time.millis()));
        Files.write(timesFile, rows);
        return 0;
      }
      for (Contender engine : engines) {
        timings.put(engine, timeApart(engine));
      }
    }
    List<String> headings = new ArrayList<>(List.of("line", "corpus", "class"));
    engines.forEach(engine -> headings.add(engine.title() + ", ms"));
    boolean compares = engines.stream().anyMatch(Contender::isPeer);
    if (compares) {
      headings.add("faster peer / ours");
    }
    Table table = new Table(headings);
    double[] ratios = new double[lines.size()];
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      List<Object> row = new ArrayList<>(List.of(line.number, line.corpus, line.kind));
      Timing ours = timings.values().iterator().next().get(i);
      ratios[i] = Double.POSITIVE_INFINITY;
      for (Map.Entry<Contender, List<Timing>> engine : timings.entrySet()) {
        Timing timing = engine.getValue().get(i);
        if (timing.result() != ours.result()) {
          throw new IllegalStateException(engine.getKey() + " differs on line " + line.number);
        }
        row.add(timing.millis());
        if (engine.getKey().isPeer()) {
          ratios[i] = Math.min(ratios[i], timing.millis() / ours.millis());
        }
      }
      if (compares) {
        row.add(Table.ratio(ratios[i]));
      }
      table.rowOf(row);
    }
    List<Object> means = new ArrayList<>(List.of("geometric mean", "", ""));
    for (List<Timing> times : timings.values()) {
      means.add(Stopwatch.geometricMean(times.stream().mapToDouble(Timing::millis).toArray()));
    }
    if (compares) {
      means.add(Table.ratio(Stopwatch.geometricMean(ratios)));
    }
    table.rowOf(means);
    System.out.println(Machine.describe() + "\n\n" + table);
    return 0;
  }

  private List<Line> lines() throws Exception {
    JsonBuilder json = new Processor(false).newJsonBuilder();
    List<String> texts = Files.readAllLines(file);
    List<Line> lines = new ArrayList<>();
    for (int number = 1; number <= texts.size(); number++) {
      if (only.isEmpty() || only.contains(number)) {
        XdmMap row = (XdmMap) json.parseJson(texts.get(number - 1));
        UnaryOperator<String> field = key -> row.get(key).itemAt(0).getStringValue();
        String corpus = oneCorpus == null ? field.apply("corpus") : oneCorpus;
        lines.add(new Line(number, corpus, field.apply("class"), field.apply("xquery")));
      }
    }
    return lines;
  }

  /**
   * Each engine gets a JVM: ours runs Saxon's code on other nodes, and each would slow the other.
   */
  private List<Timing> timeApart(Contender engine) throws Exception {
    Path times = work.resolve("xquery-times");
    List<String> command = new ArrayList<>();
    command.add(Machine.java());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("xquery", file.toString(), data.toString(), "--engines=" + engine));
    command.addAll(List.of("--times=" + times, "--work=" + times.getParent()));
    command.addAll(List.of("--budget=" + stopwatch.budgetMillis(), "--warm-up=" + warmUpSeconds));
    only.forEach(line -> command.add("--only=" + line));
    if (oneCorpus != null) {
      command.add("--corpus=" + oneCorpus);
    }
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IllegalStateException(engine.title() + " failed");
    }
    return Files.readAllLines(times).stream()
        .map(row -> row.split(" ", -1))
        .map(row -> new Timing(Long.parseLong(row[0]), Double.parseDouble(row[1]), 0))
        .toList();
  }

  /** Gives the tasks equal shares of the time, so that slow ones do not leave the others cold. */
  private void warmUp(List<Task> tasks) throws Exception {
    double[] spent = new double[tasks.size()];
    for (int round = 1; round <= WARM_UP_ROUNDS; round++) {
      double share = 1000 * warmUpSeconds / tasks.size() * round / WARM_UP_ROUNDS;
      for (int i = 0; i < spent.length; i++) {
        while (spent[i] < share) {
          spent[i] += Stopwatch.once(tasks.get(i)).millis();
        }
      }
    }
  }

  private List<Timing> time(Contender engine, List<Line> lines) throws Exception {
    Map<String, XQueryRunner> runners = new HashMap<>();
    try {
      List<Task> tasks = new ArrayList<>();
      for (Line line : lines) {
        XQueryRunner runner = runners.get(line.corpus);
        if (runner == null) {
          Corpus corpus = new Corpus(List.of(data.resolve(line.corpus)), null);
          runner = XQueryRunner.open(engine, engine.store(corpus, work));
          runners.put(line.corpus, runner);
        }
        tasks.add(runner.read(line.xquery));
      }
      warmUp(tasks);
      List<Timing> timings = new ArrayList<>();
      for (Task task : tasks) {
        timings.add(stopwatch.warm(task));
      }
      return timings;
    } finally {
      IOUtils.close(runners.values());
    }
  }
}
