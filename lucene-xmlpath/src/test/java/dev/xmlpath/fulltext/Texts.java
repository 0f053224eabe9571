package dev.xmlpath.fulltext;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.codecs.XmlPathCodecs;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.util.TestUtil;

/** A few documents in memory, which need no closing. */
record Texts(IndexSearcher lucene, XmlOptions options) {

  static final String FIELD = "body";

  /** Stands among the documents where a segment is to end. */
  static final String FLUSH = "";

  static Texts of(String... documents) throws IOException {
    return of(XmlOptions.defaults(), documents);
  }

  static Texts of(XmlOptions options, String... documents) throws IOException {
    try (IndexWriter writer = writer()) {
      for (String xml : documents) {
        if (xml.equals(FLUSH)) {
          writer.flush();
        } else {
          writer.addDocument(List.of(new XmlField(FIELD, XmlTree.parse(xml), options)));
        }
      }
      return new Texts(new IndexSearcher(DirectoryReader.open(writer)), options);
    }
  }

  /** One document in which each text is an element {@code l}. */
  static Texts lines(XmlOptions options, String... texts) throws IOException {
    return of(options, "<r><l>" + String.join("</l><l>", texts) + "</l></r>");
  }

  static IndexWriter writer() throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE);
    config.setCodec(XmlPathCodecs.forFields(TestUtil.getDefaultCodec(), Set.of(FIELD)));
    return new IndexWriter(new ByteBuffersDirectory(), config);
  }

  XmlSearcher xml() {
    return new XmlSearcher(lucene);
  }

  XmlPathQuery query(String xpath) {
    return XmlPathQuery.parse(FIELD, xpath).withOptions(options);
  }

  List<NodeHit> hits(XmlPathQuery query) throws IOException {
    List<NodeHit> hits = new ArrayList<>();
    for (NodeCursor cursor = xml().select(query); cursor.next(); ) {
      hits.add(cursor.hit());
    }
    return hits;
  }

  /** The content of the first {@code l} that contains the selection, with its marks in brackets. */
  String marked(String selection) throws IOException {
    XmlPathQuery query = query("//l[. contains text " + selection + "]");
    String xml = xml().highlighter(query).highlight(hits(query).get(0)).xml("mark");
    return xml.replaceAll("</?l>", "").replaceAll("<mark[^>]*>", "[").replace("</mark>", "]");
  }

  /** The texts of the elements {@code l} that contain the selection. */
  List<String> find(String selection) throws IOException {
    return hits(query("//l[. contains text " + selection + "]")).stream()
        .map(NodeHit::text)
        .toList();
  }
}
