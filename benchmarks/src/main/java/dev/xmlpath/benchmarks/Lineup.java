package dev.xmlpath.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The picocli mixin that says which engines take part. */
final class Lineup {
  @Option(
      names = "--engines",
      split = ",",
      paramLabel = "ENGINE",
      description =
          "Any of xmlpath, stock (on Lucene's codec), nio (through NIOFSDirectory), basex and"
              + " saxon.")
  private List<Contender> engines;

  @Option(
      names = "--rebuild",
      description = "Builds our indexes anew although --work has them, as a new format requires.")
  private boolean rebuild;

  Lineup(Contender... defaults) {
    engines = List.of(defaults);
  }

  List<Contender> contenders() {
    return engines.stream().distinct().sorted().toList();
  }

  /** Stores the corpus for each engine, and returns the folders. */
  Map<Contender, Path> store(Corpus corpus, WorkFolder work) throws IOException {
    Map<Contender, Path> folders = new EnumMap<>(Contender.class);
    for (Contender contender : contenders()) {
      if (rebuild && !contender.isPeer()) {
        work.forget(contender.folderName(corpus));
      }
      folders.put(contender, contender.store(corpus, work));
    }
    return folders;
  }
}
