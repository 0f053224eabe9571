package dev.xmlpath.codecs;

import static dev.xmlpath.codecs.PageCache.PAGE_SIZE;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.internal.storage.TreeSlices;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.xml.XmlTree;
import java.io.EOFException;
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
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BitUtil;

/** Files that are not mapped. */
public class PagedInputTest extends LuceneTestCase {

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
    byte[] bytes = new byte[Long.BYTES + random().nextInt(40 * PAGE_SIZE)];
    random().nextBytes(bytes);
    FileView view = new FileView(PagedInput.of(new CountingInput(bytes, new int[1])));
    for (int i = 0; i < 5000; i++) {
      int near = random().nextInt(41) * PAGE_SIZE - random().nextInt(12);
      int at = Math.max(0, Math.min(bytes.length - Long.BYTES, near));
      assertEquals((long) BitUtil.VH_LE_LONG.get(bytes, at), view.readLong(at));
      byte[] read = new byte[random().nextInt(Math.min(2 * PAGE_SIZE, bytes.length - at) + 1)];
      view.readBytes(at, read, 0, read.length);
      assertArrayEquals(Arrays.copyOfRange(bytes, at, at + read.length), read);
    }
  }

  public void testSectionsThatAreReadByTurnsAreFetchedOnce() throws IOException {
    int pages = 16;
    int[] reads = new int[1];
    FileView view =
        new FileView(PagedInput.of(new CountingInput(new byte[2 * pages * PAGE_SIZE], reads)));
    for (int at = 0; at < pages * PAGE_SIZE; at += Long.BYTES) {
      view.readLong(at);
      view.readLong(at + pages * PAGE_SIZE);
    }
    assertEquals(2L * pages, reads[0]);
  }

  public void testSlicesAndClones() throws IOException {
    byte[] bytes = new byte[5 * PAGE_SIZE];
    random().nextBytes(bytes);
    try (IndexInput whole = PagedInput.of(new CountingInput(bytes, new int[1]))) {
      int start = random().nextInt(2 * PAGE_SIZE);
      IndexInput slice = whole.slice("outer", start, 3L * PAGE_SIZE).slice("inner", 5, 8000);
      slice.seek(16);
      IndexInput clone = slice.clone();
      for (int at = 16; at < 8000; at += Long.BYTES) {
        assertEquals((long) BitUtil.VH_LE_LONG.get(bytes, start + 5 + at), clone.readLong());
      }
      expectThrows(EOFException.class, clone::readByte);
      assertEquals(bytes[start + 5 + 16], slice.readByte());
    }
  }

  public void testPagesThatAreReadTwiceAreKeptUntilTheFileIsClosed() throws IOException {
    int[] reads = new int[1];
    byte[] bytes = new byte[100 * PAGE_SIZE];
    IndexInput file = PagedInput.of(new CountingInput(bytes, reads));
    for (int expected : new int[] {100, 200, 200, 200}) {
      file.clone().readBytes(bytes, 0, bytes.length);
      assertEquals(expected, reads[0]);
    }
    file.close();
    file.clone().readBytes(bytes, 0, bytes.length);
    assertEquals(300, reads[0]);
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
