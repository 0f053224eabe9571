package dev.xmlpath.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.xml.XmlException;
import dev.xmlpath.xml.XmlLimits;
import dev.xmlpath.xml.XmlReader;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;

/** With a heap in the limits, that heap decides which documents are taken, and not the JVM's. */
class AssumedHeapTest {
  private static final String XML =
      IntStream.range(0, 10_000)
          .mapToObj(i -> "<i k='k" + i + "'>v" + i + "</i>")
          .collect(Collectors.joining("", "<r>", "</r>"));

  private static XmlLimits heap(int megabytes) {
    return XmlLimits.DEFAULT.withHeap((long) megabytes << 20);
  }

  @Test
  void readingFollowsIt() {
    XmlReader.DEFAULT.withLimits(heap(4)).parse(XML);
    XmlException e =
        assertThrows(XmlException.class, () -> XmlReader.DEFAULT.withLimits(heap(1)).parse(XML));
    assertTrue(e.getMessage().contains("heap of 1 MB"), e.getMessage());
  }

  @Test
  void indexingFollowsIt() throws IOException {
    XmlOptions options = XmlOptions.defaults();
    XmlTree tree = XmlTree.parse(XML);
    XmlAnalyzer analyzer = new XmlAnalyzer(options, XmlReader.DEFAULT.withLimits(heap(4)));
    try (IndexWriter writer =
        new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig(analyzer))) {
      for (Field field :
          List.of(
              new XmlField("f", tree, options, heap(4)), new TextField("f", XML, Field.Store.NO))) {
        Exception e =
            assertThrows(IllegalArgumentException.class, () -> writer.addDocument(List.of(field)));
        assertTrue(e.getMessage().contains("heap that the limits assume"), e.getMessage());
        writer.addDocument(List.of(new XmlField("f", tree, options, heap(64))));
      }
      writer.commit();
      assertEquals(2, writer.getDocStats().numDocs);
    }
  }
}
