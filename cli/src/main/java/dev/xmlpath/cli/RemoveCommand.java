package dev.xmlpath.cli;

import dev.xmlpath.XmlBatch;
import dev.xmlpath.XmlIndex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "remove", description = "Remove documents. If a name is unknown, none is removed.")
final class RemoveCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INDEX", description = "The index's folder.")
  Path folder = Path.of("");

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "DOC",
      description = "A document's name. A split file's name covers all its records.")
  List<String> names = new ArrayList<>();

  @Override
  void run(Console console) throws IOException {
    BitSet removed = new BitSet();
    try (XmlIndex index = Indexes.openExisting(folder);
        XmlBatch batch = index.batch()) {
      for (String typed : names) {
        String name = Indexes.knownName(batch.before(), typed);
        Arrays.stream(batch.before().documents(name)).forEach(removed::set);
        batch.remove(name);
      }
      batch.commit();
    }
    console.println("removed " + Quantities.count(removed.cardinality(), "document"));
  }
}
