package dev.xmlpath.codecs;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** What the abridged format makes of abridged fields is what the stock format has of full ones. */
public class AbridgedFieldTest extends LuceneTestCase {

  private static IndexWriter writer(Directory directory, Codec codec) throws IOException {
    return new IndexWriter(
        directory,
        new IndexWriterConfig()
            .setCodec(codec)
            .setMaxBufferedDocs(40)
            .setMaxFullFlushMergeWaitMillis(0)
            .setMergePolicy(new LogDocMergePolicy()));
  }

  public void testSameIndex() throws IOException {
    Codec base = TestUtil.getDefaultCodec();
    try (Directory first = newDirectory();
        Directory second = newDirectory();
        IndexWriter stock = writer(first, base);
        IndexWriter ours = writer(second, XmlPathCodecs.forAbridged(base, "xml"))) {
      List<XmlOptions> options = List.of(RandomXml.options(random()), RandomXml.options(random()));
      for (int i = 0; i < 100; i++) {
        XmlTree tree =
            XmlTree.parse(RandomXml.document(random(), random().nextInt(i == 50 ? 3000 : 20)));
        XmlOptions its = options.get(random().nextInt(2));
        boolean hasXml = i % 9 != 0;
        stock.addDocument(hasXml ? List.of(new XmlField("xml", tree, its)) : new Document());
        ours.addDocument(hasXml ? List.of(XmlField.abridged("xml", tree, its)) : new Document());
      }
      duel(stock, ours, 3);
      stock.forceMerge(1);
      ours.forceMerge(1);
      duel(stock, ours, 1);
    }
  }

  private static void duel(IndexWriter stock, IndexWriter ours, int segments) throws IOException {
    try (DirectoryReader expected = DirectoryReader.open(stock);
        DirectoryReader actual = DirectoryReader.open(ours)) {
      assertEquals(segments, actual.leaves().size());
      for (int i = 0; i < segments; i++) {
        new Duel(
                random(), expected.leaves().get(i).reader(), actual.leaves().get(i).reader(), "xml")
            .run();
      }
    }
  }
}
