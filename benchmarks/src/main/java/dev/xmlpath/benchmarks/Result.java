package dev.xmlpath.benchmarks;

import dev.xmlpath.benchmarks.Workload.Query;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** One query's number of hits, and the time of each engine that ran it. */
record Result(Query query, long hits, Map<Contender, Double> times) {

  /** The geometric means of some results. A mean is NaN unless every query has the figure. */
  record Means(int queries, Map<Contender, Double> times, double peerMillis, double speedup) {
    static Means of(List<Result> results) {
      Map<Contender, Double> times = new EnumMap<>(Contender.class);
      for (Contender contender : Contender.values()) {
        times.put(contender, mean(results, result -> result.millis(contender)));
      }
      return new Means(
          results.size(), times, mean(results, Result::peerMillis), mean(results, Result::speedup));
    }

    double millis(Contender contender) {
      return times.getOrDefault(contender, Double.NaN);
    }

    private static double mean(List<Result> results, ToDoubleFunction<Result> figure) {
      return Stopwatch.geometricMean(results.stream().mapToDouble(figure).toArray());
    }
  }

  /** NaN if the engine did not run the query. */
  double millis(Contender contender) {
    return times.getOrDefault(contender, Double.NaN);
  }

  /** The time of the peer that is faster on this query. */
  double peerMillis() {
    return times.keySet().stream()
        .filter(Contender::isPeer)
        .mapToDouble(this::millis)
        .min()
        .orElse(Double.NaN);
  }

  double speedup() {
    return peerMillis() / millis(Contender.XMLPATH);
  }

  /** Groups results, with the classes in the order of their first query. */
  static Map<String, List<Result>> byClass(List<Result> results) {
    return results.stream()
        .collect(
            Collectors.groupingBy(
                result -> result.query().queryClass(), LinkedHashMap::new, Collectors.toList()));
  }
}
