package dev.xmlpath.internal.server;

import dev.xmlpath.internal.json.JsonOutput;
import dev.xmlpath.internal.number.XPathNumbers;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers {@code /api/download}: all of a search's rows, as CSV or as JSON Lines. */
final class Download {
  private Download() {}

  static void send(Request request, Exchange exchange) throws IOException {
    String format = request.choice("format", "jsonl", "csv");
    boolean csv = format.equals("csv");
    Results results = Results.of(request);
    List<String> keys =
        results.areHits()
            ? request.fields(
                HitRows.USUAL,
                HitRows.KNOWN.stream().filter(key -> !(csv && key.equals("snippets"))).toList())
            : List.of("doc", "value");
    Writer out = new BufferedWriter(exchange.begin(200, csv ? "text/csv" : "application/jsonl"));
    exchange.setHeader("Content-Disposition", "attachment; filename=\"hits." + format + "\"");
    JsonOutput json = new JsonOutput(out);
    if (csv) {
      // Without the mark, Excel takes the file for the system's own encoding.
      out.append('\uFEFF').append(String.join(",", keys)).append("\r\n");
    }
    results.list(
        new Results.Page(0, Integer.MAX_VALUE, keys, HitRows.LARGEST_READ),
        row -> {
          if (row.get("cut") instanceof List<?> cut && !cut.equals(List.of("snippets"))) {
            throw new HttpFailure(413, "a hit is too large to download; use 'xmlpath query'");
          } else if (csv) {
            writeCsv(keys, row, out);
          } else {
            json.write(row);
            out.write('\n');
          }
        });
    out.close(); // Not after a failure, which must not look like the end.
  }

  private static void writeCsv(List<String> keys, Map<String, Object> row, Writer out)
      throws IOException {
    String separator = "";
    for (String key : keys) {
      out.append(separator).append(cell(row.get(key)));
      separator = ",";
    }
    out.write("\r\n");
  }

  /** A text that a spreadsheet would run as a formula gets an apostrophe before it. */
  static String cell(@Nullable Object value) {
    if (!(value instanceof String text)) {
      return value instanceof Double number
          ? XPathNumbers.format(number)
          : value == null ? "" : value.toString();
    }
    String start = text.stripLeading();
    boolean formula =
        (!start.isEmpty() && "=+-@＝＋－＠".indexOf(start.charAt(0)) >= 0)
            || text.startsWith("\t")
            || text.startsWith("\r");
    return (formula ? "\"'" : "\"") + text.replace("\"", "\"\"") + '"';
  }
}
