package dev.xmlpath.cli;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "get", description = "Print a document as XML.")
final class GetCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INDEX", description = "The index's folder.")
  Path folder = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "DOC",
      description = "A document's name. A split file's name gives its records, one after another.")
  String name = "";

  @Override
  void run(Console console) throws IOException {
    try (XmlIndex index = Indexes.openExisting(folder);
        XmlSnapshot snapshot = index.snapshot()) {
      for (int doc : snapshot.documents(Indexes.knownName(snapshot, name))) {
        snapshot.tree(doc).writeXml(console.xml());
        console.endLine();
      }
    }
  }
}
