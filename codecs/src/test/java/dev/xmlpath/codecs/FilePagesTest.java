package dev.xmlpath.codecs;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.internal.storage.TreeSlices;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.BufferedIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BitUtil;

/** Files that are not mapped. */
public class FilePagesTest extends LuceneTestCase {

  private static final class CountingInput extends BufferedIndexInput {
    private final byte[] bytes;
    private final int[] reads;

    CountingInput(byte[] bytes, int[] reads) {
      super("counting");
      this.bytes = bytes;
      this.reads = reads;
    }

    @Override
    protected void readInternal(ByteBuffer target) {
      reads[0]++;
      target.put(bytes, (int) getFilePointer(), target.remaining());
    }

    @Override
    protected void seekInternal(long position) {}

    @Override
    public long length() {
      return bytes.length;
    }

    @Override
    public void close() {}
  }

  public void testReadsAnywhere() throws IOException {
    byte[] bytes = new byte[Long.BYTES + random().nextInt(40 * FilePages.SIZE)];
    random().nextBytes(bytes);
    FileView view = new FileView(new CountingInput(bytes, new int[1]));
    for (int i = 0; i < 5000; i++) {
      int near = random().nextInt(41) * FilePages.SIZE - random().nextInt(12);
      int at = Math.max(0, Math.min(bytes.length - Long.BYTES, near));
      assertEquals((long) BitUtil.VH_LE_LONG.get(bytes, at), view.readLong(at));
      byte[] read = new byte[random().nextInt(Math.min(2 * FilePages.SIZE, bytes.length - at) + 1)];
      view.readBytes(at, read, 0, read.length);
      assertArrayEquals(Arrays.copyOfRange(bytes, at, at + read.length), read);
    }
  }

  public void testSectionsThatAreReadByTurnsAreFetchedOnce() throws IOException {
    int pages = 16;
    int[] reads = new int[1];
    FileView view = new FileView(new CountingInput(new byte[2 * pages * FilePages.SIZE], reads));
    for (int at = 0; at < pages * FilePages.SIZE; at += Long.BYTES) {
      view.readLong(at);
      view.readLong(at + pages * FilePages.SIZE);
    }
    assertEquals(2L * pages, reads[0]);
  }

  public void testTreesOnNio() throws IOException {
    XmlTree large = XmlTree.parse(RandomXml.document(random(), 5000));
    List<XmlTree> trees = List.of(XmlTree.parse("<a>b</a>"), large, XmlTree.parse("<c d='e'/>"));
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(XmlPathCodecs.forFields(TestUtil.getDefaultCodec(), Set.of("xml")));
    try (Directory directory = new NIOFSDirectory(createTempDir());
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (XmlTree tree : trees) {
        writer.addDocument(List.of(new XmlField("xml", tree)));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        TreeSlices slices =
            (TreeSlices) getOnlyLeafReader(reader).postings(new Term("xml", XmlTerms.chunk(0)));
        TreeReader stored = new TreeReader();
        for (int doc = 0; doc < trees.size(); doc++) {
          stored.reset(slices.tree(doc));
          stored.verify();
          assertEquals(trees.get(doc).encoded().newReader().value(0), stored.value(0));
        }
      }
    }
  }
}
