package dev.xmlpath.cli;

import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.explore.XmlExplorer;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that describes documents, and the options that choose them. */
abstract class Exploration extends Subcommand {
  @Option(names = "--doc", paramLabel = "DOC", description = "Look at this document only.")
  @Nullable String doc;

  @Option(
      names = "--where",
      paramLabel = "XPATH",
      description = "Look only at the documents in which this query is true or finds something.")
  @Nullable String where;

  @Mixin final OutputOptions output = new OutputOptions();
  @Mixin final QueryOptions options = new QueryOptions();
  @Mixin final Source source = new Source();

  abstract void explore(Console console, XmlSnapshot snapshot, XmlExplorer explorer)
      throws IOException;

  @Override
  final void run(Console console) throws IOException {
    source.read(
        console,
        options.namespaces.all(),
        snapshot -> {
          options.startClock(snapshot);
          XmlExplorer explorer =
              doc == null
                  ? snapshot.explorer()
                  : snapshot.explorer(Indexes.knownName(snapshot, doc));
          if (where != null) {
            explorer = explorer.withFilter(options.parse(snapshot, where));
          }
          explore(console, snapshot, explorer);
        });
  }

  /** Whether a person reads the output, so that it may be laid out in place of rows. */
  final boolean isForReading(Console console) {
    return console.isTerminal()
        && output.format == OutputOptions.Format.TEXT
        && output.fields.isEmpty();
  }
}
