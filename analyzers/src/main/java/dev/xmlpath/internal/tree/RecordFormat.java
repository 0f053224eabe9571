package dev.xmlpath.internal.tree;

/**
 * The layout of a small tree, a <i>record</i>. It has one block of rows and no Places or Steps, and
 * all that {@link TreeFormat} says in its header, block entries and pool headers fits one long.
 *
 * <pre>
 * Record     = magic (2 bytes), version, flags, Shape, Rows, Values, Text, Vocabulary
 * Shared     = position (2 bytes), the Record's coded pools, flags, Shape, Rows, word map,
 *              Values, Text, Vocabulary?, CRC-32C
 * Shape      = a long of, from the lowest bit: nodes - 1 (10), the widths of type and parent
 *              (4 each), the lengths of Text and Values (14 each), whether each is coded (1 each),
 *              the length of the Vocabulary (16)
 * Rows       = for each node, bit-packed: type, size, distance to the parent, text, value;
 *              size, text and value are as wide as nodes - 1 and the two lengths
 * Vocabulary = Type*, without the document's, which is type 0
 * Type       = a byte: kind (3 bits), ID, has prefix, has URI, has local name, repeats a name;
 *              a Part for each that it has; VInt first type of that name, if it repeats one
 * Part       = VInt (length &lt;&lt; 1), UTF-8; or VInt (earlier type with the same &lt;&lt; 1 | 1)
 * </pre>
 *
 * <p>A Record stands alone: its types are numbered as they first occur, and its coded pools use the
 * {@link CommonSymbols}. A postings format may store a Record, its word map and their checksum as
 * Shared, which leaves the symbols to the leaf's {@link SharedTables}, and the types too unless it
 * has a Vocabulary. {@link RecordCoder} turns each into the other.
 */
final class RecordFormat {
  static final int SHAPE_AT = 4;
  static final int ROWS_AT = 12;

  static final int NODE_BITS = 10;
  static final int MAX_NODES = 1 << NODE_BITS;
  static final int MAX_TYPES = 1024;

  /** Siblings are counted, so there may be this many beyond {@link TreeFormat#NARROW}. */
  static final int MAX_WIDE_NODES = 192;

  static final int TYPE_WIDTH_SHIFT = 10;
  static final int PARENT_WIDTH_SHIFT = 14;
  static final int TEXT_SHIFT = 18;
  static final int VALUES_SHIFT = 32;
  static final int MAX_POOL = (1 << 14) - 1;
  static final int CODED_SHIFT = 46;
  static final int VOCABULARY_SHIFT = 48;
  static final int MAX_VOCABULARY = (1 << 16) - 1;

  // The bits that tell which pools are coded.
  static final int TEXT_CODED = 1;
  static final int VALUES_CODED = 2;

  // The flags of a Type. The next two bits are for the URI and the local name.
  static final int HAS_PREFIX = 16;
  static final int REPEATS_NAME = 128;

  private RecordFormat() {}

  static int nodes(long shape) {
    return ((int) shape & MAX_NODES - 1) + 1;
  }

  static int textLength(long shape) {
    return (int) (shape >>> TEXT_SHIFT) & MAX_POOL;
  }

  static int valuesLength(long shape) {
    return (int) (shape >>> VALUES_SHIFT) & MAX_POOL;
  }

  static int coded(long shape) {
    return (int) (shape >>> CODED_SHIFT) & (TEXT_CODED | VALUES_CODED);
  }

  /** The bytes of the vocabulary that lie in the record. */
  static int vocabularyLength(long shape) {
    return (int) (shape >>> VOCABULARY_SHIFT);
  }

  /** The bytes of Values, Text and Vocabulary. */
  static int tailLength(long shape) {
    return valuesLength(shape) + textLength(shape) + vocabularyLength(shape);
  }

  static int bits(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(value);
  }

  /**
   * Writes a Shape and its Rows.
   *
   * @param nodes holds parents, and offsets in the pools as they will be written
   */
  static void writeRows(
      IntRows nodes, PoolWriter text, PoolWriter values, ByteSink vocabulary, ByteSink out) {
    int coded = (text.isCoded() ? TEXT_CODED : 0) | (values.isCoded() ? VALUES_CODED : 0);
    long rest =
        (long) text.stored().length() << TEXT_SHIFT
            | (long) values.stored().length() << VALUES_SHIFT
            | (long) coded << CODED_SHIFT
            | (long) vocabulary.length() << VOCABULARY_SHIFT;
    int types = 0;
    int distances = 0;
    for (int node = 1; node < nodes.count(); node++) {
      types |= nodes.get(node, TreeFormat.NODE_TYPE);
      distances |= node - nodes.get(node, TreeFormat.NODE_PARENT);
    }
    int typeBits = bits(types);
    int sizeBits = bits(nodes.count() - 1);
    int parentBits = bits(distances);
    int textBits = bits(textLength(rest));
    int valueBits = bits(valuesLength(rest));
    out.writeLong(
        rest
            | (nodes.count() - 1)
            | (long) typeBits << TYPE_WIDTH_SHIFT
            | (long) parentBits << PARENT_WIDTH_SHIFT);
    for (int node = 0; node < nodes.count(); node++) {
      int distance = node == 0 ? 0 : node - nodes.get(node, TreeFormat.NODE_PARENT);
      int place = distance << sizeBits | nodes.get(node, TreeFormat.NODE_SIZE);
      out.writeBits(
          place << typeBits | nodes.get(node, TreeFormat.NODE_TYPE),
          typeBits + sizeBits + parentBits);
      out.writeBits(
          nodes.get(node, TreeFormat.NODE_VALUE) << textBits
              | nodes.get(node, TreeFormat.NODE_TEXT),
          textBits + valueBits);
    }
    out.endBits();
  }
}
