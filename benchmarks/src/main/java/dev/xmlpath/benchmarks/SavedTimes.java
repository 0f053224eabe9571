package dev.xmlpath.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Keeps a run's times in a file, so that tuning one engine need not run the others again. */
final class SavedTimes {
  private SavedTimes() {}

  /** Writes lines of engine, milliseconds, hits and query, between tabs. */
  static void write(Path file, List<Result> results) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Result result : results) {
      result
          .times()
          .forEach(
              (contender, millis) ->
                  lines.add(
                      contender
                          + "\t"
                          + millis
                          + "\t"
                          + result.hits()
                          + "\t"
                          + result.query().xpath()));
    }
    Files.write(file, lines);
  }

  /** Adds the saved times of the engines that did not run. Their counts must still agree. */
  static Result complete(Result result, Path file) throws IOException {
    Map<Contender, Double> times = new EnumMap<>(result.times());
    for (String line : Files.readAllLines(file)) {
      String[] cells = line.split("\t", 4);
      if (cells.length < 4) {
        throw new IllegalArgumentException(file + " was not written by --save-times");
      }
      if (cells[3].equals(result.query().xpath())) {
        if (Long.parseLong(cells[2]) != result.hits()) {
          throw new IllegalStateException(
              cells[3] + " has " + result.hits() + " hits, but " + cells[2] + " in " + file);
        }
        times.putIfAbsent(Contender.valueOf(cells[0]), Double.valueOf(cells[1]));
      }
    }
    return new Result(result.query(), result.hits(), times);
  }
}
