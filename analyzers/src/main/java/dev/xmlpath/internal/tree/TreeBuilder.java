package dev.xmlpath.internal.tree;

import static dev.xmlpath.internal.tree.TreeFormat.NODE_PARENT;
import static dev.xmlpath.internal.tree.TreeFormat.NODE_SIZE;
import static dev.xmlpath.internal.tree.TreeFormat.NODE_TEXT;
import static dev.xmlpath.internal.tree.TreeFormat.NODE_TYPE;
import static dev.xmlpath.internal.tree.TreeFormat.NODE_VALUE;

import java.util.Arrays;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Builds an encoded tree from events in document order, with no object per node. The same events
 * always give the same bytes. It checks the order of events, not names or characters. For one
 * thread; {@link #finish} and {@link #reset} make it ready for the next document.
 */
public final class TreeBuilder {
  private final IntRows nodes = new IntRows(TreeFormat.NODE_COLUMNS);
  private final TypesWriter types = new TypesWriter();
  private final PlacesWriter places = new PlacesWriter();
  private final PoolWriter text = new PoolWriter();
  private final PoolWriter values = new PoolWriter();
  private final ByteSink vocabulary = new ByteSink();
  private final ByteSink out = new ByteSink();

  private int parent;
  private int depth;
  private int flags;
  private int textType;

  /** The kind of the last node added, or DOCUMENT after an end tag. */
  private int lastKind;

  /** Empty unless the next node has been given a step. */
  private final BytesRefBuilder nextStep = new BytesRefBuilder();

  public TreeBuilder() {
    reset();
  }

  /** Drops whatever has been added. */
  public void reset() {
    nodes.clear();
    types.clear();
    places.clear();
    text.clear();
    values.clear();
    out.clear();
    parent = -1;
    depth = 0;
    flags = 0;
    textType = -1;
    nextStep.clear();
    parent = add(Kinds.DOCUMENT, types.typeOf(Kinds.DOCUMENT, "", "", ""));
    places.open();
  }

  /** Marks the document as XML 1.1. */
  public void xml11() {
    flags |= TreeFormat.FLAG_XML11;
  }

  /** Keeps the document type declaration, as the document's own value. It precedes all nodes. */
  public void doctype(String declaration) {
    if (nodes.count() > 1) {
      throw new IllegalStateException("a DOCTYPE must be given before the first node");
    }
    values.append(declaration);
    values.endString();
  }

  /**
   * Gives the next event's node this label step, in byte form without the attribute mark. It must
   * sort after the previous sibling's.
   */
  public void step(BytesRef step) {
    nextStep.copyBytes(step);
  }

  /** Opens an element. Here and below, "" stands for no prefix and no namespace. */
  public void startElement(String prefix, String uri, String local) {
    parent = add(Kinds.ELEMENT, types.typeOf(Kinds.ELEMENT, prefix, uri, local));
    places.open();
    depth++;
  }

  /** Adds a declaration to the element just opened, before its attributes. */
  public void namespace(String prefix, String uri) {
    if (lastKind != Kinds.ELEMENT && lastKind != Kinds.NAMESPACE) {
      throw new IllegalStateException("a namespace declaration must follow a start tag");
    }
    addLeaf(Kinds.NAMESPACE, types.typeOf(Kinds.NAMESPACE, "", "", prefix), uri);
  }

  /** Adds an attribute to the element just opened, before its children. */
  public void attribute(String prefix, String uri, String local, String value, boolean isId) {
    if (lastKind != Kinds.ELEMENT && lastKind < Kinds.ATTRIBUTE) {
      throw new IllegalStateException("an attribute must come before its element's children");
    }
    int kind = isId ? Kinds.ATTRIBUTE | TreeFormat.ID_FLAG : Kinds.ATTRIBUTE;
    addLeaf(Kinds.ATTRIBUTE, types.typeOf(kind, prefix, uri, local), value);
  }

  /** Adds text, which joins any text just before it. */
  public void text(char[] chars, int offset, int length) {
    startText(length);
    text.append(chars, offset, length);
  }

  /** Adds text, which joins any text just before it. */
  public void text(String chars) {
    startText(chars.length());
    text.append(chars);
  }

  /** Adds UTF-8 text, which joins any text just before it. */
  public void text(BytesRef utf8) {
    startText(utf8.length);
    text.append(utf8);
  }

  private void startText(int length) {
    if (length > 0 && lastKind != Kinds.TEXT) {
      if (textType < 0) {
        textType = types.typeOf(Kinds.TEXT, "", "", "");
      }
      add(Kinds.TEXT, textType);
    }
    nextStep.clear();
  }

  public void comment(String comment) {
    addLeaf(Kinds.COMMENT, types.typeOf(Kinds.COMMENT, "", "", ""), comment);
  }

  public void instruction(String target, String data) {
    addLeaf(Kinds.INSTRUCTION, types.typeOf(Kinds.INSTRUCTION, "", "", target), data);
  }

  public void endElement() {
    if (depth == 0) {
      throw new IllegalStateException("no element is open");
    }
    depth--;
    closeParent();
  }

  private void closeParent() {
    text.endString();
    places.close();
    nodes.set(parent, NODE_SIZE, nodes.count() - 1 - parent);
    parent = nodes.get(parent, NODE_PARENT);
    lastKind = Kinds.DOCUMENT;
  }

  private void addLeaf(int kind, int type, String value) {
    add(kind, type);
    values.append(value);
    values.endString();
  }

  private int add(int kind, int type) {
    text.endString();
    int node = nodes.add();
    nodes.set(node, NODE_TYPE, type);
    nodes.set(node, NODE_SIZE, 0);
    nodes.set(node, NODE_PARENT, parent);
    nodes.set(node, NODE_TEXT, text.length());
    nodes.set(node, NODE_VALUE, values.length());
    if (kind != Kinds.DOCUMENT && kind != Kinds.NAMESPACE) {
      places.add(node, kind, parent, nextStep.get());
    }
    nextStep.clear();
    lastKind = kind;
    return node;
  }

  /** Returns the number of open elements. */
  public int depth() {
    return depth;
  }

  /** Returns the number of nodes so far, the document included. */
  public int nodeCount() {
    return nodes.count();
  }

  /** Encodes the tree and starts a new one. */
  public TreeBytes finish() {
    if (depth != 0) {
      throw new IllegalStateException(depth + " elements are still open");
    }
    closeParent();
    if (!writeRecord()) {
      writeBlocks();
    }
    TreeBytes tree = new TreeBytes(Arrays.copyOf(out.array(), out.length()));
    reset();
    return tree;
  }

  /** Writes the tree as a record, if it is small enough. Its text is coded when it is indexed. */
  private boolean writeRecord() {
    if (nodes.count() > RecordFormat.MAX_NODES
        || Math.max(text.length(), values.length()) > RecordFormat.MAX_POOL
        || !places.suitsRecord()) {
      return false;
    }
    vocabulary.clear();
    types.writeVocabulary(vocabulary);
    if (vocabulary.length() > RecordFormat.MAX_VOCABULARY) {
      return false;
    }
    out.skip(Integer.BYTES);
    out.setInt(0, TreeFormat.head(flags | TreeFormat.FLAG_RECORD));
    RecordFormat.writeNodes(nodes, text, values, vocabulary, out);
    out.writeBytes(values.stored());
    out.writeBytes(text.stored());
    out.writeBytes(vocabulary);
    return true;
  }

  private void writeBlocks() {
    out.skip(
        TreeFormat.HEADER_BYTES + TreeFormat.blockCount(nodes.count()) * TreeFormat.BLOCK_BYTES);
    out.setInt(
        0, TreeFormat.head(flags | (onlyRootDeclares() ? TreeFormat.FLAG_ROOT_DECLARES : 0)));
    out.setInt(TreeFormat.NODE_COUNT_AT, nodes.count());
    types.writeTables(typesWithText(), out);
    places.write(nodes, types, out);
    out.setInt(TreeFormat.TEXT_AT, out.length());
    text.write(nodes, NODE_TEXT, out);
    text.clear();
    out.setInt(TreeFormat.VALUES_AT, out.length());
    values.write(nodes, NODE_VALUE, out);
    for (int first = 0; first < nodes.count(); first += TreeFormat.BLOCK_SIZE) {
      writeBlock(first, Math.min(nodes.count(), first + TreeFormat.BLOCK_SIZE));
    }
    out.writeLong(0);
    out.setInt(TreeFormat.LENGTH_AT, out.length());
  }

  /** Whether all elements lie in one, and it alone has namespace declarations. */
  private boolean onlyRootDeclares() {
    int root = 0;
    for (int node = 1; node < nodes.count(); node++) {
      int kind = types.kind(nodes.get(node, TreeFormat.NODE_TYPE));
      int above = nodes.get(node, NODE_PARENT);
      if (kind == Kinds.ELEMENT && root == 0) {
        root = node;
      } else if (kind == Kinds.ELEMENT ? above == 0 : kind == Kinds.NAMESPACE && above != root) {
        return false;
      }
    }
    return true;
  }

  /** For each type, whether one of its nodes has a text child that is more than white space. */
  private boolean[] typesWithText() {
    boolean[] withText = new boolean[types.count()];
    for (int node = 1; node < nodes.count(); node++) {
      if (nodes.get(node, TreeFormat.NODE_TYPE) == textType) {
        int above = nodes.get(nodes.get(node, NODE_PARENT), TreeFormat.NODE_TYPE);
        int to = node + 1 < nodes.count() ? nodes.get(node + 1, NODE_TEXT) : text.length();
        withText[above] = withText[above] || !text.isBlank(nodes.get(node, NODE_TEXT), to);
      }
    }
    return withText;
  }

  /** Makes the rows of one block relative to its bases, and packs them. */
  private void writeBlock(int first, int end) {
    int textBase = nodes.get(first, NODE_TEXT);
    int valueBase = nodes.get(first, NODE_VALUE);
    int outer = first;
    for (int node = first; node < end; node++) {
      outer = Math.min(outer, nodes.get(node, NODE_PARENT));
    }
    for (int node = first; node < end; node++) {
      int above = nodes.get(node, NODE_PARENT);
      nodes.set(node, NODE_PARENT, above == outer ? 0 : node - above);
      nodes.set(node, NODE_TEXT, nodes.get(node, NODE_TEXT) - textBase);
      nodes.set(node, NODE_VALUE, nodes.get(node, NODE_VALUE) - valueBase);
    }
    int entry =
        TreeFormat.HEADER_BYTES + (first >>> TreeFormat.BLOCK_SHIFT) * TreeFormat.BLOCK_BYTES;
    out.setInt(entry, out.length());
    out.setInt(entry + Integer.BYTES, nodes.pack(first, end, out));
    out.setInt(entry + TreeFormat.TEXT_BASE_AT, textBase);
    out.setInt(entry + TreeFormat.VALUE_BASE_AT, valueBase);
    out.setInt(entry + TreeFormat.OUTER_PARENT_AT, outer);
  }
}
