package dev.xmlpath.cli;

import dev.xmlpath.XmlIndex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "reindex",
    description =
        "Index the stored documents again, in the current format and with any options given."
            + " Other options, and all labels, stay.")
final class ReindexCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INDEX", description = "The index's folder.")
  Path folder = Path.of("");

  @Mixin final KeptOptions kept = new KeptOptions();

  @Override
  void run(Console console) throws IOException {
    long start = System.nanoTime();
    try (XmlIndex index = Indexes.openExisting(folder)) {
      int count = index.reindex(kept.over(index.options()), kept.over(index.storage()));
      console.println(
          "reindexed "
              + Quantities.count(count, "document")
              + String.format(Locale.ROOT, " in %.1f s", (System.nanoTime() - start) / 1e9));
    }
  }
}
