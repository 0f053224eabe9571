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
import java.util.stream.Collectors;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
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
    return scores(searcher, XmlPathQuery.parse("body", xpath));
  }

  private static Map<String, Float> scores(IndexSearcher searcher, Query query) throws IOException {
    Map<String, Float> scores = new TreeMap<>();
    for (ScoreDoc hit : searcher.search(query, 100).scoreDocs) {
      scores.put(searcher.storedFields().document(hit.doc).get("id"), hit.score);
    }
    return scores;
  }

  /** The scores of a word, where each document is a text field of all its text nodes. */
  static Map<String, Float> textScores(Map<String, String> documents, String word)
      throws IOException {
    XmlPathQuery textNodes = XmlPathQuery.parse("body", "//text()");
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (Map.Entry<String, String> document : documents.entrySet()) {
        String text =
            textNodes.select(XmlTree.parse(document.getValue())).stream()
                .map(NodeHit::text)
                .collect(Collectors.joining(" "));
        writer.addDocument(
            List.of(
                new StringField("id", document.getKey(), Field.Store.YES),
                new TextField("body", text, Field.Store.NO)));
      }
    }
    return scores(
        new IndexSearcher(DirectoryReader.open(directory)), new TermQuery(new Term("body", word)));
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
