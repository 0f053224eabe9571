package dev.xmlpath.internal.tree;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32C;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

class RecordCoderTest {
  private static final byte[] WORD_MAP = {1, 2, 3};

  private static final class SharedInput extends TreeInput {
    private final byte[] bytes;
    private final SharedTables tables;

    SharedInput(byte[] bytes, SharedTables tables) {
      this.bytes = bytes;
      this.tables = tables;
    }

    @Override
    public int length() {
      return bytes.length;
    }

    @Override
    public long readLong(int position) {
      return new ArrayTreeInput(bytes).readLong(position);
    }

    @Override
    public void readBytes(int position, byte[] target, int offset, int length) {
      System.arraycopy(bytes, position, target, offset, length);
    }

    @Override
    public SharedTables tables() {
      return tables;
    }
  }

  private static TreeInput chunks(TreeBytes tree) {
    ByteBuffer all = ByteBuffer.allocate(tree.bytes().length + WORD_MAP.length + Integer.BYTES);
    all.order(ByteOrder.LITTLE_ENDIAN).put(tree.bytes()).put(WORD_MAP);
    CRC32C checksum = new CRC32C();
    checksum.update(all.array(), 0, all.position());
    return ArrayTreeInput.stored(all.putInt((int) checksum.getValue()).array());
  }

  private static TreeReader open(TreeInput input) {
    TreeReader tree = new TreeReader();
    tree.reset(input);
    return tree;
  }

  /** What a flush or a merge does. */
  private static List<SharedInput> share(List<? extends TreeInput> records) throws IOException {
    SharedTablesBuilder builder = new SharedTablesBuilder();
    records.forEach(record -> builder.sample(open(record)));
    builder.train();
    RecordCoder coder = new RecordCoder();
    List<byte[]> shared = new ArrayList<>();
    for (TreeInput record : records) {
      shared.add(BytesRef.deepCopyOf(coder.share(open(record), 7, builder)).bytes);
    }
    ByteBuffersDataOutput file = new ByteBuffersDataOutput();
    builder.build().write(file);
    SharedTables tables = SharedTables.read(file.toDataInput());
    return shared.stream().map(bytes -> new SharedInput(bytes, tables)).toList();
  }

  private static void assertRestores(TreeBytes tree, TreeInput shared) throws IOException {
    TreeInput expected = chunks(new TreeBytes(new RecordCoder().alone(tree.newReader(), true)));
    byte[] bytes = new byte[expected.length()];
    expected.readBytes(0, bytes, 0, bytes.length);
    assertEquals(new BytesRef(bytes), new RecordCoder().restore(shared));
    assertArrayEquals(tree.bytes(), TreeBytes.copyOf(open(shared)).bytes());
    assertArrayEquals(tree.bytes(), TreeBytes.copyOf(open(expected)).bytes());
  }

  @Test
  void sharedRecordsReadAlikeAndComeBackUnchanged() throws IOException {
    Random random = Seeds.newRandom();
    List<RandomTree> models = new ArrayList<>();
    while (models.size() < 150) {
      RandomTree model = new RandomTree(random, new TreeBuilder(), 1 << random.nextInt(1, 10));
      if (model.bytes.newReader().isRecord()) {
        models.add(model);
      }
    }
    List<SharedInput> flushed = share(models.stream().map(model -> chunks(model.bytes)).toList());
    for (List<SharedInput> leaf : List.of(flushed, share(flushed.subList(0, 50)))) {
      for (int doc = 0; doc < leaf.size(); doc++) {
        TreeReader tree = open(leaf.get(doc));
        for (int node = 0; node < tree.nodeCount(); node++) {
          TreeReaderTest.checkNode(models.get(doc), tree, node);
        }
        assertSame(open(leaf.get(0)).vocabulary(), tree.vocabulary());
        assertRestores(models.get(doc).bytes, leaf.get(doc));
      }
    }
  }

  @Test
  void aLeafHoldsNamesAndSymbolsOnce() throws IOException {
    List<TreeInput> records = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      String xml =
          "<speech who='#x" + i + "'><speaker>Έρμής</speaker><line>Χαῖρε, ὦ φίλε</line></speech>";
      records.add(chunks(XmlTree.parse(xml).encoded()));
    }
    int length = share(records).get(999).length();
    assertTrue(length < records.get(999).length() / 2, "bytes: " + length);
  }

  @Test
  void recordsKeepTheirOwnNamesOnceTheLeafIsFull() throws IOException {
    List<TreeBytes> trees = new ArrayList<>();
    for (int i = 0; i < RecordFormat.MAX_TYPES + 5; i++) {
      trees.add(XmlTree.parse("<?xml version='1.1'?><r>x<e" + i + "/></r>").encoded());
    }
    trees.add(trees.get(0));
    List<SharedInput> leaf = share(share(trees.stream().map(RecordCoderTest::chunks).toList()));
    for (int doc = 0; doc < leaf.size(); doc++) {
      assertRestores(trees.get(doc), leaf.get(doc));
      assertTrue(open(leaf.get(doc)).isXml11());
    }
    assertNotSame(open(leaf.get(0)).vocabulary(), open(leaf.get(leaf.size() - 2)).vocabulary());
    assertSame(open(leaf.get(0)).vocabulary(), open(leaf.get(leaf.size() - 1)).vocabulary());
  }

  @Test
  void noDamageIsRestored() throws IOException {
    TreeBytes tree = XmlTree.parse("<r k='v'>some text</r>").encoded();
    SharedInput shared = share(List.of(chunks(tree))).get(0);
    for (int bit = 0; bit < shared.length() * Byte.SIZE; bit++) {
      byte[] damaged = shared.bytes.clone();
      damaged[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
      assertThrows(
          CorruptIndexException.class,
          () -> new RecordCoder().restore(new SharedInput(damaged, shared.tables)));
    }
  }
}
