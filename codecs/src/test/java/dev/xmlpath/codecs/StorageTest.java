package dev.xmlpath.codecs;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.storage.FieldSizes;
import dev.xmlpath.internal.storage.TermSizes;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.label.LabelKind;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** What the format promises beyond equal answers: what it stores, and what it does not. */
public class StorageTest extends LuceneTestCase {

  private static final Codec CODEC =
      XmlPathCodecs.forFields(TestUtil.getDefaultCodec(), Set.of("xml"));

  private static Directory index(Codec codec, List<String> documents, XmlOptions options)
      throws IOException {
    Directory directory = new ByteBuffersDirectory();
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(codec).setUseCompoundFile(false).setMaxBufferedDocs(2);
    config.setMergePolicy(new LogDocMergePolicy()).getMergePolicy().setNoCFSRatio(0);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (String xml : documents) {
        writer.addDocument(List.of(new XmlField("xml", XmlTree.parse(xml), options)));
      }
      writer.forceMerge(1);
    }
    return directory;
  }

  private static long bytes(Directory directory, String... extensions) throws IOException {
    long bytes = 0;
    for (String file : directory.listAll()) {
      if (List.of(extensions).contains(String.valueOf(IndexFileNames.getExtension(file)))) {
        bytes += directory.fileLength(file);
      }
    }
    return bytes;
  }

  private static List<String> documents(int count) {
    return Stream.generate(() -> RandomXml.document(random(), 300)).limit(count).toList();
  }

  public void testLabelsTakeNoSpace() throws IOException {
    // One document is flushed; five are merged.
    for (List<String> documents : List.of(documents(1), documents(5))) {
      Set<Long> sizes = new HashSet<>();
      for (LabelKind labels : LabelKind.values()) {
        XmlOptions options = XmlOptions.defaults().withInline("i").withLabels(labels);
        try (Directory directory = index(CODEC, documents, options)) {
          sizes.add(bytes(directory, "xpt", "xpd", "xpp", "pos", "pay"));
        }
      }
      assertEquals(sizes.toString(), 1, sizes.size());
    }
  }

  public void testLabelsAreTheSameWithAndWithoutTables() throws IOException {
    try (Directory directory = index(CODEC, documents(5), XmlOptions.defaults());
        DirectoryReader reader = DirectoryReader.open(directory)) {
      XmlFieldTerms field = (XmlFieldTerms) getOnlyLeafReader(reader).terms("xml");
      DerivedPayloads climbing = new DerivedPayloads(field.newTreeStore(), 0, 0);
      DerivedPayloads partly = new DerivedPayloads(field.newTreeStore(), 50, 25_000);
      for (int i = 0; i < 5000; i++) {
        int doc = random().nextInt(5);
        int number = random().nextInt(1500) - 5;
        climbing.moveTo(doc);
        partly.moveTo(doc);
        assertEquals(climbing.nodeLabel(number), partly.nodeLabel(number));
        assertEquals(climbing.wordLabel(number), partly.wordLabel(number));
      }
      assertTrue(partly.nodeLabel(1).length > 0);
    }
  }

  private static int frame(String part) {
    return CodecUtil.indexHeaderLength("XmlPath" + part, "XmlPath_0") + CodecUtil.footerLength();
  }

  public void testPartsAddUpToTheFiles() throws IOException {
    try (Directory directory = index(CODEC, documents(40), XmlOptions.defaults());
        DirectoryReader reader = DirectoryReader.open(directory)) {
      Terms terms = getOnlyLeafReader(reader).terms("xml");
      FieldSizes sizes = (FieldSizes) terms;
      assertEquals(bytes(directory, "xpt") - frame("Trees"), sizes.treeBytes());
      assertEquals(bytes(directory, "xpd") - frame("Dictionary"), sizes.dictionaryBytes());
      assertEquals(bytes(directory, "xpp") - frame("Pairs"), sizes.pairBytes());
      long lists = 0;
      TermsEnum each = terms.iterator();
      while (each.next() != null) {
        long bytes = ((TermSizes) each).postingsBytes();
        assertEquals(XmlTerms.isStructural(each.term()), bytes > 0);
        lists += Math.max(0, bytes);
      }
      assertTrue(lists > sizes.pairBytes() && lists < sizes.pairBytes() + sizes.dictionaryBytes());
    }
  }

  public void testEqualListsAreStoredOnce() throws IOException {
    String xml = "<a>" + "<b><c/></b>".repeat(100) + "</a>";
    try (Directory directory = index(CODEC, List.of(xml), XmlOptions.defaults());
        DirectoryReader reader = DirectoryReader.open(directory)) {
      FieldSizes sizes = (FieldSizes) getOnlyLeafReader(reader).terms("xml");
      // Four terms have the pairs of b, and four those of c; each list is one skip entry.
      assertEquals(2L * Blocks.ENTRY_BYTES, sizes.pairBytes());
    }
  }

  /** The example in the format's Javadoc. */
  public void testWorkedExample() throws IOException {
    String xml = "<a><b>x</b><b k=''>y</b>" + "<b>z</b>".repeat(18) + "</a>";
    try (Directory directory = index(CODEC, List.of(xml), XmlOptions.defaults());
        DirectoryReader reader = DirectoryReader.open(directory)) {
      XmlFieldTerms field = (XmlFieldTerms) getOnlyLeafReader(reader).terms("xml");
      IndexInput pairs = field.pairsFile().clone();
      pairs.seek(pairs.length() - CodecUtil.footerLength() - field.pairBytes());
      // The first packed list is that of a/b, whose pairs are those of b.
      byte[] columns = new byte[6];
      pairs.readBytes(columns, 0, columns.length);
      assertArrayEquals(new byte[] {4, 0, 0, 2, 0, 0}, columns);
      assertEquals(1 | 1 << 6, pairs.readLong() & ((1 << Blocks.POINTER_SHIFT) - 1));
      int[] minimums = new int[4];
      pairs.readInts(minimums, 0, minimums.length);
      assertArrayEquals(new int[] {2, 2, 1, 1}, minimums);
    }
  }

  public void testWordPositionsComeFromTheDelegateItself() throws IOException {
    try (Directory directory = index(CODEC, List.of("<a>word</a>"), XmlOptions.defaults());
        DirectoryReader reader = DirectoryReader.open(directory)) {
      PostingsEnum positions =
          getOnlyLeafReader(reader).postings(new Term("xml", "word"), PostingsEnum.POSITIONS);
      assertTrue(positions.getClass().getName().startsWith("org.apache.lucene.codecs."));
    }
  }

  public void testCodecWithOneFormatForAllFieldsIsRefused() {
    Codec single =
        new FilterCodec("Single", TestUtil.getDefaultCodec()) {
          @Override
          public PostingsFormat postingsFormat() {
            return TestUtil.getDefaultPostingsFormat();
          }
        };
    expectThrows(
        IllegalArgumentException.class, () -> XmlPathCodecs.forFields(single, Set.of("xml")));
  }
}
