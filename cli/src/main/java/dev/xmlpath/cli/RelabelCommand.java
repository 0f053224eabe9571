package dev.xmlpath.cli;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.edit.XmlEditor;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "relabel",
    description = "Give an edited document fresh, short labels. Labels kept elsewhere become void.")
final class RelabelCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INDEX", description = "The index's folder.")
  Path folder = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "DOC",
      description = "A document's name. A split file's name covers all its records.")
  String typed = "";

  @Override
  void run(Console console) throws IOException {
    try (XmlIndex index = Indexes.openExisting(folder);
        XmlSnapshot snapshot = index.snapshot()) {
      int changed = index.edit(Indexes.knownName(snapshot, typed), XmlEditor::relabel);
      console.println("relabelled " + Quantities.count(changed, "document"));
    }
  }
}
