package dev.xmlpath.codecs;

import dev.xmlpath.analysis.XmlAnalyzer;
import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.heap.HeapUse;
import dev.xmlpath.internal.storage.Tally;
import dev.xmlpath.internal.storage.TreeSlices;
import dev.xmlpath.internal.storage.WordImpacts;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInvertState;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Fields are abridged just where our format completes them, and the index is always the same. */
public class AbridgedFieldTest extends LuceneTestCase {

  private static final Codec STOCK = TestUtil.getDefaultCodec();
  private static final Codec OURS = XmlPathCodecs.forFields(STOCK, Set.of("xml"));
  private static final XmlTree TREE = XmlTree.parse("<a k='v'><b>one</b><b>two</b></a>");

  /** From this document on, a leaf's trees are spooled. */
  static final String PAST_THE_BUFFER = pastTheBuffer();

  private static String pastTheBuffer() {
    byte[] noise = new byte[(int) OpenLeaf.BUFFERED_BYTES];
    new Random(0).nextBytes(noise);
    return "<a><!--" + Base64.getEncoder().encodeToString(noise) + "--></a>";
  }

  private static IndexWriterConfig config(Codec codec, Analyzer analyzer) {
    return new IndexWriterConfig(analyzer)
        .setCodec(codec)
        .setMaxBufferedDocs(40)
        .setMaxFullFlushMergeWaitMillis(0)
        .setMergePolicy(new LogDocMergePolicy());
  }

  private static IndexWriter writer(IndexWriterConfig config) throws IOException {
    return new IndexWriter(new ByteBuffersDirectory(), config);
  }

  private static IndexWriter writer(Codec codec) throws IOException {
    return writer(config(codec, new XmlAnalyzer()));
  }

  public void testSameIndexBesideFullAndRefusedDocuments() throws IOException {
    List<XmlOptions> options = List.of(RandomXml.options(random()), RandomXml.options(random()));
    Analyzer analyzer = new XmlAnalyzer(options.get(0));
    try (IndexWriter stock = writer(config(STOCK, analyzer));
        IndexWriter ours = writer(config(OURS, analyzer))) {
      for (int i = 0; i < 100; i++) {
        String xml =
            i == 15 || i == 85
                ? PAST_THE_BUFFER
                : RandomXml.document(random(), random().nextInt(i % 25 == 0 ? 3000 : 20));
        List<Field> fields = new ArrayList<>(List.of(new StoredField("n", i)));
        if (i % 7 == 0) {
          fields.add(new TextField("xml", xml, Field.Store.NO));
        } else if (i % 9 != 0) {
          fields.add(new XmlField("xml", XmlTree.parse(xml), options.get(random().nextInt(2))));
        }
        for (IndexWriter writer : List.of(stock, ours)) {
          if (i == 99) {
            fields.add(new XmlField("xml", TREE));
            fields.add(new XmlField("xml", TREE));
            expectThrows(IllegalArgumentException.class, () -> writer.addDocument(fields));
          } else {
            writer.addDocument(fields);
          }
        }
      }
      duel(stock, ours, 3);
      stock.forceMerge(1);
      ours.forceMerge(1);
      duel(stock, ours, 1);
      try (DirectoryReader reader = DirectoryReader.open(ours)) {
        assertEquals("98", reader.storedFields().document(98).get("n"));
      }
    }
  }

  private static void duel(IndexWriter stock, IndexWriter ours, int leaves) throws IOException {
    try (DirectoryReader expected = DirectoryReader.open(stock);
        DirectoryReader actual = DirectoryReader.open(ours)) {
      assertEquals(leaves, actual.leaves().size());
      for (int i = 0; i < leaves; i++) {
        new Duel(
                random(), expected.leaves().get(i).reader(), actual.leaves().get(i).reader(), "xml")
            .run();
      }
    }
  }

  /** The number of tokens that a writer takes from a field. */
  private static int tokens(IndexWriterConfig config, Field field) throws IOException {
    int[] tokens = new int[1];
    config.setSimilarity(
        new Similarity() {
          @Override
          public long computeNorm(FieldInvertState state) {
            tokens[0] = state.getLength();
            return 1;
          }

          @Override
          public SimScorer scorer(float boost, CollectionStatistics all, TermStatistics... terms) {
            throw new UnsupportedOperationException();
          }
        });
    try (IndexWriter writer = writer(config)) {
      writer.addDocument(List.of(field, new NumericDocValuesField("order", 1)));
    }
    return tokens[0];
  }

  private static int tokens(Codec codec, Field field) throws IOException {
    return tokens(config(codec, new XmlAnalyzer()), field);
  }

  public void testOnlyWhatOurFormatCompletesIsAbridged() throws IOException {
    XmlField field = new XmlField("xml", TREE);
    int full = tokens(STOCK, field);
    assertEquals("three words, a chunk, the flag and the marker", 6, tokens(OURS, field));
    assertTrue(full > 15);
    assertEquals(full, tokens(STOCK, field));
    assertEquals(full, tokens(OURS, new XmlField("other", TREE)));

    Codec overruled =
        new FilterCodec(OURS.getName(), OURS) {
          @Override
          public PostingsFormat postingsFormat() {
            return STOCK.postingsFormat();
          }
        };
    assertEquals(full, tokens(overruled, field));

    Sort sort = new Sort(new SortField("order", SortField.Type.LONG));
    assertEquals(full, tokens(config(OURS, new XmlAnalyzer()).setIndexSort(sort), field));

    FieldType offsets = new FieldType(TextField.TYPE_NOT_STORED);
    offsets.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    Field wrapper =
        new Field("xml", "", offsets) {
          @Override
          public TokenStream tokenStream(Analyzer analyzer, TokenStream reuse) {
            return field.tokenStream(analyzer, reuse);
          }
        };
    assertEquals(full, tokens(OURS, wrapper));
  }

