package dev.xmlpath.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Scanner;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The process that {@link ColdBenchmark} starts: it has loaded no class of any engine yet. */
@Command(name = "first-query", hidden = true)
final class FirstQuery implements Callable<Integer> {
  /** What the process reports, as one line. */
  record Figures(long hits, double openMillis, double queryMillis, long heapBytes) {
    static Figures parse(String line) {
      try (Scanner in = new Scanner(line).useLocale(Locale.ROOT)) {
        return new Figures(in.nextLong(), in.nextDouble(), in.nextDouble(), in.nextLong());
      }
    }

    String line() {
      return hits + " " + openMillis + " " + queryMillis + " " + heapBytes;
    }
  }

  @Parameters(index = "0")
  private Contender contender = Contender.XMLPATH;

  @Parameters(index = "1")
  private Path folder = Path.of("");

  @Parameters(index = "2..*")
  private List<String> queries = new ArrayList<>();

  @Option(names = "--ns")
  private Map<String, String> namespaces = new LinkedHashMap<>();

  @Override
  public Integer call() throws Exception {
    long heapBefore = heapInUse();
    long start = System.nanoTime();
    try (Engine engine = contender.open(folder, namespaces)) {
      double openMillis = (System.nanoTime() - start) / 1e6;
      Stopwatch.Timing first = Stopwatch.once(() -> answer(engine, queries.get(0)));
      for (String xpath : queries) {
        answer(engine, xpath);
      }
      long heap = heapInUse() - heapBefore;
      System.out.println(new Figures(first.result(), openMillis, first.millis(), heap).line());
    }
    return 0;
  }

  private static long answer(Engine engine, String xpath) throws Exception {
    return Stopwatch.once(engine.select(xpath)).result();
  }

  private static long heapInUse() {
    System.gc();
    // Usage now would count the thread's new allocation buffer, which has megabytes.
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .map(MemoryPoolMXBean::getCollectionUsage)
        .filter(Objects::nonNull)
        .mapToLong(MemoryUsage::getUsed)
        .sum();
  }
}
