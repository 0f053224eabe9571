package dev.xmlpath.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads workload files: lines of {@code class<TAB>hits<TAB>xpath}, and comments after a #. The hits
 * may be left out.
 */
final class Workload {
  /**
   * One line of a workload.
   *
   * @param number its place among the file's queries, from 1
   * @param hits the expected number of hits, unless the file has {@code -}
   */
  record Query(int number, String queryClass, OptionalLong hits, String xpath) {
    boolean usesFullText() {
      return FULL_TEXT.matcher(xpath).find();
    }
  }

  private static final String HEADING = "class\thits\txpath";
  private static final Pattern LINE = Pattern.compile("([^\t]+)\t(?:(-|[0-9]{1,18})\t)?([^\t]+)");
  private static final Pattern FULL_TEXT = Pattern.compile("\\bcontains\\s+text\\b");

  private Workload() {}

  static List<Query> read(Path file) throws IOException {
    List<Query> queries = new ArrayList<>();
    List<String> lines = Files.readAllLines(file);
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.isBlank() || line.startsWith("#") || line.equals(HEADING)) {
        continue;
      }
      Matcher cells = LINE.matcher(line);
      if (!cells.matches()) {
        throw new IllegalArgumentException(
            file + ":" + (i + 1) + ": expected a class, a count or -, and a query, between tabs");
      }
      OptionalLong hits =
          cells.group(2) == null || cells.group(2).equals("-")
              ? OptionalLong.empty()
              : OptionalLong.of(Long.parseLong(cells.group(2)));
      queries.add(new Query(queries.size() + 1, cells.group(1), hits, cells.group(3)));
    }
    return queries;
  }
}
