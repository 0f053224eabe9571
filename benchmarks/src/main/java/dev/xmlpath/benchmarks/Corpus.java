package dev.xmlpath.benchmarks;

import dev.xmlpath.XmlFiles;
import dev.xmlpath.xml.SplitPath;
import dev.xmlpath.xml.XmlReader;
import dev.xmlpath.xml.XmlRecords;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The documents to search. As a picocli mixin, it takes a command's positional arguments. */
final class Corpus {
  private static final Pattern XML_FILE = Pattern.compile("(?i).*\\.xml(\\.gz)?");

  @Parameters(arity = "1..*", paramLabel = "CORPUS", description = "XML files, .gz or folders.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--split",
      paramLabel = "XPATH",
      description = "Makes documents of these records.")
  private @Nullable String split;

  Corpus() {}

  Corpus(List<Path> paths, @Nullable String split) {
    this.paths = paths;
    this.split = split;
  }

  boolean isSplit() {
    return split != null;
  }

  /** The same files, each as one document. */
  Corpus whole() {
    return new Corpus(paths, null);
  }

  XmlFiles toXmlFiles() {
    XmlFiles files = XmlFiles.of(paths);
    return split == null ? files : files.withSplit(SplitPath.parse(split));
  }

  void forEachDocument(IOConsumer<XmlTree> action) throws IOException {
    for (Path file : files()) {
      if (split == null) {
        action.accept(XmlTree.read(file));
        continue;
      }
      try (XmlRecords records = XmlReader.DEFAULT.split(file, SplitPath.parse(split))) {
        for (XmlTree record = records.next(); record != null; record = records.next()) {
          action.accept(record);
        }
      }
    }
  }

  /**
   * Returns a folder with one file for each document, for the peers. The files are unpacked and
   * have no DOCTYPE, so all engines see the same nodes and none goes looking for a DTD.
   */
  Path plainFiles(WorkFolder work) throws IOException {
    return work.reuse(
        key() + "-plain",
        folder -> {
          int[] count = {0};
          forEachDocument(
              tree -> {
                Path file = folder.resolve(String.format(Locale.ROOT, "%08d.xml", ++count[0]));
                try (Writer out = Files.newBufferedWriter(file)) {
                  tree.writeXml(out);
                }
              });
        });
  }

  /** A name for what is made from this corpus, which changes when a file does. */
  String key() throws IOException {
    List<Object> facts = new ArrayList<>(List.of(String.valueOf(split)));
    for (Path file : files()) {
      facts.add(file.toRealPath() + " " + Files.size(file) + " " + Files.getLastModifiedTime(file));
    }
    return paths.get(0).toRealPath().getFileName() + "-" + Integer.toHexString(facts.hashCode());
  }

  private List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path path : paths) {
      if (Files.isRegularFile(path)) {
        files.add(path);
        continue;
      }
      try (Stream<Path> below = Files.walk(path)) {
        below
            .filter(file -> XML_FILE.matcher(file.toString()).matches())
            .sorted()
            .forEach(files::add);
      }
    }
    if (files.isEmpty()) {
      throw new IllegalArgumentException("no XML file in " + paths);
    }
    return files;
  }

  @Override
  public String toString() {
    String names = paths.stream().map(p -> "" + p.getFileName()).collect(Collectors.joining(" + "));
    return split == null ? names : names + ", split";
  }
}
