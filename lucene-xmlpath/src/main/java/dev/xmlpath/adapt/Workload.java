package dev.xmlpath.adapt;

import dev.xmlpath.internal.syntax.XPathParser;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The queries that an index should be fitted to. A query that runs more often appears more often.
 * Immutable.
 */
public final class Workload {

  private static final int MAX_REPORTED_LINES = 20;

  private final int size;
  private final Map<List<Name>, Integer> counts = new HashMap<>();

  Workload(Collection<Chains> queries) {
    size = queries.size();
    for (Chains query : queries) {
      query.segments().forEach(segment -> counts.merge(segment, 1, Integer::sum));
    }
  }

  /**
   * Reads a UTF-8 file with one query a line. Blank lines and lines that start with {@code #} are
   * skipped.
   *
   * @throws XPathException naming each line that does not parse, as {@code file:line: cause}
   */
  public static Workload read(Path file, XPathContext context) throws IOException {
    try {
      return parse(Files.readAllLines(file), context, file + ":");
    } catch (CharacterCodingException e) {
      throw new IOException(file + " is not UTF-8 text", e);
    }
  }

  /** As {@link #read}, from a list of lines. */
  public static Workload of(List<String> queries, XPathContext context) {
    return parse(queries, context, "line ");
  }

  private static Workload parse(List<String> lines, XPathContext context, String place) {
    List<Chains> queries = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replaceFirst("^\uFEFF", "");
      if (!line.isBlank() && !line.strip().startsWith("#")) {
        try {
          queries.add(Chains.of(XPathParser.parse(line, context)));
        } catch (XPathException e) {
          faults.add(place + (i + 1) + ": " + e.getMessage());
        }
      }
    }
    if (!faults.isEmpty()) {
      int shown = Math.min(faults.size(), MAX_REPORTED_LINES);
      String more = shown < faults.size() ? "\nand " + (faults.size() - shown) + " more lines" : "";
      throw new XPathException(String.join("\n", faults.subList(0, shown)) + more);
    }
    return new Workload(queries);
  }

  /** The number of queries. */
  public int size() {
    return size;
  }

  /**
   * Each parent-child segment of two or more names in the queries, their predicates included, with
   * the share of queries that contain it. The best supported come first.
   */
  public Map<String, Double> supports() {
    Map<String, Double> supports = new LinkedHashMap<>();
    counts.keySet().stream()
        .sorted(byFallingSupport())
        .forEach(segment -> supports.put(Chains.spell(segment), support(segment)));
    return Collections.unmodifiableMap(supports);
  }

  Set<List<Name>> segments() {
    return counts.keySet();
  }

  double support(List<Name> segment) {
    return (double) counts.getOrDefault(segment, 0) / size;
  }

  /** A segment has no more support than its prefixes, so these come before it. */
  Comparator<List<Name>> byFallingSupport() {
    return Comparator.<List<Name>>comparingInt(segment -> -counts.getOrDefault(segment, 0))
        .thenComparingInt(List::size)
        .thenComparing(Chains::spell);
  }
}
