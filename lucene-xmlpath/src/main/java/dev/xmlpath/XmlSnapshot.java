package dev.xmlpath;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.explore.XmlExplorer;
import dev.xmlpath.internal.store.DocumentName;
import dev.xmlpath.internal.store.DocumentNames;
import dev.xmlpath.internal.store.Snapshots;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import org.apache.lucene.index.QueryTimeoutImpl;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.jspecify.annotations.Nullable;

/**
 * One commit of an {@link XmlIndex}, which later changes do not touch. Documents are known by their
 * Lucene ids here. Cheap to take, and for one thread. It, and all that came from it, keeps the
 * commit's files until it or the index is closed.
 */
public final class XmlSnapshot implements Closeable {
  private final @Nullable XmlOptions options;
  private final Snapshots.Lease lease;
  private final IndexSearcher lucene;
  private final XmlSearcher searcher;
  private final DocumentNames names;

  XmlSnapshot(Snapshots.Lease lease, @Nullable XmlOptions options) {
    this.options = options;
    this.lease = lease;
    this.lucene = new IndexSearcher(lease.state().reader());
    lucene.setQueryCache(null);
    this.searcher = new XmlSearcher(lucene);
    this.names = new DocumentNames(lease.state(), lucene);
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
    return lease.state().complete(context, () -> searcher.namespaces(XmlIndex.XML_FIELD));
  }

  /** Streams the hits: documents by name, records in file order, nodes in document order. */
  public NodeCursor select(XmlPathQuery query) throws IOException {
    return new NodeCursor(names.candidates(query.compiled()));
  }

  /** All documents, by name. */
  public int[] documents() throws IOException {
    return names.matching(new MatchAllDocsQuery());
  }

  /** The document of this name, or the records of the file of this name in their order. */
  public int[] documents(String name) throws IOException {
    return names.matching(DocumentName.covering(name));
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

  /** Lets go of the commit. Its cursors and hits can no longer be used. */
  @Override
  public void close() throws IOException {
    lease.close();
  }
}
