package dev.xmlpath.examples;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.PassageHighlighter;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSimilarity;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.LongField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** XPath fills ordinary fields from the parsed tree, and Lucene sorts and filters by them. */
public final class ExtractedFields {
  // Parsed once; on a tree the name of the field does not matter.
  private static final XmlPathQuery YEAR = XmlPathQuery.parse("body", "/book/@year");
  private static final XmlPathQuery AUTHORS = XmlPathQuery.parse("body", "/book/author");

  private ExtractedFields() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    run(System.out);
  }

  static void run(PrintStream out) throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
        for (String xml :
            List.of(
                "<book year='987'><author>Ann</author><p>Tides &amp; the moon</p></book>",
                "<book year='2001'><author>Bo</author><author>Ann</author><p>Moon maps</p></book>",
                "<book year='1999'><author>Bo</author><p>The moon</p></book>")) {
          writer.addDocument(book(XmlTree.parse(xml)));
        }
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        // The words of the XML then score as those of a text field would.
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setSimilarity(new XmlSimilarity(searcher.getSimilarity(), reader, "body"::equals));

        Query query =
            new BooleanQuery.Builder()
                .add(new TermQuery(new Term("body", "moon")), BooleanClause.Occur.MUST)
                .add(KeywordField.newExactQuery("author", "Ann"), BooleanClause.Occur.FILTER)
                .build();
        Sort newest =
            new Sort(LongField.newSortField("year", true, SortedNumericSelector.Type.MAX));
        PassageHighlighter highlighter =
            new PassageHighlighter(searcher, query, "body", XmlOptions.defaults());
        for (ScoreDoc hit : searcher.search(query, 10, newest).scoreDocs) {
          String year = searcher.storedFields().document(hit.doc).get("year");
          out.println(year + " " + highlighter.passages(hit.doc, 1, 80).get(0).html("<b>", "</b>"));
        }
      }
    }
  }

  /** One parse serves the XML field and all that is taken from it. */
  private static Document book(XmlTree tree) {
    Document book = new Document();
    book.add(new XmlField("body", tree));
    for (NodeHit year : YEAR.select(tree)) {
      book.add(new LongField("year", Long.parseLong(year.text()), Field.Store.YES));
    }
    for (NodeHit author : AUTHORS.select(tree)) {
      book.add(new KeywordField("author", author.text(), Field.Store.NO));
    }
    return book;
  }
}
