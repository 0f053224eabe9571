package dev.xmlpath.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.analysis.XmlAnalyzer;
import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.memory.MemoryIndex;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;

/** Lucene's tools that analyze a field again, and may drop the payloads that hold the tree. */
class WithoutPayloadsTest {
  private static final String XML = "<r><a>red fox</a><b>blue whale</b></r>";
  private static final Query FOX = XmlPathQuery.parse("body", "//a[. contains text 'fox']");

  @Test
  void aMemoryIndexAnswersIfItKeepsPayloads() {
    for (boolean offsets : List.of(false, true)) {
      MemoryIndex index = new MemoryIndex(offsets, true);
      index.addField("body", XML, new XmlAnalyzer());
      assertTrue(index.search(FOX) > 0);
      assertEquals(0, index.search(XmlPathQuery.parse("body", "//b[. contains text 'fox']")));
    }
  }

  @Test
  void oneThatDropsThemIsToldSo() {
    MemoryIndex index = new MemoryIndex();
    index.addField(new XmlField("body", XmlTree.parse(XML)), new XmlAnalyzer());
    String message = assertThrows(RuntimeException.class, () -> index.search(FOX)).getMessage();
    assertTrue(message.contains("without payloads") && message.contains("MemoryIndex"), message);
  }

  @Test
  void theUnifiedHighlighterGetsItsAnswerFromTheIndex() throws IOException {
    XmlAnalyzer analyzer = new XmlAnalyzer();
    try (IndexWriter writer =
        new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig(analyzer))) {
      writer.addDocument(List.of(new TextField("body", XML, Field.Store.YES)));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        for (boolean byWeight : List.of(true, false)) {
          for (Query query : List.of(FOX, XmlPathQuery.parse("body", "/r/b"))) {
            UnifiedHighlighter highlighter =
                UnifiedHighlighter.builder(searcher, analyzer).withWeightMatches(byWeight).build();
            assertEquals(XML, highlighter.highlight("body", query, searcher.search(query, 1))[0]);
          }
        }
      }
    }
  }
}
