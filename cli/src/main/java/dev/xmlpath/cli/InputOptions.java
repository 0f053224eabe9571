package dev.xmlpath.cli;

import dev.xmlpath.XmlFiles;
import dev.xmlpath.xml.SplitPath;
import dev.xmlpath.xml.XmlLimits;
import dev.xmlpath.xml.XmlReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the files of one run are found and read. */
final class InputOptions {
  @Option(
      names = "--include",
      paramLabel = "GLOB",
      description = "Take these files from folders and archives, in place of *.xml and *.xml.gz.")
  List<String> include = new ArrayList<>();

  @Option(
      names = "--all-xml",
      description = "Also take every file that looks like XML, whatever its extension.")
  boolean allXml;

  @Option(
      names = "--split",
      paramLabel = "XPATH",
      description = "Stream each file into records, one document for each match.")
  @Nullable String split;

  @Option(names = "--catalog", paramLabel = "FILE", description = "An OASIS catalog of DTDs.")
  @Nullable Path catalog;

  @Option(
      names = "--dtd",
      paramLabel = "FILE",
      description = "A DTD, or a document's DOCTYPE, for files that have none within reach.")
  @Nullable Path dtd;

  @Option(names = "--xinclude", description = "Expand XInclude.")
  boolean xinclude;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The files' encoding, whatever they declare.")
  @Nullable String encoding;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads that index (default: the processors, up to 8).")
  @Nullable Integer threads;

  @Option(
      names = "--max-size",
      paramLabel = "SIZE",
      converter = Quantities.Size.class,
      description = "The size of a document or record (default: 512m).")
  long maxSize = XmlLimits.DEFAULT.maxSize();

  @Option(
      names = "--max-depth",
      paramLabel = "N",
      description = "How deeply elements may nest (default: ${DEFAULT-VALUE}).")
  int maxDepth = XmlLimits.DEFAULT.maxDepth();

  @Option(
      names = "--max-entity-expansion",
      paramLabel = "N",
      converter = Quantities.Size.class,
      description = "The characters that entities may add (default: up to 50 million, by ratio).")
  @Nullable Long maxEntityExpansion;

  @Option(
      names = "--entity-ratio",
      paramLabel = "N",
      description = "Entities may add 2 million characters, and N for each one read (default: 10).")
  @Nullable Integer entityRatio;

  boolean anyGiven() {
    return !include.isEmpty()
        || allXml
        || split != null
        || catalog != null
        || encoding != null
        || dtd != null
        || xinclude;
  }

  XmlFiles files(List<Path> paths, Map<String, String> namespaces, Console console)
      throws IOException {
    XmlLimits limits = XmlLimits.DEFAULT.withMaxSize(maxSize).withMaxDepth(maxDepth);
    XmlReader reader = XmlReader.DEFAULT.withWarnings(console::warn);
    if (maxEntityExpansion != null) {
      limits = limits.withMaxEntityExpansion(maxEntityExpansion);
      reader = reader.withEntityRatio(Integer.MAX_VALUE);
    }
    reader = reader.withLimits(limits);
    reader = entityRatio == null ? reader : reader.withEntityRatio(entityRatio);
    reader = xinclude ? reader.withXInclude() : reader;
    reader = dtd == null ? reader : reader.withDtd(dtd);
    reader = encoding == null ? reader : reader.withEncoding(charset(encoding));
    reader = catalog == null ? reader : reader.withCatalog(catalog);
    XmlFiles files = XmlFiles.of(paths).withInclude(include).withReader(reader);
    files = allXml ? files.withAllXml() : files;
    files = threads == null ? files : files.withThreads(threads);
    return split == null ? files : files.withSplit(SplitPath.parse(split, namespaces));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "there is no encoding '" + name + "'; some are UTF-8, windows-1252, EUC-KR, Shift_JIS",
          e);
    }
  }
}
