package dev.xmlpath.examples;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.NodeQuery;
import dev.xmlpath.search.NodeSetQuery;
import dev.xmlpath.search.PathLookupQuery;
import dev.xmlpath.search.StructuralJoinQuery;
import dev.xmlpath.search.StructuralJoinQuery.Below;
import dev.xmlpath.search.StructuralJoinQuery.Keep;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** The look-ups and joins that XPath compiles to, put together by hand. */
public final class JoinsByHand {
  private JoinsByHand() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    run(System.out);
  }

  static void run(PrintStream out) throws IOException {
    XmlTree book =
        XmlTree.parse(
            """
            <book>
              <chapter><title>Tides</title><section><figure><caption>Neap</caption></figure></section></chapter>
              <chapter><title>Winds</title></chapter>
              <chapter draft="yes"><title>Ice</title><figure><caption>Floe</caption></figure></chapter>
            </book>
            """);
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.addDocument(List.of(new XmlField("body", book)));

      // A look-up reads the pairs of a parent-child path.
      NodeQuery chapters = new PathLookupQuery("body", "/book/chapter");
      NodeQuery captions = new PathLookupQuery("body", "figure/caption");

      // A join keeps one side: here the chapters, as in /book/chapter[.//figure/caption].
      NodeQuery illustrated =
          new StructuralJoinQuery(chapters, Below.DESCENDANT, captions, Keep.UPPER);

      // And, or and not work on nodes. XPath can be an operand too.
      NodeQuery finished =
          NodeSetQuery.andNot(illustrated, XmlPathQuery.parse("body", "//*[@draft]"));

      // Keeping the lower side is a step.
      NodeQuery titles =
          new StructuralJoinQuery(
              finished, Below.CHILD, new PathLookupQuery("body", "title"), Keep.LOWER);

      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        XmlSearcher searcher = new XmlSearcher(new IndexSearcher(reader));
        out.println(searcher.count(illustrated) + " illustrated chapters");
        NodeCursor hits = searcher.select(titles);
        while (hits.next()) {
          out.println("finished: " + hits.hit().text());
        }
      }
    }
  }
}
