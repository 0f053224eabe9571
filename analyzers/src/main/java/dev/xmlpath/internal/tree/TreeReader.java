package dev.xmlpath.internal.tree;

import java.util.Objects;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Reads an encoded tree in place, in any order. It remembers the block last read, so it is for one
 * thread; {@link #reset} moves it to another tree without allocating.
 *
 * <p>Damaged bytes may give wrong answers or a {@link RuntimeException}, but a parent always comes
 * before its child and a subtree always ends inside the tree, so no walk can loop.
 */
public final class TreeReader {
  /** The most nodes that {@link #readTypes} reads at once. */
  public static final int RUN = TreeFormat.BLOCK_SIZE;

  static final TreeInput NO_INPUT = new ArrayTreeInput(BytesRef.EMPTY_BYTES);

  private static final int KEPT_SCRATCH_BYTES = 1 << 16;

  /** The bits that one read is sure to get, wherever in a byte they start. */
  private static final int WORD_BITS = Long.SIZE - 7;

  /** Copying a run of rows costs about as much as reading this many in place. */
  private static final int READS_IN_PLACE = 3;

  private final PoolReader text = new PoolReader(this, true);
  private final PoolReader values = new PoolReader(this, false);
  private final BytesRefBuilder names = new BytesRefBuilder();
  private final Utf8Strings strings = new Utf8Strings();
  private BytesRefBuilder scratch = new BytesRefBuilder();

  private TreeInput input = NO_INPUT;
  private int byteLength;
  private int nodeCount;
  private int wordMapStart;
  private int flags;
  private @Nullable Vocabulary vocabulary;

  // For a record: its Shape, and where its Values start. It is one block.
  private boolean record;
  private long shape;
  private int tailStart;
  private int vocabularyLength;
  private int blockShift;

  // The current block: where its entry and rows are, and where each field starts in a row.
  private int block = -1;
  private int blockFirst;
  private int entry;
  private int rowsStart;
  private int sizeShift;
  private int parentShift;
  private int textShift;
  private int valueShift;
  private int rowBits;
  private int textBase;
  private int valueBase;

  // The run of rows that is being visited: its first node and how many were read in place. Once it
  // is copied: how many rows it has, and the bit of the block at which the copy starts.
  private int runFirst = -1;
  private int reads;
  private int copied;
  private int copyAt;
  private byte[] rows = BytesRef.EMPTY_BYTES;

  // The current row. One read mostly gets all its fields, and several are mostly asked for.
  private int rowNode = Integer.MIN_VALUE;
  private int rowAt;
  private long rowWord;

  /** Makes a reader that is on no tree yet. */
  public TreeReader() {}

  /** Moves to the tree at the start of an input, which may hold more after it. */
  public void reset(TreeInput input) {
    nodeCount = 0;
    block = -1;
    rowNode = Integer.MIN_VALUE;
    runFirst = -1;
    copied = 0;
    vocabulary = null;
    text.reset();
    values.reset();
    this.input = input;
    if (input.length() < RecordFormat.SHAPE_AT + Long.BYTES) {
      throw TreeFormat.corrupt("only " + input.length() + " bytes");
    }
    boolean shared = input.tables() != null;
    flags = shared ? readInt(0) >>> Short.SIZE & 0xFF : checkedFlags();
    if (shared || (flags & TreeFormat.FLAG_RECORD) != 0) {
      openRecord(shared);
    } else {
      openBlocks();
    }
  }

  private int checkedFlags() {
    int head = readInt(0);
    if ((head & 0xFFFF) != TreeFormat.MAGIC) {
      throw TreeFormat.corrupt("wrong header");
    }
    int version = head >>> 16 & 0xFF;
    if (version < 1 || version > TreeFormat.VERSION) {
      throw new IllegalStateException(
          "the XML tree has format "
              + version
              + ", but this release reads formats up to "
              + TreeFormat.VERSION);
    }
    return head >>> 24;
  }

  private void openRecord(boolean shared) {
    int shapeAt = shared ? RecordFormat.SHARED_SHAPE_AT : RecordFormat.SHAPE_AT;
    long shape = input.readLong(shapeAt);
    int count = RecordFormat.nodes(shape);
    this.shape = shape;
    sizeShift = RecordFormat.width(shape, TreeFormat.NODE_TYPE);
    parentShift = sizeShift + RecordFormat.width(shape, TreeFormat.NODE_SIZE);
    textShift = parentShift + RecordFormat.width(shape, TreeFormat.NODE_PARENT);
    valueShift = textShift + RecordFormat.bits(RecordFormat.textLength(shape));
    rowBits = valueShift;
    rowsStart = shapeAt + Long.BYTES;
    vocabularyLength = 0;
    if ((shape & RecordFormat.HAS_VOCABULARY) != 0) {
      vocabularyLength = readInt(rowsStart) & RecordFormat.MAX_VOCABULARY;
      rowsStart += Short.BYTES;
    }
    int valuesLength = RecordFormat.valuesLength(shape);
    int offsetBits = RecordFormat.offsets(shape) * RecordFormat.bits(valuesLength);
    int rowsEnd = rowsStart + ((count * rowBits + offsetBits + 7) >>> 3);
    int tail = valuesLength + RecordFormat.textLength(shape) + vocabularyLength;
    int length = input.length();
    if (rowsEnd + tail > length) {
      throw TreeFormat.corrupt("a record does not fit " + length + " bytes");
    }
    byteLength = shared ? length : rowsEnd + tail;
    wordMapStart = shared ? rowsEnd : byteLength;
    tailStart = shared ? length - Integer.BYTES - tail : rowsEnd;
    record = true;
    textBase = 0;
    blockShift = RecordFormat.NODE_BITS;
    block = 0;
    blockFirst = 0;
    nodeCount = count;
  }

  private void openBlocks() {
    byteLength = readInt(TreeFormat.LENGTH_AT);
    int count = readInt(TreeFormat.NODE_COUNT_AT);
    if (byteLength > input.length()
        || byteLength < TreeFormat.HEADER_BYTES
        || count < 1
        || (long) TreeFormat.blockCount(count) * TreeFormat.BLOCK_BYTES > byteLength) {
      throw TreeFormat.corrupt(
          count + " nodes in " + byteLength + " of " + input.length() + " bytes");
    }
    wordMapStart = byteLength;
    record = false;
    blockShift = TreeFormat.BLOCK_SHIFT;
    nodeCount = count;
  }

  /**
   * Reads all of a stored tree and its word map. Whoever writes a tree again calls this first, or
   * damage would get a sound checksum.
   *
   * @throws CorruptIndexException if their checksum fails
   */
  public void verify() throws CorruptIndexException {
    input.verify();
  }

  /** Tells whether the tree has the layout for small ones. */
  public boolean isRecord() {
    return record;
  }

  boolean isShared() {
    return input.tables() != null;
  }

  long shape() {
    return shape;
  }

  int tailStart() {
    return tailStart;
  }

  int flags() {
    return flags;
  }

  /** Where the word map of a stored tree starts. */
  public int wordMapStart() {
    return wordMapStart;
  }

  TreeInput input() {
    return input;
  }

  /** Returns the start of the section that a field of the header points at. */
  int section(int field) {
    int start = readInt(field);
    if (start < TreeFormat.HEADER_BYTES || start > byteLength - Long.BYTES) {
      throw TreeFormat.corrupt("a section starts at " + start);
    }
    return start;
  }

  private int readInt(int position) {
    return (int) input.readLong(position);
  }

  public int nodeCount() {
    return nodeCount;
  }

  /** Returns the length of the encoded tree, padding included. */
  public int byteLength() {
    return byteLength;
  }

  /** Tells whether the document was declared as XML 1.1. */
  public boolean isXml11() {
    return (flags() & TreeFormat.FLAG_XML11) != 0;
  }

  /** Returns the document type declaration, or "". */
  public String doctype() {
    scratch.clear();
    values.append(valueOffset(0), valueOffset(1), scratch);
    return scratchString();
  }

  /** Makes the node's block current, and returns the bit at which its row starts there. */
  private int row(int node) {
    if (node != rowNode) {
      if (node >= runFirst && node < runFirst + copied) {
        int bit = (node - blockFirst) * rowBits;
        rowWord = (long) BitUtil.VH_LE_LONG.get(rows, (bit - copyAt) >>> 3) >>> (bit & 7);
        rowAt = bit;
      } else {
        readInPlace(node);
      }
      rowNode = node;
    }
    return rowAt;
  }

  private void readInPlace(int node) {
    if ((node & -RUN) != runFirst) {
      if (node >>> blockShift != block) {
        loadBlock(node);
      }
      runFirst = node & -RUN;
      reads = 0;
      copied = 0;
    }
    rowAt = (node - blockFirst) * rowBits;
    rowWord = input.readLong(rowsStart + (rowAt >>> 3)) >>> (rowAt & 7);
    if (++reads == READS_IN_PLACE) {
      copyRun();
    }
  }

  private void copyRun() {
    int count = Math.min(RUN, nodeCount - runFirst);
    copyAt = (runFirst - blockFirst) * rowBits; // A run starts at a whole byte.
    int length = (count * rowBits + 7) >>> 3;
    if (rows.length < length + Long.BYTES) {
      rows = new byte[2 * length + Long.BYTES];
    }
    input.readBytes(rowsStart + (copyAt >>> 3), rows, 0, length);
    copied = count;
  }

  private void loadBlock(int node) {
    Objects.checkIndex(node, nodeCount);
    int number = node >>> TreeFormat.BLOCK_SHIFT;
    int position = TreeFormat.HEADER_BYTES + number * TreeFormat.BLOCK_BYTES;
    long header = input.readLong(position);
    int widths = (int) (header >>> Integer.SIZE);
    block = number;
    blockFirst = number << TreeFormat.BLOCK_SHIFT;
    entry = position;
    rowsStart = (int) header;
    long bases = input.readLong(position + TreeFormat.TEXT_BASE_AT);
    textBase = (int) bases;
    valueBase = (int) (bases >>> Integer.SIZE);
    sizeShift = TreeFormat.width(widths, TreeFormat.NODE_TYPE);
    parentShift = sizeShift + TreeFormat.width(widths, TreeFormat.NODE_SIZE);
    textShift = parentShift + TreeFormat.width(widths, TreeFormat.NODE_PARENT);
    valueShift = textShift + TreeFormat.width(widths, TreeFormat.NODE_TEXT);
    rowBits = valueShift + TreeFormat.width(widths, TreeFormat.NODE_VALUE);
  }

  /** Reads from the row that {@link #row} returned last. */
  private int field(int row, int from, int to) {
    return to <= WORD_BITS
        ? (int) (rowWord >>> from) & (1 << (to - from)) - 1
        : bits(row + from, to - from);
  }

  private int bits(int bit, int width) {
    return (int) (input.readLong(rowsStart + (bit >>> 3)) >>> (bit & 7)) & (1 << width) - 1;
  }

  /** Returns the node's number in the document's table of kinds and names. */
  public int type(int node) {
    int row = row(node);
    return field(row, 0, sizeShift);
  }

  /**
   * Reads the types from a node to the end of its run of {@link #RUN}, and returns their number.
   */
  public int readTypes(int from, int[] types) {
    int count = Math.min(nodeCount, (from | RUN - 1) + 1) - from;
    int bit = row(from);
    if (copied == 0) {
      copyRun();
    }
    byte[] bytes = rows;
    int mask = (1 << sizeShift) - 1;
    for (int i = 0, at = bit - copyAt, step = rowBits; i < count; i++, at += step) {
      types[i] = (int) ((long) BitUtil.VH_LE_LONG.get(bytes, at >>> 3) >>> (at & 7)) & mask;
    }
    return count;
  }

  /** Returns one of {@link Kinds}. */
  public int kind(int node) {
    return typeKind(type(node));
  }

  /** Returns the number of nodes below, declarations and attributes included. */
  public int size(int node) {
    int row = row(node);
    int size = field(row, sizeShift, parentShift);
    if (size >= nodeCount - node) {
      throw TreeFormat.corrupt("a subtree ends outside the tree");
    }
    return node <= RecordFormat.ROOT && record ? nodeCount - 1 - node - size : size;
  }

  /** Returns the last node of the subtree. */
  public int end(int node) {
    return node + size(node);
  }

  /** Returns the parent, or -1 for the document. */
  public int parent(int node) {
    int row = row(node);
    int distance = field(row, parentShift, textShift);
    int parent = distance != 0 ? node - distance : outerParent(node);
    if (parent >= node || parent < -1) {
      throw TreeFormat.corrupt("a parent is out of place");
    }
    return parent;
  }

  private int outerParent(int node) {
    return record
        ? Math.min(node - 1, RecordFormat.ROOT)
        : readInt(entry + TreeFormat.OUTER_PARENT_AT);
  }

  /**
   * Returns the first node after a node's declarations and attributes; past its end if childless.
   */
  public int firstChild(int node) {
    int end = end(node);
    int child = node + 1;
    while (child <= end && kind(child) >= Kinds.ATTRIBUTE) {
      child++;
    }
    return child;
  }

  /**
   * Returns the node's place in the stored text, for nodes up to {@link #nodeCount} inclusive. It
   * grows with the node, and two nodes have the same place if no text node lies from the one up to
   * the other. It does not count characters.
   */
  public int textOffset(int node) {
    if (node == nodeCount) {
      return text.length();
    }
    int row = row(node);
    return textBase + field(row, textShift, valueShift);
  }

  /** As {@link #textOffset}, in the pool of the values of all other leaves. */
  public int valueOffset(int node) {
    if (node == nodeCount) {
      return values.length();
    }
    if (record) {
      int length = RecordFormat.valuesLength(shape);
      int width = RecordFormat.bits(length);
      return node < RecordFormat.offsets(shape)
          ? bits(nodeCount * rowBits + node * width, width)
          : length;
    }
    int row = row(node);
    return valueBase + field(row, valueShift, rowBits);
  }

  /** The text nodes, at their {@link #textOffset}. */
  public PoolReader textPool() {
    return text;
  }

  /** The values of all other leaves, at their {@link #valueOffset}. */
  public PoolReader valuePool() {
    return values;
  }

  /** Appends the node's XPath string value. */
  public void appendValue(int node, BytesRefBuilder utf8) {
    // A node has nothing in the pool that is not its own, so the vocabulary need not be opened.
    int from = textOffset(node);
    int valueFrom = valueOffset(node);
    int beyond = end(node) + 1;
    int to = textOffset(beyond);
    if (from != to) {
      text.append(from, to, utf8);
    } else if (node > 0 && beyond == node + 1) {
      values.append(valueFrom, valueOffset(beyond), utf8);
    }
  }

  /** Appends the text nodes from {@code from} (inclusive) to {@code to} (exclusive). */
  public void appendText(int from, int to, BytesRefBuilder utf8) {
    text.append(textOffset(from), textOffset(to), utf8);
  }

  /** Returns the node's XPath string value. */
  public String value(int node) {
    scratch.clear();
    appendValue(node, scratch);
    return scratchString();
  }

  /** Tells whether the node's string value is not empty, without decoding it. */
  public boolean hasText(int node) {
    return kind(node) <= Kinds.TEXT
        ? textOffset(node) != textOffset(end(node) + 1)
        : valueOffset(node) != valueOffset(node + 1);
  }

  /** Tells, without decoding it, that a string value surely has more than so many bytes. */
  public boolean isSurelyLongerThan(int node, int bytes) {
    // At worst every byte is stored behind an escape.
    int from = textOffset(node);
    return textOffset(end(node) + 1) - from > 2L * bytes;
  }

  /**
   * Returns the kinds and names of the types. The records of a leaf mostly share one, which lists
   * the types of them all.
   */
  public Vocabulary vocabulary() {
    Vocabulary known = vocabulary;
    return known != null ? known : readVocabulary();
  }

  private Vocabulary readVocabulary() {
    if (record) {
      SharedTables tables = input.tables();
      int start = tailStart + RecordFormat.valuesLength(shape) + RecordFormat.textLength(shape);
      vocabulary =
          tables != null && vocabularyLength == 0
              ? tables.vocabulary
              : Vocabularies.ofRecord(readNames(start, start + vocabularyLength));
    } else {
      vocabulary =
          Vocabularies.ofTables(
              readNames(section(TreeFormat.TYPES_AT), section(TreeFormat.PLACES_AT)));
    }
    return vocabulary;
  }

  private BytesRef readNames(int from, int to) {
    if (from > to) {
      throw TreeFormat.corrupt("names from " + from + " to " + to);
    }
    names.grow(to - from);
    names.setLength(to - from);
    input.readBytes(from, names.bytes(), 0, to - from);
    return names.get();
  }

  /** False only if no element declares a namespace. */
  public boolean declaresNamespaces() {
    return vocabulary().declaresNamespaces();
  }

  public int typeCount() {
    return vocabulary().size();
  }

  public int typeKind(int type) {
    return vocabulary().kind(type);
  }

  /** Tells whether the type is that of an attribute of type ID. */
  public boolean typeIsId(int type) {
    return vocabulary().isId(type);
  }

  /** Returns the first type with the same kind, URI and local name, whatever its prefix. */
  public int typeName(int type) {
    return vocabulary().name(type);
  }

  /** Returns the prefix, or "". */
  public String prefix(int type) {
    return vocabulary().prefix(type);
  }

  /** Returns the namespace URI, or "". */
  public String uri(int type) {
    return vocabulary().uri(type);
  }

  /** Returns the local name, or "". */
  public String localName(int type) {
    return vocabulary().localName(type);
  }

  public boolean hasLocalName(int type, byte[] utf8) {
    return vocabulary().hasLocalName(type, utf8);
  }

  public boolean hasUri(int type, byte[] utf8) {
    return vocabulary().hasUri(type, utf8);
  }

  private String scratchString() {
    if (scratch.length() == 0) {
      return "";
    }
    String string = strings.decode(scratch.bytes(), scratch.length());
    if (scratch.length() > KEPT_SCRATCH_BYTES) {
      scratch = new BytesRefBuilder();
    }
    return string;
  }
}
