package dev.xmlpath.benchmarks;

import dev.xmlpath.benchmarks.Workload.Query;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import picocli.CommandLine.Option;

/** The picocli mixin that says which queries run. */
final class WorkloadOptions {
  @Option(
      names = {"-w", "--workload"},
      required = true,
      paramLabel = "FILE",
      description = "Lines of class, hits (or -) and query, between tabs. May be repeated.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--class", split = ",", paramLabel = "CLASS", description = "Only these classes.")
  private Set<String> classes = Set.of();

  @Option(
      names = "--query",
      split = ",",
      paramLabel = "N",
      description = "Only these queries, numbered as in the tables.")
  private Set<Integer> numbers = Set.of();

  @Option(names = "--ns", paramLabel = "PREFIX=URI", description = "Binds a prefix.")
  private Map<String, String> namespaces = new LinkedHashMap<>();

  @Option(
      names = "--ignore-hits",
      description = "The workload's counts are for another corpus. Engines must still agree.")
  private boolean ignoreHits;

  Map<String, String> namespaces() {
    return namespaces;
  }

  List<Query> queries() throws IOException {
    List<Query> chosen = new ArrayList<>();
    int number = 0;
    for (Path file : files) {
      for (Query query : Workload.read(file)) {
        number++;
        if ((classes.isEmpty() || classes.contains(query.queryClass()))
            && (numbers.isEmpty() || numbers.contains(number))) {
          OptionalLong hits = ignoreHits ? OptionalLong.empty() : query.hits();
          chosen.add(new Query(number, query.queryClass(), hits, query.xpath()));
        }
      }
    }
    if (chosen.isEmpty()) {
      throw new IllegalArgumentException("no query of " + files + " is chosen");
    }
    return chosen;
  }
}
