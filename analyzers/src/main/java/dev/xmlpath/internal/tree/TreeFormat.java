package dev.xmlpath.internal.tree;

/**
 * The layout of an encoded tree that is no {@linkplain RecordFormat record}, and of all trees of
 * version 1. Numbers are little-endian.
 *
 * <pre>
 * Tree      = Header, Block*, Types, Names, Places, Steps, StepBytes, Text, Values, Rows*, 8 zeros
 * Header    = magic (2 bytes), version, flags, then ints: length, node count, and the starts of
 *             Types, Names, Places, Steps, StepBytes, Text and Values
 * Block     = ints: start of its Rows, five 5-bit field widths, text base, value base, outer parent
 * Rows      = for each of the block's 64 nodes, bit-packed: type, size, parent, text, value
 * Types     = Table of (kind and flags, prefix, URI, local name, first type of that name)
 * Names     = (VInt length, UTF-8)*; Types point here, and equal strings are shared
 * Places    = Table of (node, step rank, element ordinal, same-name ordinal)
 * Steps     = Table of (node, end in StepBytes)
 * Text      = Pool of the text nodes
 * Values    = Pool of the values of all other leaves, after the DOCTYPE
 * Table     = int rows, int of 5-bit column widths, bit-packed rows
 * Pool      = int length, int symbol count, a long for each symbol, bytes, Trigrams?;
 *             a count of 0 means plain UTF-8, and -1 the CommonSymbols;
 *             256 is added to it if {@link Trigrams} follow
 * </pre>
 *
 * <p>A row's parent is the distance back to it, or 0 for the block's <i>outer parent</i>, the
 * earliest parent of any of its nodes. That keeps the field narrow under an element with many
 * records. Its text and value fields, added to the block's bases, count the pool bytes before the
 * node, so the text of a subtree is one range.
 *
 * <p>Places lists only the children and attributes that have 64 or more siblings before them; the
 * others are found by counting. Steps lists only the nodes whose label is not the one that follows
 * their previous sibling's, so it is empty until a document is edited.
 */
final class TreeFormat {
  static final int MAGIC = 'X' | 'T' << 8;
  static final int VERSION = 2;
  static final int FLAG_XML11 = 1;
  static final int FLAG_RECORD = 2;

  /** Set on some trees in which no element but the first declares a namespace. */
  static final int FLAG_ROOT_DECLARES = 4;

  static final int LENGTH_AT = 4;
  static final int NODE_COUNT_AT = 8;
  static final int TYPES_AT = 12;
  static final int NAMES_AT = 16;
  static final int PLACES_AT = 20;
  static final int STEPS_AT = 24;
  static final int STEP_BYTES_AT = 28;
  static final int TEXT_AT = 32;
  static final int VALUES_AT = 36;
  static final int HEADER_BYTES = 40;

  static final int BLOCK_SHIFT = 6;
  static final int BLOCK_SIZE = 1 << BLOCK_SHIFT;
  static final int BLOCK_BYTES = 20;
  static final int TEXT_BASE_AT = 8;
  static final int VALUE_BASE_AT = 12;
  static final int OUTER_PARENT_AT = 16;

  /** The bits that state a field's width. */
  static final int WIDTH_BITS = 5;

  static final int NODE_TYPE = 0;
  static final int NODE_SIZE = 1;
  static final int NODE_PARENT = 2;
  static final int NODE_TEXT = 3;
  static final int NODE_VALUE = 4;
  static final int NODE_COLUMNS = 5;

  static final int TYPE_KIND = 0;
  static final int TYPE_PREFIX = 1;
  static final int TYPE_URI = 2;
  static final int TYPE_LOCAL = 3;
  static final int TYPE_NAME = 4;
  static final int TYPE_COLUMNS = 5;
  static final int KIND_MASK = 7;
  static final int ID_FLAG = 8;

  /** On a type whose elements have, between their children, only white space. */
  static final int NO_TEXT_FLAG = 16;

  /** The most siblings that are ever counted to place a node. */
  static final int NARROW = 64;

  static final int PLACE_RANK = 1;
  static final int PLACE_ELEMENT = 2;
  static final int PLACE_SAME_NAME = 3;
  static final int PLACE_COLUMNS = 4;

  static final int COMMON_SYMBOLS = -1;
  static final int HAS_TRIGRAMS = 256;

  static final int STEP_END = 1;
  static final int STEP_COLUMNS = 2;

  private TreeFormat() {}

  /** The first four bytes of a tree. */
  static int head(int flags) {
    return MAGIC | VERSION << 16 | flags << 24;
  }

  static int blockCount(int nodeCount) {
    return (nodeCount + BLOCK_SIZE - 1) >>> BLOCK_SHIFT;
  }

  /** Picks one field's width out of the packed widths of a row. */
  static int width(int widths, int column) {
    return widths >>> (column * WIDTH_BITS) & (1 << WIDTH_BITS) - 1;
  }

  static IllegalStateException corrupt(String what) {
    return new IllegalStateException("corrupt XML tree: " + what);
  }
}
