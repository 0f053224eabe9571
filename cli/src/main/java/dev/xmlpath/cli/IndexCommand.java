package dev.xmlpath.cli;

import static dev.xmlpath.cli.Quantities.count;

import dev.xmlpath.XmlFiles;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlIndex.Storage;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.index.KnownMarkup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "index",
    description = "Add XML files and folders to an index; known names are replaced.")
final class IndexCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "INDEX",
      description = "The index's folder; made if need be.")
  Path folder = Path.of("");

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "PATH",
      description =
          "XML files, plain or compressed; ZIP and tar archives; and folders, which are searched"
              + " recursively.")
  List<Path> paths = new ArrayList<>();

  @Option(
      names = "--sync",
      description = "Skip unchanged files, and remove the documents whose files are gone.")
  boolean sync;

  @Mixin final KeptOptions kept = new KeptOptions();
  @Mixin final InputOptions input = new InputOptions();
  @Mixin final Namespaces namespaces = new Namespaces();

  @Override
  void run(Console console) throws IOException {
    XmlFiles files = input.files(paths, namespaces.all(), console);
    XmlFiles.Added added;
    double seconds;
    String synced;
    String advice;
    try (XmlIndex index = open();
        Progress progress = new Progress(console)) {
      added = index.add(sync ? files.withSync() : files, progress);
      synced = progress.syncSummary();
      seconds = progress.seconds();
      advice = added.documents() > 0 ? markupAdvice(index) : null;
    }
    console.println(
        "indexed "
            + (input.split == null ? "" : count(added.documents(), "record") + " of ")
            + count(added.files(), "file")
            + String.format(Locale.ROOT, " (%s) in %.1f s", Quantities.size(added.bytes()), seconds)
            + synced
            + (added.failures() > 0 ? "; " + added.failures() + " failed" : ""));
    if (advice != null) {
      console.flush();
      console.note("hint: " + advice + "; 'xmlpath reindex' takes the option too");
    }
  }

  private @Nullable String markupAdvice(XmlIndex index) throws IOException {
    if (kept.markup != null) {
      return null;
    }
    try (XmlSnapshot snapshot = index.snapshot()) {
      return KnownMarkup.advice(snapshot.lucene().getIndexReader(), XmlIndex.XML_FIELD);
    }
  }

  private XmlIndex open() throws IOException {
    XmlOptions options = XmlOptions.defaults();
    Storage storage = Storage.XMLPATH;
    if (XmlIndex.exists(folder)) {
      try (XmlIndex index = XmlIndex.open(folder);
          XmlSnapshot snapshot = index.snapshot()) {
        if (snapshot.lucene().getIndexReader().maxDoc() > 0) {
          kept.requireSame(index);
        }
        options = index.options();
        storage = index.storage();
      }
    }
    return XmlIndex.open(folder, kept.over(options), kept.over(storage));
  }
}
