package dev.xmlpath.examples;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.codecs.XmlPathCodecs;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Set;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** XML joins an index that has fields, a codec and documents of its own. */
public final class ExistingIndex {
  private ExistingIndex() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    run(System.out);
  }

  static void run(PrintStream out) throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      // The index as it was: no XML, and whatever codec the application chose.
      Codec own = Codec.getDefault();
      try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(own))) {
        writer.addDocument(law("Harbour Act", "in force", 1990));
      }

      // Our format serves the XML field alone. It is optional: it makes the field smaller and
      // faster.
      Codec withXml = XmlPathCodecs.forFields(own, Set.of("body"));
      try (IndexWriter writer =
          new IndexWriter(directory, new IndexWriterConfig().setCodec(withXml))) {
        String body =
            "<act><section><title>Fees</title><p>A pilot may charge a fee.</p></section></act>";
        for (Document law :
            List.of(law("Pilots Act", "in force", 2004), law("Old Pilots Act", "repealed", 1951))) {
          law.add(new XmlField("body", XmlTree.parse(body)));
          writer.addDocument(law);
        }
      }

      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        XmlPathQuery sections =
            XmlPathQuery.parse("body", "//section[p contains text 'pilot']/title");

        // XPath is one clause among others ...
        Query current =
            new BooleanQuery.Builder()
                .add(new TermQuery(new Term("status", "in force")), BooleanClause.Occur.FILTER)
                .add(IntPoint.newRangeQuery("year", 1980, 2020), BooleanClause.Occur.FILTER)
                .build();
        Query both =
            new BooleanQuery.Builder()
                .add(sections, BooleanClause.Occur.MUST)
                .add(current, BooleanClause.Occur.FILTER)
                .build();
        for (ScoreDoc hit : searcher.search(both, 10).scoreDocs) {
          out.println(searcher.storedFields().document(hit.doc).get("title"));
        }

        // ... and an XmlSearcher gives the nodes themselves.
        NodeCursor nodes = new XmlSearcher(searcher).select(sections, current);
        while (nodes.next()) {
          out.println(nodes.hit().path() + " " + nodes.hit().xml());
        }
      }
    }
  }

  private static Document law(String title, String status, int year) {
    Document law = new Document();
    law.add(new TextField("title", title, Field.Store.YES));
    law.add(new StringField("status", status, Field.Store.NO));
    law.add(new IntPoint("year", year));
    return law;
  }
}
