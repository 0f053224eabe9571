package dev.xmlpath.search;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.codecs.XmlPathCodecs;
import dev.xmlpath.xml.XmlTree;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;

/** Some XML in an index in memory, one document for each string. */
final class Indexed implements Closeable {
  static final String FIELD = "xml";

  final Directory directory = new ByteBuffersDirectory();
  final DirectoryReader reader;
  final IndexSearcher searcher;
  final XmlSearcher xml;

  Indexed(String... documents) throws IOException {
    this(XmlOptions.defaults(), documents);
  }

  Indexed(XmlOptions options, String... documents) throws IOException {
    write(directory, options, documents);
    reader = DirectoryReader.open(directory);
    searcher = new IndexSearcher(reader);
    xml = new XmlSearcher(searcher);
  }

  static void write(Directory directory, XmlOptions options, String... documents)
      throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setUseCompoundFile(false);
    config.setCodec(XmlPathCodecs.forFields(TestUtil.getDefaultCodec(), Set.of(FIELD)));
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (String document : documents) {
        writer.addDocument(List.of(new XmlField(FIELD, XmlTree.parse(document), options)));
      }
    }
  }

  static XmlPathQuery query(String xpath) {
    return XmlPathQuery.parse(FIELD, xpath);
  }

  /** The hits as "doc path". */
  static List<String> hits(NodeCursor cursor) throws IOException {
    List<String> hits = new ArrayList<>();
    while (cursor.next()) {
      hits.add(cursor.doc() + " " + cursor.hit().path());
    }
    return hits;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
