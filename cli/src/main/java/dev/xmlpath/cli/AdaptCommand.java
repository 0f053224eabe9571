package dev.xmlpath.cli;

import static dev.xmlpath.cli.Quantities.count;
import static dev.xmlpath.cli.Quantities.size;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.adapt.Adaptation;
import dev.xmlpath.adapt.Adaptation.Change;
import dev.xmlpath.adapt.Workload;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "adapt",
    description = "Fit the indexed path segments to a workload. No source file is needed.")
final class AdaptCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INDEX", description = "The index's folder.")
  Path folder = Path.of("");

  @Option(
      names = "--workload",
      required = true,
      paramLabel = "FILE",
      description = "One query a line, as written by hand or by 'query --record'.")
  Path file = Path.of("");

  @Option(
      names = "--min-support",
      paramLabel = "SHARE",
      description = "The share of queries that a segment must be in (default: ${DEFAULT-VALUE}).")
  double minSupport = Adaptation.DEFAULT_MIN_SUPPORT;

  @Option(names = "--dry-run", description = "List the changes, and make none.")
  boolean dryRun;

  @Mixin final OutputOptions output = new OutputOptions();
  @Mixin final QueryOptions options = new QueryOptions();

  @Override
  void run(Console console) throws IOException {
    Rows rows = output.rows(console, "change", "segment", "support", "nodes", "bytes");
    Workload workload;
    Adaptation adaptation;
    try (XmlIndex index = Indexes.openExisting(folder)) {
      workload = readWorkload(index);
      adaptation =
          dryRun ? index.planAdaptation(workload, minSupport) : index.adapt(workload, minSupport);
    }
    boolean forPeople = !output.isJson() && output.fields.isEmpty();
    for (Change change : Change.values()) {
      for (Adaptation.Segment segment : adaptation.segments(change)) {
        if (forPeople) {
          print(segment, console);
        } else {
          rows.write(key -> value(segment, key));
        }
      }
    }
    if (forPeople) {
      printTotals(adaptation, workload, console);
    } else if (output.fields.isEmpty()) {
      output
          .fixedRows(console, "before", "after", "applied")
          .write(
              key ->
                  switch (key) {
                    case "before" -> adaptation.bytesBefore();
                    case "after" -> adaptation.bytesAfter();
                    default -> !dryRun;
                  });
    }
  }

  private Workload readWorkload(XmlIndex index) throws IOException {
    List<String> lines = QueryFile.lines(file);
    XPathContext given = options.context();
    try (XmlSnapshot snapshot = index.snapshot()) {
      return Workload.of(lines, snapshot.complete(given));
    } catch (XPathException e) {
      throw new IllegalArgumentException(
          file + " does not parse, so nothing was changed\n" + e.getMessage(), e);
    }
  }

  private static Object value(Adaptation.Segment segment, String key) {
    return switch (key) {
      case "change" -> segment.change().name().toLowerCase(Locale.ROOT);
      case "segment" -> segment.path();
      case "support" -> segment.support();
      case "nodes" -> segment.nodes();
      default -> bytes(segment);
    };
  }

  private static long bytes(Adaptation.Segment segment) {
    return segment.change() == Change.ADD ? segment.bytesAfter() : segment.bytesBefore();
  }

  private static void print(Adaptation.Segment segment, Console console) throws IOException {
    console.println(
        String.format(
            Locale.ROOT,
            "%-4s  support %.3f  %9s  %s",
            value(segment, "change"),
            segment.support(),
            size(bytes(segment)),
            segment.path()));
  }

  private void printTotals(Adaptation adaptation, Workload workload, Console console)
      throws IOException {
    console.println(
        String.format(
            Locale.ROOT,
            dryRun
                ? "would drop %s, keep %,d and add %,d for %,d %s"
                : "dropped %s, kept %,d and added %,d for %,d %s",
            count(adaptation.segments(Change.DROP).size(), "segment"),
            adaptation.segments(Change.KEEP).size(),
            adaptation.segments(Change.ADD).size(),
            workload.size(),
            workload.size() == 1 ? "query" : "queries"));
    console.println(
        "element and segment postings: "
            + count(adaptation.bytesBefore(), "byte")
            + (dryRun ? " before, about " : " before, ")
            + count(adaptation.bytesAfter(), "byte")
            + " after");
  }
}
