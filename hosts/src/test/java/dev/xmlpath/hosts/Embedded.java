package dev.xmlpath.hosts;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** The library's own answers, from one index in memory. */
final class Embedded {
  private final IndexSearcher searcher;

  Embedded(Map<String, String> documents) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (Map.Entry<String, String> document : documents.entrySet()) {
        writer.addDocument(
            List.of(
                new StringField("id", document.getKey(), Field.Store.YES),
                new XmlField("body", XmlTree.parse(document.getValue()))));
      }
    }
    searcher = new IndexSearcher(DirectoryReader.open(directory));
  }

  /** The score of each matching document, by its name. */
  Map<String, Float> scores(String xpath) throws IOException {
    Map<String, Float> scores = new TreeMap<>();
    for (ScoreDoc hit : searcher.search(XmlPathQuery.parse("body", xpath), 100).scoreDocs) {
      scores.put(searcher.storedFields().document(hit.doc).get("id"), hit.score);
    }
    return scores;
  }

  /** The nodes of each matching document, by its name. */
  SortedMap<String, List<Map<String, String>>> nodes(String xpath) throws IOException {
    XmlPathQuery query =
        XmlPathQuery.parse("body", xpath, XPathContext.DEFAULT.withNameField("id"));
    SortedMap<String, List<Map<String, String>>> nodes = new TreeMap<>();
    for (NodeCursor cursor = new XmlSearcher(searcher).select(query); cursor.next(); ) {
      NodeHit hit = cursor.hit();
      String name = searcher.storedFields().document(hit.doc()).get("id");
      nodes
          .computeIfAbsent(name, key -> new ArrayList<>())
          .add(Map.of("path", hit.path(), "label", hit.label().toString(), "xml", hit.xml()));
    }
    return nodes;
  }
}
