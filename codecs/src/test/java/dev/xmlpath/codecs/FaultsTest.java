package dev.xmlpath.codecs;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.internal.storage.TreeSlices;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.LogMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOConsumer;

/** Failing disks, crashes, damaged files and files from a later release. */
public class FaultsTest extends LuceneTestCase {

  private static final XmlTree SPOOLED = XmlTree.parse(AbridgedFieldTest.PAST_THE_BUFFER);

  private static IndexWriterConfig config() {
    LogMergePolicy merges = new LogDocMergePolicy();
    merges.setMergeFactor(3);
    merges.setNoCFSRatio(0);
    return new IndexWriterConfig()
        .setCodec(XmlPathCodecs.forFields(TestUtil.getDefaultCodec(), Set.of("xml")))
        .setUseCompoundFile(false)
        .setMaxBufferedDocs(2)
        .setMergePolicy(merges)
        .setMergeScheduler(new SerialMergeScheduler());
  }

  /** Adds a document, sometimes of several chunks or spooled, and returns its encoded tree. */
  private static BytesRef add(IndexWriter writer) throws IOException {
    XmlTree tree =
        random().nextInt(8) == 0
            ? SPOOLED
            : XmlTree.parse(RandomXml.document(random(), random().nextInt(4) == 0 ? 500 : 40));
    writer.addDocument(List.of(new XmlField("xml", tree)));
    return new BytesRef(tree.encoded().bytes());
  }

  private static void assertHolds(Directory directory, List<BytesRef> trees) throws IOException {
    TestUtil.checkIndex(directory);
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      assertEquals(trees.size(), reader.numDocs());
      for (LeafReaderContext leaf : reader.leaves()) {
        TreeSlices slices = (TreeSlices) leaf.reader().postings(new Term("xml", XmlTerms.chunk(0)));
        for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
          BytesRef expected = trees.get(leaf.docBase + doc);
          TreeReader actual = new TreeReader();
          actual.reset(slices.tree(doc));
          assertEquals(expected, new BytesRef(TreeBytes.copyOf(actual).bytes()));
        }
      }
    }
  }

  private static List<BytesRef> commitSome(Directory directory) throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, config())) {
      return List.of(add(writer), add(writer), add(writer));
    }
  }

  /** Each fault must surface, leave the last commit whole, and leak no open file. */
  private void survives(IOConsumer<MockDirectoryWrapper> fault) throws IOException {
    try (MockDirectoryWrapper directory = newMockDirectory()) {
      directory.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
      List<BytesRef> committed = commitSome(directory);
      for (int round = 0; round < 8; round++) {
        IndexWriter writer = new IndexWriter(directory, config());
        fault.accept(directory);
        expectThrowsAnyOf(
            List.of(IOException.class, IllegalStateException.class),
            () -> {
              for (int i = 0; i < 10_000; i++) {
                add(writer);
              }
            });
        directory.setRandomIOExceptionRate(0);
        directory.setRandomIOExceptionRateOnOpen(0);
        directory.setMaxSizeInBytes(0);
        writer.rollback();
        assertHolds(directory, committed);
      }
    }
  }

  public void testRandomErrorsOnWrite() throws IOException {
    survives(directory -> directory.setRandomIOExceptionRate(0.05));
  }

  public void testRandomErrorsOnOpen() throws IOException {
    survives(directory -> directory.setRandomIOExceptionRateOnOpen(0.02));
  }

  public void testDiskFull() throws IOException {
    survives(
        directory ->
            directory.setMaxSizeInBytes(directory.sizeInBytes() + 1 + random().nextInt(100_000)));
  }

  public void testATreeThatIsDamagedWhileItWaitsFailsTheFlush() throws IOException {
    try (Directory directory =
            new FilterDirectory(new ByteBuffersDirectory()) {
              @Override
              public IndexInput openInput(String name, IOContext context) throws IOException {
                if (name.contains("_trees")) {
                  byte[] bytes = new byte[(int) fileLength(name)];
                  try (IndexInput intact = in.openInput(name, context)) {
                    intact.readBytes(bytes, 0, bytes.length);
                  }
                  bytes[100 + random().nextInt(bytes.length - 100)] ^= 1;
                  replace(in, name, bytes);
                }
                return in.openInput(name, context);
              }
            };
        IndexWriter writer = new IndexWriter(directory, config())) {
      writer.addDocument(List.of(new XmlField("xml", SPOOLED)));
      expectThrows(CorruptIndexException.class, writer::commit);
    }
  }

  public void testCrash() throws IOException {
    try (MockDirectoryWrapper directory = newMockDirectory(random(), NoLockFactory.INSTANCE)) {
      directory.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
      directory.setAssertNoUnrefencedFilesOnClose(false);
      List<BytesRef> committed = new ArrayList<>(commitSome(directory));
      IndexWriter lost = new IndexWriter(directory, config());
      for (int i = 0; i < 9; i++) {
        add(lost);
      }
      directory.crash();
      directory.clearCrash();
      assertHolds(directory, committed);
      committed.addAll(commitSome(directory));
      assertHolds(directory, committed);
    }
  }

  /**
   * Hands each of the format's files, as bytes, to a change and expects the index to be refused.
   */
  private void damageEachFile(Class<? extends IOException> expected, UnaryOperator<byte[]> change)
      throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      commitSome(directory);
      List<String> files =
          Stream.of(directory.listAll()).filter(name -> name.matches("_0.*\\.xp.")).toList();
      assertEquals(LeafFile.values().length, files.size());
      for (String file : files) {
        byte[] intact = new byte[(int) directory.fileLength(file)];
        try (IndexInput in = directory.openInput(file, IOContext.READONCE)) {
          in.readBytes(intact, 0, intact.length);
        }
        replace(directory, file, change.apply(intact.clone()));
        expectThrows(expected, file, () -> verify(directory));
        replace(directory, file, intact);
        verify(directory);
      }
    }
  }

  private static void replace(Directory directory, String file, byte[] bytes) throws IOException {
    directory.deleteFile(file);
    try (IndexOutput out = directory.createOutput(file, IOContext.DEFAULT)) {
      out.writeBytes(bytes, bytes.length);
    }
  }

  private static void verify(Directory directory) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      for (LeafReaderContext leaf : reader.leaves()) {
        leaf.reader().checkIntegrity();
      }
    }
  }

  /** The header's version follows its magic number and the codec's name. */
  private static int versionOffset(byte[] file) {
    return Integer.BYTES + 1 + file[Integer.BYTES];
  }

  public void testFlippedBit() throws IOException {
    damageEachFile(
        CorruptIndexException.class,
        file -> {
          int from = versionOffset(file) + Integer.BYTES;
          file[from + random().nextInt(file.length - from)] ^= (byte) (1 << random().nextInt(8));
          return file;
        });
  }

  public void testTruncatedFile() throws IOException {
    damageEachFile(
        CorruptIndexException.class,
        file -> Arrays.copyOf(file, file.length - 1 - random().nextInt(16)));
  }

  public void testNewerVersion() throws IOException {
    damageEachFile(
        IndexFormatTooNewException.class,
        file -> {
          ByteBuffer.wrap(file).putInt(versionOffset(file), LeafFile.VERSION_CURRENT + 1);
          CRC32 checksum = new CRC32();
          checksum.update(file, 0, file.length - Long.BYTES);
          ByteBuffer.wrap(file).putLong(file.length - Long.BYTES, checksum.getValue());
          return file;
        });
  }
}
