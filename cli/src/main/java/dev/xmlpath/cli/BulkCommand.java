package dev.xmlpath.cli;

import dev.xmlpath.internal.json.JsonOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bulk",
    description = "Print XML files as a bulk request for OpenSearch or Elasticsearch.")
final class BulkCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "XML files and folders, as for index. Their names become the ids.")
  List<Path> paths = new ArrayList<>();

  @Option(
      names = "--field",
      paramLabel = "NAME",
      description = "The field of the type xml (default: ${DEFAULT-VALUE}).")
  String field = "body";

  @Mixin final InputOptions input = new InputOptions();
  @Mixin final Namespaces namespaces = new Namespaces();

  @Override
  void run(Console console) throws IOException {
    JsonOutput json = new JsonOutput(console.out());
    try (Progress progress = new Progress(console)) {
      input
          .files(paths, namespaces.all(), console)
          .read(
              progress,
              (name, tree) -> {
                // Entities are expanded here, since a server reads no DTD.
                String xml = tree.toXml();
                json.write(Map.of("index", Map.of("_id", name)));
                console.endLine();
                json.write(Map.of(field, xml));
                console.endLine();
              });
    }
  }
}
