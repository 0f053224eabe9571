package dev.xmlpath.cli;

import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.explore.PathStats;
import dev.xmlpath.explore.XmlExplorer;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "paths",
    description =
        "Print every distinct path with its nodes, documents and most repeats under one parent.")
final class PathsCommand extends Exploration {
  private static final List<String> KEYS = List.of("path", "nodes", "docs", "repeats");

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "Leave out paths of more than N names.")
  int depth = Integer.MAX_VALUE;

  @Override
  void explore(Console console, XmlSnapshot snapshot, XmlExplorer explorer) throws IOException {
    if (depth < 1) {
      throw new IllegalArgumentException("--depth is at least 1");
    }
    List<PathStats> paths =
        explorer.paths().stream().filter(path -> path.depth() <= depth).toList();
    if (isForReading(console)) {
      PathTree.print(console, paths);
      return;
    }
    Rows rows = output.rows(console, output.isJson() ? KEYS.subList(0, 3) : KEYS, KEYS);
    for (PathStats path : paths) {
      rows.write(
          key ->
              switch (key) {
                case "path" -> path.path();
                case "nodes" -> path.nodes();
                case "docs" -> path.docs();
                default -> path.maxRepeats();
              });
    }
  }
}
