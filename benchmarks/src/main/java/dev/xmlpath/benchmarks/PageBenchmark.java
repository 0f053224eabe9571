package dev.xmlpath.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What someone waits for who has just started {@code xmlpath serve}, and types a search. */
@Command(
    name = "page",
    description = "Times the first page of each search in a new 'xmlpath serve'.")
final class PageBenchmark implements Callable<Integer> {
  /** What the page asks for. */
  private static final String SEARCH =
      "api/search?size=20&chars=300&fields=doc,path,label,text,highlight,snippets&q=";

  private static final Pattern COUNT = Pattern.compile("\"count\": ?([0-9]+)");

  @Mixin private final Corpus corpus = new Corpus();
  @Mixin private final WorkFolder work = new WorkFolder();

  @Option(
      names = "--searches",
      paramLabel = "FILE",
      required = true,
      description = "One a line; # starts a comment.")
  private Path file = Path.of("");

  @Option(names = "--repeats", paramLabel = "N", description = "Servers to take the median of.")
  private int repeats = 3;

  @Option(names = "--launcher", paramLabel = "FILE", description = "Our command line.")
  private Path launcher = Path.of(System.getProperty("xmlpath.root", "."), "xmlpath");

  @Override
  public Integer call() throws Exception {
    List<String> searches =
        Files.readAllLines(file).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .toList();
    long[] hits = new long[searches.size()];
    double[][] millis = new double[searches.size()][Math.max(1, repeats)];
    try (work) {
      Path index = Contender.XMLPATH.store(corpus, work);
      for (int run = 0; run < Math.max(1, repeats); run++) {
        ProcessBuilder builder = new ProcessBuilder("" + launcher, "serve", "" + index, "--port=0");
        builder.environment().remove("JAVA_OPTS"); // They were meant for the benchmark.
        Process server = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        try (BufferedReader output = server.inputReader(StandardCharsets.UTF_8)) {
          URI page =
              URI.create(Objects.requireNonNull(output.readLine(), "the server did not start"));
          get(page);
          get(page.resolve("api/paths")); // The page asks for them as it loads.
          for (int i = 0; i < searches.size(); i++) {
            URI search =
                page.resolve(SEARCH + URLEncoder.encode(searches.get(i), StandardCharsets.UTF_8));
            Stopwatch.Timing timing = Stopwatch.once(() -> count(get(search)));
            hits[i] = timing.result();
            millis[i][run] = timing.millis();
          }
        } finally {
          server.destroy();
          server.waitFor();
        }
      }
    }
    Table table = new Table("search", "hits", "median, ms", "slowest, ms");
    for (int i = 0; i < searches.size(); i++) {
      table.row(
          Table.code(searches.get(i)),
          hits[i],
          Stopwatch.median(millis[i]),
          Arrays.stream(millis[i]).max().orElseThrow());
    }
    System.out.print(
        corpus + ": the first page of a search. " + Machine.describe() + "\n\n" + table);
    return 0;
  }

  private static String get(URI address) throws IOException {
    try (InputStream in = address.toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static long count(String answer) {
    Matcher count = COUNT.matcher(answer);
    if (!count.find()) {
      throw new IllegalStateException("no count in " + answer);
    }
    return Long.parseLong(count.group(1));
  }
}
