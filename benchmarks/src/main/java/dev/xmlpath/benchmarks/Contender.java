package dev.xmlpath.benchmarks;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlIndex.Storage;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.benchmarks.Workload.Query;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.store.NIOFSDirectory;

/** The engines that can be compared, and how each stores and opens a corpus. */
enum Contender {
  XMLPATH("lucene-xmlpath"),
  STOCK("on the stock codec"),
  NIO("not mapped"),
  BASEX("BaseX 11.8"),
  SAXON("Saxon-HE 13.1");

  private final String title;

  Contender(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  boolean isPeer() {
    return this == BASEX || this == SAXON;
  }

  boolean canRun(Query query) {
    return this != SAXON || !query.usesFullText();
  }

  /** Returns the folder that {@link #open} takes, and fills it unless an earlier run has. */
  Path store(Corpus corpus, WorkFolder work) throws IOException {
    if (this == SAXON) {
      return corpus.plainFiles(work);
    }
    return work.reuse(
        folderName(corpus),
        folder -> {
          if (this == BASEX) {
            BaseXEngine.build(corpus.plainFiles(work), folder);
          } else {
            XmlPathEngine.build(corpus, folder, storage(), 1);
          }
        });
  }

  String folderName(Corpus corpus) throws IOException {
    return corpus.key() + "-" + name().toLowerCase(Locale.ROOT);
  }

  Storage storage() {
    return this == STOCK ? Storage.STOCK : Storage.XMLPATH;
  }

  /** Opens one of our indexes. */
  XmlIndex index(Path folder) throws IOException {
    return this == NIO
        ? XmlIndex.open(new NIOFSDirectory(folder), XmlOptions.defaults(), storage())
        : XmlIndex.open(folder);
  }

  Engine open(Path folder, Map<String, String> namespaces) throws Exception {
    return switch (this) {
      case XMLPATH, STOCK, NIO -> new XmlPathEngine(index(folder), namespaces);
      case BASEX -> new BaseXEngine(folder, namespaces);
      case SAXON -> new SaxonEngine(folder, namespaces);
    };
  }
}