  public void testAMergeCompletesWhatAFickleCodecDidNot() throws IOException {
    AtomicBoolean isXml = new AtomicBoolean(true);
    try (IndexWriter stock = writer(STOCK);
        IndexWriter ours = writer(XmlPathCodecs.forFields(STOCK, name -> isXml.get()))) {
      for (int i = 0; i < 2; i++) {
        stock.addDocument(List.of(new XmlField("xml", TREE)));
        ours.addDocument(List.of(new XmlField("xml", TREE)));
        isXml.set(false);
        try (DirectoryReader reader = DirectoryReader.open(ours)) {
          assertEquals(i + 1, reader.docFreq(new Term("xml", XmlTerms.abridged())));
        }
        isXml.set(true);
      }
      ours.forceMerge(1);
      duel(stock, ours, 1);
    }
  }

  public void testACodecThatTurnsFromSpooledTreesIsStopped() throws IOException {
    AtomicBoolean isXml = new AtomicBoolean(true);
    try (IndexWriter writer = writer(XmlPathCodecs.forFields(STOCK, name -> isXml.get()))) {
      writer.addDocument(List.of(new XmlField("xml", XmlTree.parse(PAST_THE_BUFFER))));
      isXml.set(false);
      assertTrue(
          expectThrows(IllegalStateException.class, writer::commit)
              .getMessage()
              .contains("would lose its XML"));
    }
  }

  public void testTreesWaitOutsideTheBufferAndLeaveNoFile() throws IOException {
    XmlTree large = XmlTree.parse(PAST_THE_BUFFER);
    List<String> fields = List.of("xml", "XML/ä", "x".repeat(200));
    try (IndexWriter writer =
        writer(
            config(XmlPathCodecs.forFields(STOCK, name -> true), new XmlAnalyzer())
                .setUseCompoundFile(random().nextBoolean()))) {
      for (boolean commit : List.of(true, false)) {
        for (int i = 0; i < 10; i++) {
          writer.addDocument(fields.stream().map(name -> new XmlField(name, large)).toList());
        }
        assertEquals("the last name is too long for a file", 2, spools(writer));
        assertTrue(writer.ramBytesUsed() < 20L * large.encoded().bytes().length);
        if (commit) {
          writer.commit();
        } else {
          writer.rollback();
        }
        assertEquals(0, spools(writer));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer.getDirectory())) {
        for (String field : fields) {
          assertTrue(getOnlyLeafReader(reader).terms(field).hasPayloads());
          TreeReader tree = new TreeReader();
          PostingsEnum chunks =
              getOnlyLeafReader(reader).postings(new Term(field, XmlTerms.chunk(0)));
          tree.reset(((TreeSlices) chunks).tree(9));
          assertArrayEquals(large.encoded().bytes(), TreeBytes.copyOf(tree).bytes());
        }
      }
    }
  }

  public void testARefusedDocumentAmongSpooledOnesSpoilsNothing() throws IOException {
    try (IndexWriter writer =
        writer(config(OURS, new StandardAnalyzer()).setMergePolicy(NoMergePolicy.INSTANCE))) {
      writer.addDocument(List.of(new XmlField("xml", XmlTree.parse(PAST_THE_BUFFER))));
      List<Field> two =
          List.of(new TextField("xml", "text", Field.Store.NO), new XmlField("xml", TREE));
      expectThrows(IllegalArgumentException.class, () -> writer.addDocument(two));
      writer.addDocument(List.of(new XmlField("xml", TREE)));
      writer.commit();
      TestUtil.checkIndex(writer.getDirectory());
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        LeafReader leaf = getOnlyLeafReader(reader);
        assertEquals(3, leaf.docFreq(new Term("xml", XmlTerms.chunk(0))));
        WordImpacts impacts = ((WordImpacts.Source) leaf.terms("xml")).wordImpacts();
        assertEquals(new Tally(2, 2), impacts.lengths(null));
      }
    }
  }

  private static long spools(IndexWriter writer) throws IOException {
    return Stream.of(writer.getDirectory().listAll()).filter(f -> f.contains("_trees")).count();
  }

  public void testWhatTheFlushWillNeedCountsTowardsTheBuffer() throws IOException {
    XmlField field = new XmlField("xml", XmlTree.parse("<r>" + "<e/>".repeat(50_000) + "</r>"));
    try (IndexWriter writer =
        writer(
            config(OURS, new XmlAnalyzer())
                .setMaxBufferedDocs(Integer.MAX_VALUE)
                .setRAMBufferSizeMB(1024))) {
      long documents = HeapUse.FLUSH.bytes() / 5_000_000 + 4;
      for (int i = 0; i < documents; i++) {
        writer.addDocument(List.of(field));
      }
      assertTrue(writer.ramBytesUsed() > 15_000_000);
      writer.rollback();
    }
  }
}
