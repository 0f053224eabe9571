package dev.xmlpath.benchmarks;

import dev.xmlpath.XmlFiles;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.xml.SplitPath;
import dev.xmlpath.xml.XmlReader;
import dev.xmlpath.xml.XmlRecords;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times a sync after one file has changed, beside the first run over all the files. */
@Command(name = "sync", description = "What --sync costs when one file among many has changed.")
final class SyncBenchmark implements Callable<Integer> {
  private static final int REPEATS = 5;

  /** Syncs a folder, and returns how many files that read. */
  private interface Way {
    int sync(Path index, Path docs) throws IOException, InterruptedException;
  }

  @Parameters(paramLabel = "FILE", description = "An XML file, whose records fill the files.")
  private Path source = Path.of("");

  @Option(names = "--split", paramLabel = "XPATH", required = true, description = "Its records.")
  private String split = "";

  @Option(names = "--files", paramLabel = "N", description = "The files to make.")
  private int files = 10_000;

  @Option(names = "--records", paramLabel = "N", description = "The records in each file.")
  private int records = 1;

  @Option(names = "--launcher", paramLabel = "FILE", description = "The xmlpath command.")
  private Path launcher = Path.of(System.getProperty("xmlpath.root", "."), "xmlpath");

  @Mixin private final WorkFolder work = new WorkFolder();

  @Override
  public Integer call() throws Exception {
    Table table = new Table("through", "files", "MB", "first run, ms", "sync, ms", "first ÷ sync");
    try (work) {
      Path docs = work.reuse("sync-" + files + "-" + records, this::fill);
      command("--version"); // It may have to be built.
      measure("the command", docs, table, this::syncByCommand);
      measure("XmlIndex", docs, table, SyncBenchmark::syncInProcess);
    }
    System.out.print(table);
    return 0;
  }

  private void fill(Path docs) throws IOException {
    List<String> texts = new ArrayList<>();
    try (XmlRecords all = XmlReader.DEFAULT.split(source, SplitPath.parse(split))) {
      for (XmlTree tree; texts.size() < files * records && (tree = all.next()) != null; ) {
        texts.add(tree.toXml());
      }
    }
    for (int file = 0; file < files; file++) {
      StringBuilder xml = new StringBuilder("<file>");
      for (int i = 0; i < records; i++) {
        xml.append(texts.get((file * records + i) % texts.size()));
      }
      Files.createDirectories(file(docs, file).resolveSibling(""));
      Files.writeString(file(docs, file), xml.append("</file>"));
    }
  }

  private static Path file(Path docs, int number) {
    return docs.resolve(number / 100 + "/" + number + ".xml");
  }

  private void measure(String name, Path docs, Table table, Way way) throws Exception {
    Path index = work.fresh("sync-index");
    double first = time(way, index, docs, files);
    double[] later = new double[REPEATS];
    for (int i = 0; i < REPEATS; i++) {
      Files.writeString(file(docs, i * files / REPEATS), "<!--c-->", StandardOpenOption.APPEND);
      later[i] = time(way, index, docs, 1);
    }
    Arrays.sort(later);
    double median = later[REPEATS / 2];
    table.row(
        name, files, WorkFolder.bytes(docs) / 1e6, first, median, Table.ratio(first / median));
  }

  private static double time(Way way, Path index, Path docs, int expected) throws Exception {
    long start = System.nanoTime();
    int read = way.sync(index, docs);
    if (read != expected) {
      throw new IllegalStateException(read + " files were read, not " + expected);
    }
    return (System.nanoTime() - start) / 1e6;
  }

  private static int syncInProcess(Path folder, Path docs) throws IOException {
    try (XmlIndex index = XmlIndex.open(folder)) {
      XmlFiles.Listener failing =
          (message, cause) -> {
            throw new IllegalStateException(message, cause);
          };
      return index.add(XmlFiles.of(docs).withSync(), failing).files();
    }
  }

  private int syncByCommand(Path index, Path docs) throws IOException, InterruptedException {
    String summary = command("index", index.toString(), docs.toString(), "--sync");
    return Integer.parseInt(summary.split(" ", -1)[1].replace(",", ""));
  }

  private String command(String... args) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(launcher.toString()).redirectError(Redirect.INHERIT);
    builder.command().addAll(List.of(args));
    builder.environment().remove("JAVA_OPTS"); // They were meant for the benchmark.
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException("this command failed: " + builder.command());
    }
    return output;
  }
}
