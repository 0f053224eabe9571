package dev.xmlpath.adapt;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.codecs.XmlPathCodecs;
import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.label.LabelKind;
import dev.xmlpath.oracle.RandomDocuments;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.LogMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.NoMergeScheduler;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;

/** Adapts an application's own index, through its writer. */
public class OwnIndexAdaptationTest extends LuceneTestCase {
  private static final String FIELD = "body";
  private static final Workload WORKLOAD =
      Workload.of(List.of("//a/b/c", "//a/a/a/a", "//b[c/@x]", "//b/a//c"), XPathContext.DEFAULT);
  private static final XmlPathQuery QUERY = XmlPathQuery.parse(FIELD, "//a/b/c | //c/a");

  private static IndexWriterConfig config() {
    Codec codec = TestUtil.getDefaultCodec();
    return new IndexWriterConfig()
        .setCodec(random().nextInt(3) == 0 ? codec : XmlPathCodecs.forFields(codec, Set.of(FIELD)))
        .setMaxBufferedDocs(7)
        .setMergePolicy(new LogDocMergePolicy())
        .setMergeScheduler(new SerialMergeScheduler());
  }

  private static List<XmlTree> trees(int count) {
    Random random = new Random(random().nextLong());
    return Stream.generate(() -> XmlTree.parse(RandomDocuments.document(random, 150).toString()))
        .limit(count)
        .toList();
  }

  private static Document document(int id, XmlTree tree, XmlOptions options) {
    Document doc = new Document();
    doc.add(new StringField("id", Integer.toString(id), Field.Store.YES));
    doc.add(new TextField("title", "title " + id % 3, Field.Store.YES));
    doc.add(new IntPoint("year", id));
    doc.add(new NumericDocValuesField("rank", id));
    doc.add(new XmlField("other", tree));
    if (id % 5 != 4) {
      doc.add(new XmlField(FIELD, tree, options));
    }
    return doc;
  }

  private static void add(IndexWriter writer, List<XmlTree> trees, XmlOptions options)
      throws IOException {
    for (int id = 0; id < trees.size(); id++) {
      writer.addDocument(document(id, trees.get(id), options));
    }
  }

  private static Adaptation plan(IndexWriter writer) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      return Adaptation.plan(reader, FIELD, WORKLOAD, 0.02);
    }
  }

  private static long count(IndexReader reader) throws IOException {
    return new XmlSearcher(new IndexSearcher(reader)).count(QUERY);
  }

  /** Terms, positions, labels and all other fields are as if the sources had been indexed again. */
  public void testEqualsIndexingAfresh() throws IOException {
    List<XmlTree> trees = trees(20);
    XmlOptions base =
        XmlOptions.defaults().withLabels(RandomPicks.randomFrom(random(), LabelKind.values()));
    try (Directory adapted = newDirectory();
        Directory fresh = newDirectory();
        IndexWriter writer = new IndexWriter(adapted, config());
        IndexWriter freshWriter = new IndexWriter(fresh, config())) {
      for (int id = 0; id < trees.size(); id++) {
        writer.addDocument(document(id, trees.get(id), base.withLevels(1 + random().nextInt(3))));
      }
      MergePolicy usual = writer.getConfig().getMergePolicy();
      Adaptation done = plan(writer).apply(writer);
      assertSame(usual, writer.getConfig().getMergePolicy());
      assertFalse(done.segments(Adaptation.Change.ADD).isEmpty());
      add(freshWriter, trees, done.options(base));
      try (DirectoryReader expected = DirectoryReader.open(freshWriter);
          DirectoryReader actual = DirectoryReader.open(writer)) {
        assertReaderEquals("adapted", expected, actual);
        assertEquals(done.options(base), Adaptation.options(base, actual, FIELD));
      }
    }
  }

  public void testDeletedDocumentsStayDeletedAndSoftlyDeletedOnesAreKept() throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config().setSoftDeletesField("gone"))) {
      add(writer, trees(6), XmlOptions.defaults());
      writer.updateDocValues(new Term("id", "1"), new NumericDocValuesField("gone", 1));
      writer.deleteDocuments(new Term("id", "2"));
      plan(writer).apply(writer);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        assertEquals(4, reader.numDocs());
        assertEquals(5, reader.maxDoc());
      }
    }
  }

  public void testSearchingIndexingAndMergingGoOnMeanwhile() throws Exception {
    XmlTree tree = XmlTree.parse("<a><b><c><a/></c><c/></b></a>");
    LogMergePolicy merges = new LogDocMergePolicy();
    merges.setMergeFactor(2);
    IndexWriterConfig config =
        config().setMergePolicy(merges).setMergeScheduler(new ConcurrentMergeScheduler());
    ExecutorService threads = Executors.newSingleThreadExecutor();
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      add(writer, Collections.nCopies(100, tree), XmlOptions.defaults());
      Adaptation plan = plan(writer);
      XmlOptions later = plan.options(XmlOptions.defaults());
      Future<Adaptation> done = threads.submit(() -> plan.apply(writer));
      long expected = 3 * 80;
      do {
        writer.addDocument(document(0, tree, later));
        expected += 3;
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          assertEquals(expected, count(reader));
        }
      } while (!done.isDone() && expected < 1000);
      done.get();
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        assertEquals(expected, count(reader));
        for (LeafSegments leaf : LeafSegments.all(reader, FIELD)) {
          assertEquals(Set.of(later.marker()), leaf.markers().keySet());
        }
      }
    } finally {
      TestUtil.shutdownExecutorService(threads);
    }
  }

  /** The disk fails after some Lucene segments are done. A commit made just then is valid too. */
  public void testCrashHalfWay() throws IOException {
    try (MockDirectoryWrapper directory = newMockDirectory(random(), NoLockFactory.INSTANCE)) {
      directory.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
      directory.setAssertNoUnrefencedFilesOnClose(false);
      IndexWriter writer = new IndexWriter(directory, config());
      add(writer, trees(21), XmlOptions.defaults());
      writer.commit();
      long expected;
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        expected = count(reader);
      }
      Adaptation plan = plan(writer);
      AtomicInteger merged = new AtomicInteger();
      writer
          .getConfig()
          .setMergedSegmentWarmer(
              segment -> {
                if (merged.incrementAndGet() == 2) {
                  writer.commit();
                  directory.crash();
                }
              });
      expectThrowsAnyOf(
          List.of(IOException.class, RuntimeException.class), () -> plan.apply(writer));
      assertEquals(2, merged.get());
      directory.clearCrash();
      IOUtils.closeWhileHandlingException(writer::rollback);
      TestUtil.checkIndex(directory);
      try (IndexWriter again = new IndexWriter(directory, config())) {
        for (int markers : new int[] {2, 1}) {
          try (DirectoryReader reader = DirectoryReader.open(again)) {
            assertEquals(expected, count(reader));
            Set<Marker> distinct = new HashSet<>();
            LeafSegments.all(reader, FIELD)
                .forEach(leaf -> distinct.addAll(leaf.markers().keySet()));
            assertEquals(markers, distinct.size());
          }
          plan.apply(again);
        }
      }
    }
  }

  public void testWriterThatCannotMergeIsRefused() throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer =
            new IndexWriter(directory, config().setMergeScheduler(NoMergeScheduler.INSTANCE))) {
      add(writer, trees(1), XmlOptions.defaults());
      expectThrows(IllegalStateException.class, () -> plan(writer).apply(writer));
    }
  }
}
