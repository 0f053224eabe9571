package dev.xmlpath.codecs;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.internal.storage.PairColumns;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Picking values out of a block gives what decoding it does. */
public class PickingTest extends LuceneTestCase {
  public void testSumsOfEveryWidth() throws IOException {
    Random random = new Random(random().nextLong());
    for (int bits = 0; bits <= Integer.SIZE; bits++) {
      int[] values = new int[Blocks.SIZE];
      int mask = (int) ((1L << bits) - 1);
      Arrays.setAll(values, i -> i < Blocks.SIZE / 2 ? mask : random.nextInt() & mask);
      byte[] packed = new byte[Packing.bufferLength(values.length)];
      Packing.pack(values, values.length, 0, bits, packed);
      try (Directory directory = new ByteBuffersDirectory()) {
        try (IndexOutput out = directory.createOutput("run", IOContext.DEFAULT)) {
          out.writeBytes(packed, packed.length);
        }
        try (IndexInput in = directory.openInput("run", IOContext.DEFAULT)) {
          FileView file = new FileView(in);
          for (int i = 0, sum = 0; i < values.length; sum += values[i++]) {
            assertEquals(values[i], PackedRun.get(file, 0, bits, i));
            int[] rest = new int[values.length - i];
            PackedRun.get(file, 0, bits, 0, i, rest.length, rest, 0);
            assertArrayEquals(Arrays.copyOfRange(values, i, values.length), rest);
            assertEquals(sum, PackedRun.sum(file, 0, bits, 0, i));
          }
        }
      }
    }
  }

  public void testSparseAndDenseVisits() throws IOException {
    Random random = new Random(random().nextLong());
    IndexWriterConfig config = new IndexWriterConfig().setRAMBufferSizeMB(64);
    config.setCodec(XmlPathCodecs.forFields(TestUtil.getDefaultCodec(), Set.of("xml")));
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (int i = 0; i < 4000; i++) {
        StringBuilder xml = new StringBuilder("<r>");
        for (int left = random.nextInt(random.nextInt(9) == 0 ? 40 : 4); left > 0; left--) {
          xml.append(List.of("<a><b/></a>", "<a/>", "<b>x<a/></b>").get(random.nextInt(3)));
        }
        xml.append(i % 3 == 0 ? "<c/>" : "");
        // Stretches of documents that are stored as gaps, and as bits.
        xml.append(random.nextInt(i / 500 % 2 == 0 ? 4 : 40) == 0 ? "<d/>" : "");
        writer.addDocument(List.of(new XmlField("xml", XmlTree.parse(xml + "</r>"))));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        TermsEnum terms = getOnlyLeafReader(reader).terms("xml").iterator();
        for (String name : List.of("r", "a", "b", "c", "d")) {
          assertTrue(terms.seekExact(XmlTerms.segment(List.of(new Name(false, "", name)))));
          TreeMap<Integer, String> stepped = new TreeMap<>();
          PostingsEnum postings = terms.postings(null, PostingsEnum.POSITIONS);
          while (postings.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
            stepped.put(postings.docID(), pairs(postings));
          }
          stepped.put(PostingsEnum.NO_MORE_DOCS, "");
          for (int jump : new int[] {30, 100, 100, 200, 200, 600}) {
            postings = terms.postings(postings, PostingsEnum.POSITIONS);
            for (int doc = -1; doc != PostingsEnum.NO_MORE_DOCS; ) {
              int target = doc + 1 + (random.nextInt(8) == 0 ? 0 : random.nextInt(jump));
              doc = target == doc + 1 ? postings.nextDoc() : postings.advance(target);
              assertEquals((int) stepped.ceilingKey(target), doc);
              assertEquals(
                  stepped.get(doc), doc == PostingsEnum.NO_MORE_DOCS ? "" : pairs(postings));
            }
          }
        }
      }
    }
  }

  private static String pairs(PostingsEnum postings) throws IOException {
    int count = postings.freq();
    int[] values = new int[3 * count];
    PairColumns columns = (PairColumns) postings;
    columns.readNodes(0, count, values, 0);
    columns.readSizes(0, count, values, count);
    columns.readUppers(0, count, values, 2 * count);
    return Arrays.toString(values);
  }
}
