package dev.xmlpath.benchmarks;

import dev.xmlpath.benchmarks.Workload.Query;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the first answer costs, and the heap that an engine keeps. Each run is a new process. */
@Command(
    name = "cold",
    description = "Times the first query and the command line, and measures the heap in use.")
final class ColdBenchmark implements Callable<Integer> {
  @Mixin private final Corpus corpus = new Corpus();
  @Mixin private final WorkloadOptions workload = new WorkloadOptions();
  @Mixin private final WorkFolder work = new WorkFolder();

  @Mixin
  private final Lineup lineup = new Lineup(Contender.XMLPATH, Contender.BASEX, Contender.SAXON);

  @Option(names = "--repeats", paramLabel = "N", description = "Processes to take the median of.")
  private int repeats = 3;

  @Option(names = "--launcher", paramLabel = "FILE", description = "Our command line.")
  private Path launcher = Path.of(System.getProperty("xmlpath.root", "."), "xmlpath");

  @Override
  public Integer call() throws Exception {
    List<Query> queries = workload.queries();
    Query first = queries.get(0);
    Table table =
        new Table("engine", "open, ms", "first query, ms", "command line, ms", "heap, MB");
    long hits = first.hits().orElse(-1);
    try (work) {
      for (Map.Entry<Contender, Path> stored : lineup.store(corpus, work).entrySet()) {
        Contender contender = stored.getKey();
        if (!contender.canRun(first)) {
          continue;
        }
        List<String> commandLine = commandLine(contender, stored.getValue(), first.xpath());
        // This run fills the page cache, and lets our launcher build its jar.
        long counted = Long.parseLong(output(commandLine));
        hits = hits < 0 ? counted : hits;
        requireHits(contender, hits, counted);
        List<double[]> runs = new ArrayList<>();
        for (int i = 0; i < Math.max(1, repeats); i++) {
          FirstQuery.Figures run =
              FirstQuery.Figures.parse(output(firstQuery(contender, stored.getValue(), queries)));
          requireHits(contender, hits, run.hits());
          // The command line always maps its files.
          double commandMillis =
              contender == Contender.NIO
                  ? Double.NaN
                  : Stopwatch.once(() -> Long.parseLong(output(commandLine))).millis();
          runs.add(
              new double[] {
                run.openMillis(), run.queryMillis(), commandMillis, run.heapBytes() / 1e6
              });
        }
        table.row(
            contender.title(), median(runs, 0), median(runs, 1), median(runs, 2), median(runs, 3));
      }
    }
    System.out.print(corpus + ": " + Table.code(first.xpath()) + " in a new process, ");
    System.out.print("and the heap after the workload. " + Machine.describe() + "\n\n" + table);
    return 0;
  }

  private static void requireHits(Contender contender, long expected, long found) {
    if (found != expected) {
      throw new IllegalStateException(
          "the counts differ: " + contender.title() + " has " + found + ", not " + expected);
    }
  }

  private static double median(List<double[]> runs, int column) {
    return Stopwatch.median(runs.stream().mapToDouble(run -> run[column]).toArray());
  }

  private List<String> firstQuery(Contender contender, Path folder, List<Query> queries) {
    // By default, a full collection leaves some garbage where it lies.
    List<String> command =
        java(
            "-XX:MarkSweepAlwaysCompactCount=1",
            Main.class.getName(),
            "first-query",
            contender.name(),
            "" + folder);
    command.addAll(namespaceOptions());
    command.add("--");
    queries.stream().filter(contender::canRun).map(Query::xpath).forEach(command::add);
    return command;
  }

  /** The engine's own program, printing the number of hits. */
  private List<String> commandLine(Contender contender, Path folder, String xpath)
      throws IOException {
    String prolog =
        workload.namespaces().entrySet().stream()
            .map(
                binding ->
                    "declare namespace " + binding.getKey() + "='" + binding.getValue() + "';")
            .collect(Collectors.joining());
    return switch (contender) {
      case XMLPATH, STOCK, NIO -> {
        List<String> command =
            new ArrayList<>(List.of("" + launcher, "query", "" + folder, xpath, "--count"));
        command.addAll(namespaceOptions());
        yield command;
      }
      case BASEX ->
          java(
              "-Dorg.basex.path=" + work.fresh("basex-home"),
              "-Dorg.basex.DBPATH=" + folder,
              "org.basex.BaseX",
              "-i" + BaseXEngine.DATABASE,
              "-q" + prolog + "count(" + xpath + ")");
      case SAXON ->
          java(
              "net.sf.saxon.Query",
              "-qs:" + prolog + "count(collection('" + folder.toUri() + "') ! (" + xpath + "))",
              "!method=text");
    };
  }

  private List<String> namespaceOptions() {
    return workload.namespaces().entrySet().stream().map(binding -> "--ns=" + binding).toList();
  }

  private static List<String> java(String... arguments) {
    String java = Machine.java();
    List<String> command =
        new ArrayList<>(
            List.of(java, "-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path")));
    command.addAll(Arrays.asList(arguments));
    return command;
  }

  /** Runs a command to its end, and returns the last line that it printed. */
  private static String output(List<String> command) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectError(Redirect.INHERIT);
    builder.environment().remove("JAVA_OPTS"); // They were meant for the benchmark.
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException("this command failed: " + command);
    }
    return output.strip().lines().reduce("", (earlier, later) -> later);
  }
}
