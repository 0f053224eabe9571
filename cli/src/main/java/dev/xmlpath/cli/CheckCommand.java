package dev.xmlpath.cli;

import static dev.xmlpath.cli.Quantities.count;

import dev.xmlpath.IndexReport;
import dev.xmlpath.XmlIndex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Verify an index; print its options and its size by part.")
final class CheckCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INDEX", description = "The index's folder.")
  Path folder = Path.of("");

  @Mixin final OutputOptions output = new OutputOptions();

  @Override
  void run(Console console) throws IOException {
    Rows rows = output.rows(console, "docs", "deleted", "segments", "options", "bytes");
    IndexReport report;
    try (XmlIndex index = Indexes.openExisting(folder)) {
      report = index.check();
    }
    if (output.isJson() || !output.fields.isEmpty()) {
      rows.write(
          key ->
              switch (key) {
                case "docs" -> report.documents();
                case "deleted" -> report.deleted();
                case "segments" -> report.segments();
                case "options" -> report.options();
                default -> report.bytes();
              });
    } else {
      print(report, console);
    }
  }

  private void print(IndexReport report, Console console) throws IOException {
    console.println(
        folder
            + " is sound: "
            + count(report.documents(), "document")
            + " in "
            + count(report.segments(), "segment")
            + (report.deleted() > 0 ? ", and " + report.deleted() + " deleted" : ""));
    console.println("options");
    for (Map.Entry<String, String> option : report.options().entrySet()) {
      String value = option.getValue().isEmpty() ? "(none)" : option.getValue();
      console.println(String.format(Locale.ROOT, "  %-18s%s", option.getKey(), value));
    }
    console.println("size");
    long total = 0;
    for (Map.Entry<String, Long> part : report.bytes().entrySet()) {
      printSize(part.getKey(), part.getValue(), console);
      total += part.getValue();
    }
    printSize("total", total, console);
  }

  private static void printSize(String part, long bytes, Console console) throws IOException {
    console.println(String.format(Locale.ROOT, "  %-18s%9s", part, Quantities.size(bytes)));
  }
}
