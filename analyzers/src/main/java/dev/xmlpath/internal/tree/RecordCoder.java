package dev.xmlpath.internal.tree;

import static dev.xmlpath.internal.tree.TreeFormat.NODE_PARENT;
import static dev.xmlpath.internal.tree.TreeFormat.NODE_SIZE;
import static dev.xmlpath.internal.tree.TreeFormat.NODE_TEXT;
import static dev.xmlpath.internal.tree.TreeFormat.NODE_TYPE;
import static dev.xmlpath.internal.tree.TreeFormat.NODE_VALUE;

import java.util.Arrays;
import java.util.zip.CRC32C;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;

/**
 * Turns a record from one of the forms of {@link RecordFormat} into another. For one thread; what
 * it returns is valid until the next call.
 */
public final class RecordCoder {
  /** The highest position that the Shared form holds, in its first two bytes. */
  public static final int MAX_POSITION = 0xFFFF;

  private final IntRows nodes = new IntRows(TreeFormat.NODE_COLUMNS);
  private final PoolWriter text = new PoolWriter();
  private final PoolWriter values = new PoolWriter();
  private final TypesWriter types = new TypesWriter();
  private final ByteSink vocabulary = new ByteSink();
  private final ByteSink out = new ByteSink();
  private final CRC32C checksum = new CRC32C();
  private final TreeReader shared = new TreeReader();
  private final BytesRef result = new BytesRef();
  private byte[] stored = BytesRef.EMPTY_BYTES;

  /**
   * Returns the Shared form of a record, which may be that of another leaf. The caller has made
   * sure that its bytes are intact.
   *
   * @param position that of the document's structure tokens
   */
  public BytesRef share(TreeReader record, int position, SharedTablesBuilder tables) {
    load(record);
    text.code(tables.text, text.length() - 1, nodes, NODE_TEXT);
    values.code(tables.values, values.length() - 1, nodes, NODE_VALUE);
    vocabulary.clear();
    if (!tables.renumber(nodes, record.vocabulary())) {
      numberAlone(record.vocabulary());
    }
    writeNodes(record.flags() << Short.SIZE | position, RecordFormat.SHARED_SHAPE_AT);
    writeWordMap(record);
    writeTail();
    return withChecksum();
  }

  /**
   * Returns the chunks that stand for a Shared record: the coded Record, word map and checksum.
   *
   * @throws CorruptIndexException rather than give damaged bytes a sound checksum
   */
  public BytesRef restore(TreeInput input) throws CorruptIndexException {
    input.verify();
    shared.reset(input);
    writeAlone(shared, true);
    writeWordMap(shared);
    return withChecksum();
  }

  /** Returns a record as a Record, which is either coded or plain. */
  public byte[] alone(TreeReader record, boolean coded) {
    writeAlone(record, coded);
    return Arrays.copyOf(out.array(), out.length());
  }

  private void writeAlone(TreeReader record, boolean coded) {
    load(record);
    if (coded) {
      text.codeAlone(nodes, NODE_TEXT);
      values.codeAlone(nodes, NODE_VALUE);
    }
    vocabulary.clear();
    if (record.isShared()) {
      numberAlone(record.vocabulary());
    } else {
      byte[] own = record.vocabulary().bytes();
      vocabulary.writeBytes(own, 0, own.length);
    }
    writeNodes(TreeFormat.head(record.flags()), RecordFormat.SHAPE_AT);
    writeTail();
  }

  /** Numbers the types as they first occur, and writes them to the record's own vocabulary. */
  private void numberAlone(Vocabulary from) {
    types.clear();
    for (int node = 0; node < nodes.count(); node++) {
      nodes.set(node, NODE_TYPE, types.typeOf(from, nodes.get(node, NODE_TYPE)));
    }
    types.writeVocabulary(vocabulary);
  }

  private void load(TreeReader record) {
    nodes.clear();
    for (int node = 0; node < record.nodeCount(); node++) {
      nodes.add();
      nodes.set(node, NODE_TYPE, record.type(node));
      nodes.set(node, NODE_SIZE, record.size(node));
      nodes.set(node, NODE_PARENT, record.parent(node));
      nodes.set(node, NODE_TEXT, record.textOffset(node));
      nodes.set(node, NODE_VALUE, record.valueOffset(node));
    }
    decode(record.textPool(), NODE_TEXT, text);
    decode(record.valuePool(), NODE_VALUE, values);
  }

  /** Turns a column's offsets in a pool into those in its UTF-8. */
  private void decode(PoolReader pool, int column, PoolWriter utf8) {
    stored = ArrayUtil.growNoCopy(stored, pool.length());
    pool.readStored(0, pool.length(), stored);
    long[] symbols = pool.symbols();
    utf8.clear();
    if (symbols == null) {
      utf8.appendStored(stored, 0, pool.length(), null);
      return;
    }
    for (int node = 0, from = 0; node < nodes.count(); node++) {
      int to = node + 1 < nodes.count() ? nodes.get(node + 1, column) : pool.length();
      nodes.set(node, column, utf8.length());
      if (from < to) {
        utf8.appendStored(stored, from, to, symbols);
        from = to;
      }
    }
    if (utf8.length() > RecordFormat.MAX_POOL) {
      throw TreeFormat.corrupt("too much text for a record");
    }
  }

  private void writeNodes(int head, int headLength) {
    out.clear();
    out.skip(headLength);
    out.setInt(0, head);
    RecordFormat.writeNodes(nodes, text, values, vocabulary, out);
  }

  private void writeWordMap(TreeReader record) {
    int end = record.isShared() ? record.tailStart() : record.input().length() - Integer.BYTES;
    int length = end - record.wordMapStart();
    record.input().readBytes(record.wordMapStart(), out.reserve(length), out.length(), length);
    out.skip(length);
  }

  private void writeTail() {
    out.writeBytes(values.stored());
    out.writeBytes(text.stored());
    out.writeBytes(vocabulary);
  }

  private BytesRef withChecksum() {
    checksum.reset();
    checksum.update(out.array(), 0, out.length());
    out.skip(Integer.BYTES);
    out.setInt(out.length() - Integer.BYTES, (int) checksum.getValue());
    result.bytes = out.array();
    result.length = out.length();
    return result;
  }
}
