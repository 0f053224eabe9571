package dev.xmlpath.codecs;

import dev.xmlpath.analysis.XmlOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.LogMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.AssertingLeafReader;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/** Does the same to two indexes, one in each format, and compares them segment by segment. */
public class StockDuelTest extends LuceneTestCase {

  private static final List<String> XML_FIELDS = List.of("xml", "more");

  private final List<Directory> directories = new ArrayList<>();
  private final List<IndexWriter> writers = new ArrayList<>();
  private boolean spoiled;
  private int nextId;

  private static Codec ourCodec() {
    return XmlPathCodecs.forFields(TestUtil.getDefaultCodec(), field -> !field.equals("id"));
  }

  private void openWriters(Codec ours, int docsPerFlush, boolean sorted) throws IOException {
    IOUtils.close(writers);
    writers.clear();
    boolean compound = random().nextBoolean();
    for (Codec codec : List.of(TestUtil.getDefaultCodec(), ours)) {
      LogMergePolicy merges = new LogDocMergePolicy();
      merges.setMergeFactor(4);
      merges.setNoCFSRatio(compound ? 1 : 0);
      IndexWriterConfig config =
          new IndexWriterConfig()
              .setCodec(codec)
              .setUseCompoundFile(compound)
              .setMaxBufferedDocs(docsPerFlush)
              .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH)
              .setMaxFullFlushMergeWaitMillis(0)
              .setMergePolicy(merges)
              .setMergeScheduler(new SerialMergeScheduler());
      if (sorted) {
        config.setIndexSort(new Sort(new SortField("rank", SortField.Type.LONG)));
      }
      if (directories.size() < 2) {
        directories.add(newDirectory());
      }
      writers.add(new IndexWriter(directories.get(writers.size()), config));
    }
  }

  /** Closing a test directory runs CheckIndex on it. */
  @Override
  public void tearDown() throws Exception {
    IOUtils.close(writers);
    IOUtils.close(directories);
    super.tearDown();
  }

  private void add(int count, int maxElements) throws IOException {
    for (int i = 0; i < count; i++) {
      Map<String, Tokens> fields = new TreeMap<>();
      for (String field : XML_FIELDS) {
        if (random().nextInt(10) < (field.equals("xml") ? 9 : 2)) {
          fields.put(field, randomTokens(maxElements));
        }
      }
      String id = Integer.toString(nextId++);
      long rank = random().nextInt(100);
      for (IndexWriter writer : writers) {
        Document doc = new Document();
        doc.add(new StringField("id", id, Field.Store.NO));
        doc.add(new NumericDocValuesField("rank", rank));
        doc.add(new TextField("plain", "not xml " + id, Field.Store.NO));
        fields.forEach((field, tokens) -> doc.add(tokens.field(field)));
        if (fields.values().stream().anyMatch(tokens -> tokens.list().contains(null))) {
          expectThrows(Tokens.AnalysisFailure.class, () -> writer.addDocument(doc));
        } else {
          writer.addDocument(doc);
        }
      }
    }
  }

  private Tokens randomTokens(int maxElements) throws IOException {
    String xml = RandomXml.document(random(), random().nextInt(maxElements + 1));
    Tokens tokens = Tokens.of(xml, RandomXml.options(random()));
    if (spoiled && random().nextBoolean()) {
      tokens.spoil(random());
    }
    if (spoiled && random().nextInt(8) == 0) {
      tokens.breakOff(random());
    }
    return tokens;
  }

  private void deleteSome() throws IOException {
    for (int i = 0; i < nextId / 5; i++) {
      Term id = new Term("id", Integer.toString(random().nextInt(nextId)));
      for (IndexWriter writer : writers) {
        writer.deleteDocuments(id);
      }
    }
  }

  private void mergeAll() throws IOException {
    for (IndexWriter writer : writers) {
      writer.forceMerge(1);
    }
  }

  /** Reads from a commit, and so through the service loader. */
  private void compare() throws IOException {
    for (IndexWriter writer : writers) {
      writer.commit();
    }
    try (DirectoryReader stock = DirectoryReader.open(directories.get(0));
        DirectoryReader ours = DirectoryReader.open(directories.get(1))) {
      assertEquals(stock.leaves().size(), ours.leaves().size());
      for (LeafReaderContext leaf : stock.leaves()) {
        LeafReader other = ours.leaves().get(leaf.ord).reader();
        Random random = new Random(random().nextLong());
        new Duel(random, leaf.reader(), other, "plain").run();
        for (String field : XML_FIELDS) {
          Duel duel = new Duel(random, leaf.reader(), other, field);
          duel.run();
          if (!spoiled) {
            duel.compareColumnsAndTrees();
          }
        }
      }
    }
  }

  private void flushDeleteAndMerge(int docs, int maxElements, int docsPerFlush, boolean sorted)
      throws IOException {
    openWriters(ourCodec(), docsPerFlush, sorted);
    add(docs, maxElements);
    deleteSome();
    compare();
    mergeAll();
    compare();
  }

  public void testManySmallDocuments() throws IOException {
    flushDeleteAndMerge(600, 4, 280, false);
  }

  public void testFewLargeDocuments() throws IOException {
    flushDeleteAndMerge(5, 4000, 3, random().nextBoolean());
  }

  public void testSortedIndex() throws IOException {
    flushDeleteAndMerge(60, 60, 7, true);
  }

  public void testGarbageAndFailedDocuments() throws IOException {
    spoiled = true;
    flushDeleteAndMerge(200, 20, 2 + random().nextInt(60), random().nextBoolean());
  }

  public void testGarbageInLargeDocuments() throws IOException {
    spoiled = true;
    flushDeleteAndMerge(10, 800, 4, random().nextBoolean());
  }

  public void testMarkerThatIsNoNumber() throws IOException {
    spoiled = true;
    openWriters(ourCodec(), 10, false);
    Tokens tokens = Tokens.of("<a b='c'>d</a>", XmlOptions.defaults());
    BytesRef marker = new BytesRef(new byte[] {-1, 1, -1, -1, -1, -1, -1});
    tokens.list().set(tokens.list().size() - 1, new Tokens.Token(marker, 0, null));
    for (IndexWriter writer : writers) {
      writer.addDocument(List.of(tokens.field("xml")));
    }
    compare();
  }

  public void testNonsenseWithAValidChecksumForATree() throws IOException {
    spoiled = true;
    openWriters(ourCodec(), 10, false);
    for (int fill : new int[] {0, 1, 0xFF}) {
      Tokens tokens = Tokens.of("<a b='c'>d</a>", XmlOptions.defaults());
      tokens.replaceTree(fill);
      for (IndexWriter writer : writers) {
        writer.addDocument(List.of(tokens.field("xml")));
      }
    }
    compare();
  }

  public void testMergeWithSegmentsOfTheStockFormat() throws IOException {
    openWriters(TestUtil.getDefaultCodec(), 10, false);
    add(20, 100);
    openWriters(ourCodec(), 10, false);
    add(10, 100);
    deleteSome();
    mergeAll();
    compare();
  }

  public void testMergeBackIntoTheStockFormat() throws IOException {
    spoiled = true;
    openWriters(ourCodec(), 10, false);
    add(25, 100);
    openWriters(TestUtil.getDefaultCodec(), 10, false);
    mergeAll();
    compare();
  }

  public void testAddIndexes() throws IOException {
    spoiled = random().nextBoolean();
    openWriters(ourCodec(), 10, false);
    add(25, 100);
    deleteSome();
    compare();
    for (IndexWriter writer : writers) {
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        for (LeafReaderContext leaf : reader.leaves()) {
          writer.addIndexes((CodecReader) leaf.reader());
          writer.addIndexes(SlowCodecReaderWrapper.wrap(new AssertingLeafReader(leaf.reader())));
        }
      }
    }
    compare();
  }

  public void testMergeThatDropsEveryXmlDocument() throws IOException {
    openWriters(ourCodec(), 100, false);
    add(10, 10);
    for (IndexWriter writer : writers) {
      writer.addDocument(List.of(new TextField("xml", "words only", Field.Store.NO)));
      writer.commit();
      writer.deleteDocuments(new Term("plain", "xml"));
    }
    mergeAll();
    spoiled = true;
    compare();
  }
}
