package dev.xmlpath.cli;

import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.xquery.XQuery;
import dev.xmlpath.xquery.XQueryCursor;
import dev.xmlpath.xquery.XQueryOptions;
import dev.xmlpath.xquery.XmlCollection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "xquery",
    description = "Run XQuery 3.1, with 'contains text', on the whole collection.",
    footer = {
      "%nExamples:",
      "  xmlpath xquery ix 'count(//SPEECH)'",
      "  xmlpath xquery ix 'for $s in //SPEECH group by $who := $s/SPEAKER[1]",
      "      order by count($s) descending return $who || \" \" || count($s)'"
    })
final class XQueryCommand extends Subcommand {
  private static final List<String> USUAL_KEYS = List.of("doc", "path", "label", "text");
  private static final List<String> KEYS = List.of("doc", "path", "label", "text", "xml");

  @Parameters(index = "1", arity = "0..1", paramLabel = "QUERY", description = "The query.")
  @Nullable String text;

  @Option(names = "--file", paramLabel = "FILE", description = "Read the query from a file.")
  @Nullable Path file;

  @Option(
      names = "--explain",
      description = "Print what the index answers and what Saxon does, in place of the result.")
  boolean explain;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description =
          "Read all items N times; print their count and the median ms of the later half.")
  @Nullable Integer runs;

  @Mixin final OutputOptions output = new OutputOptions();
  @Mixin final ProgramOptions program = new ProgramOptions();
  @Mixin final Source source = new Source();

  @Override
  void run(Console console) throws IOException {
    if ((text == null) == (file == null)) {
      throw new IllegalArgumentException("give either a QUERY or --file FILE");
    }
    if (runs != null && (runs < 1 || explain)) {
      throw new IllegalArgumentException("--runs is at least 1, and has no --explain");
    }
    if (printsRows() && program.shapesOutput()) {
      throw new IllegalArgumentException(
          "--method and --output shape the whole result, so they have no --format jsonl or --fields");
    }
    source.read(console, program.namespaces.all(), snapshot -> answer(console, snapshot));
  }

  private boolean printsRows() {
    return output.isJson() || !output.fields.isEmpty();
  }

  private void answer(Console console, XmlSnapshot snapshot) throws IOException {
    XQueryOptions options = program.options(snapshot, console);
    XQuery query =
        file == null
            ? XQuery.compile(Objects.requireNonNull(text), options)
            : XQuery.compile(file, options);
    XmlCollection collection = XmlCollection.of(snapshot);
    if (explain) {
      String plan = query.explain(collection);
      if (output.isJson()) {
        output.rows(console, "plan").write(key -> plan);
      } else {
        console.println(plan.stripTrailing());
      }
    } else if (runs != null) {
      Timing timing = Timing.of(runs, () -> readAll(query, collection));
      output
          .rows(console, "count", "ms")
          .write(key -> key.equals("count") ? (Object) timing.count() : (Object) timing.millis());
    } else if (printsRows()) {
      Rows rows = output.rows(console, USUAL_KEYS, KEYS);
      try (XQueryCursor items = query.run(collection)) {
        while (items.next()) {
          rows.write(key -> value(items, key));
        }
      }
    } else {
      query.write(collection, console.xml());
    }
  }

  private static long readAll(XQuery query, XmlCollection collection) throws IOException {
    long count = 0;
    long characters = 0;
    try (XQueryCursor items = query.run(collection)) {
      for (; items.next(); count++) {
        characters += items.text().length();
      }
    }
    Timing.consume(characters);
    return count;
  }

  private static @Nullable Object value(XQueryCursor item, String key) throws IOException {
    return switch (key) {
      case "doc" -> item.document().orElse(null);
      case "path" -> item.hit().map(NodeHit::path).orElse(null);
      case "label" -> item.hit().map(hit -> hit.label().toString()).orElse(null);
      case "xml" -> item.xml();
      default -> item.text();
    };
  }
}
