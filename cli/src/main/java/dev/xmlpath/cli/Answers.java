package dev.xmlpath.cli;

import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.cli.OutputOptions.Format;
import dev.xmlpath.explore.Facet;
import dev.xmlpath.internal.number.XPathNumbers;
import dev.xmlpath.internal.render.RenderedHit;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.ValueCursor;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xpath.XPathException;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints what one query gives. */
final class Answers {
  private static final List<String> KNOWN_KEYS =
      List.of(
          "query", "doc", "path", "label", "dewey", "text", "score", "xml", "value", "count", "ms");
  private static final List<String> JSON_KEYS = KNOWN_KEYS.subList(0, KNOWN_KEYS.indexOf("xml"));
  private static final List<String> TEXT_KEYS = List.of("query", "score", "doc", "path", "text");

  /** What functions give for no nodes. */
  private static final Set<Object> BLANK_VALUES = Set.of("", false, 0.0, Double.NaN);

  private final Console console;
  private final OutputOptions output;
  private final XmlSnapshot snapshot;
  private final @Nullable Integer line;

  /** The line is the query's in {@code --file}, or null. */
  Answers(Console console, OutputOptions output, XmlSnapshot snapshot, @Nullable Integer line) {
    this.console = console;
    this.output = output;
    this.snapshot = snapshot;
    this.line = line;
  }

  void hits(XmlPathQuery query, long limit) throws IOException {
    Rows rows = hitRows();
    OutputStream piped = rows == null && !console.isTerminal() ? console.utf8() : null;
    NodeCursor cursor = snapshot.select(query);
    long printed = 0;
    for (; printed < limit && cursor.next(); printed++) {
      NodeHit hit = cursor.hit();
      if (piped != null) {
        hit.writeUtf8(piped);
        piped.write('\n');
      } else if (rows == null) {
        hit.writeXml(console.xml());
        console.endLine();
      } else {
        RenderedHit parts = new RenderedHit(hit, null, RenderedHit.Style.ROWS);
        rows.write(key -> field(parts, key));
      }
    }
    hint(query, printed == 0 && limit > 0);
  }

  RankedHits ranked(XmlPathQuery query, boolean highlight) {
    return new RankedHits(console, output, this, snapshot, query, highlight);
  }

  /** The rows for hits, or null under {@code --format xml}. JSON may have more keys. */
  @Nullable Rows hitRows(String... more) {
    List<String> usual = output.isJson() ? JSON_KEYS : TEXT_KEYS;
    return output.format == Format.XML
        ? null
        : output.rows(console, plus(usual, more), plus(KNOWN_KEYS, more));
  }

  private static List<String> plus(List<String> keys, String... more) {
    return Stream.concat(keys.stream(), Stream.of(more)).distinct().toList();
  }

  @Nullable Object field(RenderedHit hit, String key) throws IOException {
    return switch (key) {
      case "query" -> line;
      case "doc" -> snapshot.name(hit.hit().doc());
      default -> hit.part(key);
    };
  }

  /** Prints the string, number or boolean of each document. */
  void values(XmlPathQuery query, long limit) throws IOException {
    Rows rows = rowsWith("value", "query", "doc", "value");
    ValueCursor values = snapshot.searcher().evaluate(query, snapshot.documents());
    long printed = 0;
    double total = 0;
    boolean blank = limit > 0;
    for (; printed < limit && values.next(); printed++) {
      Object value = values.value();
      total += value instanceof Double number ? number : 0;
      blank &= BLANK_VALUES.contains(value);
      rows.write(
          key ->
              switch (key) {
                case "query" -> line;
                case "doc" -> snapshot.name(values.doc());
                default -> value;
              });
    }
    hint(query, blank && printed < limit);
    if (printed > 1
        && printed < limit
        && total > 0
        && Exprs.isCall(query.compiled().expr(), Function.COUNT)) {
      hint(
          "count() gives one value for each document; the total is "
              + XPathNumbers.format(total)
              + ", which --count prints for the path alone");
    }
  }

  void count(XmlPathQuery query) throws IOException {
    if (!query.selectsNodes()) {
      throw new XPathException("--count needs a query that selects nodes, and this gives a value");
    }
    long start = System.nanoTime();
    long count = snapshot.searcher().count(query);
    write(
        new Timing(count, System.nanoTime() - start),
        output.isJson() || output.fields.contains("ms"));
    hint(query, count == 0);
  }

  /** Prints groups of hits; the key says what they have in common. */
  void facets(XmlPathQuery query, List<Facet> facets, String shared) throws IOException {
    Rows rows = output.rows(console, "query", "count", shared);
    for (Facet facet : facets) {
      rows.write(
          key ->
              switch (key) {
                case "query" -> line;
                case "count" -> facet.hits();
                default -> facet.value();
              });
    }
    hint(query, facets.isEmpty());
  }

  void timing(Timing timing) throws IOException {
    write(timing, true);
  }

  private void write(Timing timing, boolean withTime) throws IOException {
    rowsWith("count", "query", "count", "ms")
        .write(
            key ->
                switch (key) {
                  case "query" -> line;
                  case "count" -> timing.count();
                  default -> withTime ? timing.millis() : null;
                });
  }

  void plan(XmlPathQuery query) throws IOException {
    String plan = snapshot.searcher().plan(query).stripTrailing();
    if (output.isJson()) {
      output.fixedRows(console, "query", "plan").write(key -> key.equals("plan") ? plan : line);
    } else {
      console.println(line == null ? plan : "query " + line + "\n" + plan);
    }
  }

  /** Reports a line of a file of queries that failed. */
  void error(String file, RuntimeException failure) throws IOException {
    String message = Failures.message(failure);
    if (output.isJson()) {
      output
          .fixedRows(console, "query", "error")
          .write(key -> key.equals("error") ? message : line);
    } else {
      console.flush();
      console.note(file + ":" + line + ": " + message);
    }
    console.raise(Failures.status(failure));
  }

  /** One {@code --fields} serves a file of mixed queries: it shapes the rows whose key it names. */
  private Rows rowsWith(String essential, String... keys) {
    List<String> chosen = output.fields.stream().filter(List.of(keys)::contains).toList();
    return output.fixedRows(
        console, chosen.contains(essential) ? chosen.toArray(String[]::new) : keys);
  }

  /** Says why the query found nothing, or may have found less than was meant. */
  void hint(XmlPathQuery query, boolean foundNothing) throws IOException {
    console.flush();
    XmlSearcher searcher = snapshot.searcher();
    try {
      for (String hint : foundNothing ? searcher.hints(query) : searcher.cautions(query)) {
        hint(hint);
      }
    } catch (XPathTimeoutException e) {
      // The answer came in time, and stands without its hints.
    }
  }

  private void hint(String hint) {
    console.note((line == null ? "hint: " : "hint for line " + line + ": ") + hint);
  }
}
