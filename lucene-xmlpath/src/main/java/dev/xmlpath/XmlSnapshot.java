package dev.xmlpath;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.explore.XmlExplorer;
import dev.xmlpath.internal.store.DocumentName;
import dev.xmlpath.internal.store.DocumentNames;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeoutImpl;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * One commit of an {@link XmlIndex}, which later changes do not touch. Documents are known by their
 * Lucene ids here. Cheap to take, and for one thread.
 */
public final class XmlSnapshot implements Closeable {
  /** Up to this many documents, planning a query twice costs more than looking into each. */
  private static final int FEW_DOCUMENTS = 64;

  private final DirectoryReader reader;
  private final @Nullable XmlOptions options;
  private final Closeable lease;
  private final IndexSearcher lucene;
  private final XmlSearcher searcher;
  private final DocumentNames names;
  private @Nullable Map<String, String> prefixes;

  XmlSnapshot(DirectoryReader reader, @Nullable XmlOptions options, Closeable lease) {
    this.reader = reader;
    this.options = options;
    this.lease = lease;
    this.lucene = new IndexSearcher(reader);
    lucene.setQueryCache(null);
    this.searcher = new XmlSearcher(lucene);
    this.names = new DocumentNames(reader);
  }

  /** Parses a query in which {@code doc()} works and the documents' own prefixes are bound. */
  public XmlPathQuery parse(String xpath) throws IOException {
    return parse(xpath, XPathContext.DEFAULT);
  }

  /** Parses a query in the {@linkplain #complete completed} context. */
  public XmlPathQuery parse(String xpath, XPathContext context) throws IOException {
    XmlPathQuery query = XmlPathQuery.parse(XmlIndex.XML_FIELD, xpath, complete(context));
    return options == null ? query : query.withOptions(options);
  }

  /**
   * Adds to a context the field of names, and each prefix that it does not bind and that the
   * documents bind to one namespace only.
   */
  public XPathContext complete(XPathContext context) throws IOException {
    if (prefixes == null) {
      prefixes = searcher.namespaces(XmlIndex.XML_FIELD);
    }
    Map<String, String> unbound = new HashMap<>(prefixes);
    unbound.keySet().removeAll(context.namespaces().keySet());
    unbound.remove("");
    return context.withNamespaces(unbound).withNameField(XmlIndex.NAME_FIELD);
  }

  /** Streams the hits: documents by name, records in file order, nodes in document order. */
  public NodeCursor select(XmlPathQuery query) throws IOException {
    return searcher.select(
        query, reader.maxDoc() <= FEW_DOCUMENTS ? documents() : candidates(query));
  }

  /** All documents, by name. */
  public int[] documents() throws IOException {
    return candidates(new MatchAllDocsQuery());
  }

  /** The document of this name, or the records of the file of this name in their order. */
  public int[] documents(String name) throws IOException {
    return candidates(DocumentName.covering(name));
  }

  /** A document's name. */
  public String name(int doc) throws IOException {
    return names.name(doc);
  }

  /** A document's XML. */
  public XmlTree tree(int doc) throws IOException {
    return searcher.tree(XmlIndex.XML_FIELD, doc);
  }

  /**
   * Makes searches throw {@link dev.xmlpath.xpath.XPathTimeoutException} once this time has passed
   * from now.
   */
  public void setTimeout(Duration timeout) {
    lucene.setTimeout(new QueryTimeoutImpl(timeout.toMillis()));
  }

  /** Counts, evaluates, ranks and explains on this snapshot. */
  public XmlSearcher searcher() {
    return searcher;
  }

  /** Describes the documents' paths and words, and lists documents by name. */
  public XmlExplorer explorer() {
    XmlExplorer explorer = new XmlExplorer(lucene, XmlIndex.XML_FIELD).withSort(DocumentName.ORDER);
    return options == null ? explorer : explorer.withOptions(options);
  }

  /** Describes the document of this name, or the records of the file of this name. */
  public XmlExplorer explorer(String name) {
    return explorer().withFilter(DocumentName.covering(name));
  }

  /** The searcher underneath, for any Lucene query; see {@link XmlIndex#XML_FIELD}. */
  public IndexSearcher lucene() {
    return lucene;
  }

  /** The documents that the query's terms allow, by name. No node is looked at. */
  private int[] candidates(Query query) throws IOException {
    Weight weight = lucene.createWeight(lucene.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
    IntStream.Builder found = IntStream.builder();
    for (LeafReaderContext leaf : reader.leaves()) {
      Scorer scorer = weight.scorer(leaf);
      if (scorer == null) {
        continue;
      }
      TwoPhaseIterator phases = scorer.twoPhaseIterator();
      DocIdSetIterator docs = phases == null ? scorer.iterator() : phases.approximation();
      Bits live = leaf.reader().getLiveDocs();
      for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
        if (live == null || live.get(doc)) {
          found.add(leaf.docBase + doc);
        }
      }
    }
    return names.sort(found.build().toArray());
  }

  /** Lets go of the commit. Its cursors and hits can no longer be used. */
  @Override
  public void close() throws IOException {
    lease.close();
  }
}
