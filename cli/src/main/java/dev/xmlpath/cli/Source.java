package dev.xmlpath.cli;

import dev.xmlpath.XmlFiles;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlIndex.Storage;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The first argument of a command that reads: an index, or XML to index on the fly. */
final class Source {
  /** What a command does with its source. */
  @FunctionalInterface
  interface Reading {
    void read(XmlSnapshot snapshot) throws IOException;
  }

  /** What a command does with a source whose later commits it wants to see. */
  @FunctionalInterface
  interface Use {
    void use(XmlIndex index) throws IOException;
  }

  @Parameters(
      index = "0",
      paramLabel = "INDEX",
      description =
          "An index; or an XML file or a folder of them, read with the options of 'index'.")
  Path path = Path.of("");

  @Mixin final KeptOptions kept = new KeptOptions();
  @Mixin final InputOptions input = new InputOptions();

  /** Opens the source for as long as the reading takes. The namespaces serve {@code --split}. */
  void read(Console console, Map<String, String> namespaces, Reading reading) throws IOException {
    open(
        console,
        namespaces,
        index -> {
          try (XmlSnapshot snapshot = index.snapshot()) {
            if (console.isTerminal()) {
              Map<String, String> bound =
                  new HashMap<>(snapshot.complete(XPathContext.DEFAULT).namespaces());
              bound.putAll(namespaces);
              console.usePrefixes(bound);
            }
            reading.read(snapshot);
          }
        });
  }

  /** As {@link #read}, for the index itself. */
  void open(Console console, Map<String, String> namespaces, Use use) throws IOException {
    if (!Files.exists(path)) {
      throw new NoSuchFileException(path.toString());
    }
    if (!XmlIndex.exists(path)) {
      readFiles(console, input.files(List.of(path), namespaces, console), use);
      return;
    }
    if (input.anyGiven()) {
      throw new IllegalArgumentException(
          path + " is an index; --include, --split, --catalog and the like are for XML files");
    }
    try (XmlIndex index = XmlIndex.open(path)) {
      if (kept.anyGiven()) {
        kept.requireSame(index);
      }
      use.use(index);
    }
  }

  private void readFiles(Console console, XmlFiles files, Use use) throws IOException {
    XmlOptions options = kept.over(XmlOptions.defaults());
    try (Scratch scratch = new Scratch();
        XmlIndex index = XmlIndex.open(scratch.directory(), options, kept.over(Storage.XMLPATH))) {
      XmlFiles.Added added;
      try (Progress progress = new Progress(console)) {
        added = index.add(files, progress);
      }
      if (added.files() > 0) {
        use.use(index);
      }
    }
  }
}
