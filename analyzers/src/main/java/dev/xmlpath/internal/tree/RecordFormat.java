package dev.xmlpath.internal.tree;

import static dev.xmlpath.internal.tree.TreeFormat.NODE_PARENT;
import static dev.xmlpath.internal.tree.TreeFormat.NODE_SIZE;
import static dev.xmlpath.internal.tree.TreeFormat.NODE_TEXT;
import static dev.xmlpath.internal.tree.TreeFormat.NODE_TYPE;
import static dev.xmlpath.internal.tree.TreeFormat.NODE_VALUE;

/**
 * The layout of a small tree, a <i>record</i>. It has one block of rows and no Places or Steps, and
 * all that {@link TreeFormat} says in its header, block entries and pool headers fits one long.
 *
 * <pre>
 * Record     = magic (2 bytes), version, flags, Nodes, Values, Text, Vocabulary
 * Shared     = position (2 bytes), flags, Nodes, word map, Values, Text, Vocabulary?, CRC-32C
 * Nodes      = Shape, the length of any Vocabulary (2 bytes), then bit-packed: Row*, Offset*
 * Shape      = a long of, from the lowest bit: Rows - 1 (10), Offsets - 1 (10), the widths of type,
 *              size and parent (4 each), the lengths of Text and Values (14 each), whether each is
 *              coded (1 each), whether there is a Vocabulary (1)
 * Row        = type, size, distance to the parent, offset in Text (as wide as its length)
 * Offset     = a node's offset in Values (as wide as its length); the nodes left out are at its end
 * Vocabulary = Type*, without the document's, which is type 0
 * Type       = a byte: kind (3 bits), ID, has prefix, has URI, has local name, repeats a name;
 *              a Part for each that it has; VInt first type of that name, if it repeats one
 * Part       = VInt (length &lt;&lt; 1), UTF-8; or VInt (earlier type with the same &lt;&lt; 1 | 1)
 * </pre>
 *
 * <p>The root is mostly node 1, and must not widen the rows of all others. So nodes 0 and 1 store
 * as their size the number of nodes after their subtree, and a distance of 0 stands for node 1, or
 * for the node before if that is earlier.
 *
 * <p>A Record stands alone: its types are numbered as they first occur. It is <i>plain</i> when it
 * is built, and <i>coded</i> in chunks, with the {@link CommonSymbols} for each pool that they
 * shrink. A postings format may store a Record, its word map and their checksum as Shared, which
 * leaves the symbols to the leaf's {@link SharedTables}, and the types too unless it has a
 * Vocabulary. {@link RecordCoder} turns each into the others.
 */
final class RecordFormat {
  static final int SHAPE_AT = 4;
  static final int SHARED_SHAPE_AT = 3;

  static final int NODE_BITS = 10;
  static final int MAX_NODES = 1 << NODE_BITS;
  static final int MAX_TYPES = MAX_NODES;
  static final int MAX_POOL = (1 << 14) - 1;
  static final int MAX_VOCABULARY = (1 << 16) - 1;

  /** Siblings are counted, so there may be this many beyond {@link TreeFormat#NARROW}. */
  static final int MAX_WIDE_NODES = 192;

  /** The node that rows treat as the root. */
  static final int ROOT = 1;

  private static final int WIDTHS_SHIFT = 20;
  private static final int WIDTH_BITS = 4;
  private static final int TEXT_SHIFT = 32;
  private static final int VALUES_SHIFT = 46;
  private static final int CODED_SHIFT = 60;
  static final long HAS_VOCABULARY = 1L << 62;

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

  static int offsets(long shape) {
    return nodes(shape >>> NODE_BITS);
  }

  /** The width of the type, size or parent. */
  static int width(long shape, int column) {
    return (int) shape >>> (WIDTHS_SHIFT + column * WIDTH_BITS) & (1 << WIDTH_BITS) - 1;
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

  static int bits(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(value);
  }

  /**
   * Writes Nodes.
   *
   * @param nodes holds parents, and offsets in the pools as they will be written
   */
  static void writeNodes(
      IntRows nodes, PoolWriter text, PoolWriter values, ByteSink vocabulary, ByteSink out) {
    int textLength = text.stored().length();
    int valuesLength = values.stored().length();
    int types = 0;
    int sizes = 0;
    int distances = 0;
    int lastOffset = 0;
    for (int node = 0; node < nodes.count(); node++) {
      types |= nodes.get(node, NODE_TYPE);
      sizes |= size(nodes, node);
      distances |= distance(nodes, node);
      lastOffset = nodes.get(node, NODE_VALUE) < valuesLength ? node : lastOffset;
    }
    int typeBits = bits(types);
    int sizeBits = bits(sizes);
    int parentBits = bits(distances);
    int widths = (parentBits << WIDTH_BITS | sizeBits) << WIDTH_BITS | typeBits;
    int coded = (text.isCoded() ? TEXT_CODED : 0) | (values.isCoded() ? VALUES_CODED : 0);
    out.writeLong(
        (nodes.count() - 1L)
            | (long) lastOffset << NODE_BITS
            | (long) widths << WIDTHS_SHIFT
            | (long) textLength << TEXT_SHIFT
            | (long) valuesLength << VALUES_SHIFT
            | (long) coded << CODED_SHIFT
            | (vocabulary.length() > 0 ? HAS_VOCABULARY : 0));
    out.writeBits(vocabulary.length(), vocabulary.length() > 0 ? Short.SIZE : 0);
    for (int node = 0; node < nodes.count(); node++) {
      int place = distance(nodes, node) << sizeBits | size(nodes, node);
      out.writeBits(
          place << typeBits | nodes.get(node, NODE_TYPE), typeBits + sizeBits + parentBits);
      out.writeBits(nodes.get(node, NODE_TEXT), bits(textLength));
    }
    for (int node = 0; node <= lastOffset; node++) {
      out.writeBits(nodes.get(node, NODE_VALUE), bits(valuesLength));
    }
    out.endBits();
  }

  private static int size(IntRows nodes, int node) {
    int size = nodes.get(node, NODE_SIZE);
    return node <= ROOT ? nodes.count() - 1 - node - size : size;
  }

  private static int distance(IntRows nodes, int node) {
    int parent = nodes.get(node, NODE_PARENT);
    return parent == Math.min(node - 1, ROOT) ? 0 : node - parent;
  }
}
