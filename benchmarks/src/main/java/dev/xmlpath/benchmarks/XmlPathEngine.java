package dev.xmlpath.benchmarks;

import dev.xmlpath.XmlHit;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlIndex.Storage;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.benchmarks.Stopwatch.Task;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xpath.XPathContext;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import org.apache.lucene.util.IOUtils;

/** lucene-xmlpath with its default options. A query is parsed once, and planned on every run. */
final class XmlPathEngine implements Engine {
  private final XmlIndex index;
  private final XmlSnapshot snapshot;
  private final XPathContext context;

  XmlPathEngine(XmlIndex index, Map<String, String> namespaces) throws IOException {
    this.index = index;
    snapshot = index.snapshot();
    snapshot.lucene().setQueryCache(null);
    context = XPathContext.DEFAULT.withNamespaces(namespaces);
  }

  static void build(Corpus corpus, Path folder, Storage storage, int threads) throws IOException {
    try (XmlIndex index = XmlIndex.open(folder, XmlOptions.defaults(), storage)) {
      index.add(
          corpus.toXmlFiles().withThreads(threads),
          (message, cause) -> {
            throw new IllegalArgumentException(message, cause);
          });
    }
  }

  @Override
  public Task select(String xpath) {
    XmlPathQuery query = parse(xpath);
    return () -> drain(snapshot.searcher().select(query));
  }

  /** Through the front door, so that parsing and finding the latest commit are timed too. */
  @Override
  public Task read(String xpath) {
    return () -> {
      long hits = 0;
      long sum = 0;
      for (XmlHit hit : index.select(xpath, context)) {
        sum += hit.text().length();
        hits++;
      }
      Sink.consume(sum);
      return hits;
    };
  }

  /** Reaches every node of a cursor, and returns how many there were. */
  static long drain(NodeCursor nodes) throws IOException {
    long hits = 0;
    long sum = 0;
    while (nodes.next()) {
      sum += nodes.node();
      hits++;
    }
    Sink.consume(sum);
    return hits;
  }

  @Override
  public Task render(String xpath, OutputStream out) {
    OutputStream buffered = new BufferedOutputStream(out);
    return () -> {
      long hits = 0;
      for (XmlHit hit : index.select(xpath, context)) {
        hit.writeUtf8(buffered);
        buffered.write('\n');
        hits++;
      }
      buffered.flush();
      return hits;
    };
  }

  private XmlPathQuery parse(String xpath) {
    return XmlPathQuery.parse(XmlIndex.XML_FIELD, xpath, context);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(snapshot, index);
  }
}
