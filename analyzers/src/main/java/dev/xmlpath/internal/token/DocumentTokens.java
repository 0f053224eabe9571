package dev.xmlpath.internal.token;

import dev.xmlpath.internal.tree.ArrayTreeInput;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.RecordCoder;
import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.label.LabelKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32C;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/** Yields the tokens of one document after another, in the order that the package describes. */
final class DocumentTokens {

  /** What comes next. The stages from NODE to ATTRIBUTE_WORD repeat for each node. */
  private enum Stage {
    WORD,
    NODE,
    PAIR,
    ATTRIBUTE_WORD,
    CHUNK,
    PLAIN
  }

  /** The cached terms of one name and its path. */
  private static final int NAME_BYTES = 800;

  /** What the postings format needs for a node and a term of its own, when it makes the pairs. */
  private static final int ABRIDGED_NODE_BYTES = 100;

  /** A longer value is seldom a number, which has a second term. */
  private static final int SHORT_VALUE_BYTES = 32;

  private static final BytesRef EMPTY = new BytesRef();
  private static final BytesRef ABRIDGED = XmlTerms.abridged();
  private static final BytesRef FIRST_CHUNK = XmlTerms.chunk(0);
  private static final BytesRef ATTRIBUTE_WORD = XmlTerms.attributeWordPrefix();

  private final Marker marker;
  private final BytesRef markerTerm;
  private final TreeReader tree = new TreeReader();
  private final WordMap map = new WordMap();
  private final LabelPayloads labels = new LabelPayloads(tree, map);
  private final CRC32C checksum = new CRC32C();
  private final RecordCoder coder = new RecordCoder();
  private final DocumentWords words;
  private final NodeTerms nodes;
  private final BytesRefBuilder termBytes = new BytesRefBuilder();
  private final BytesRefBuilder payloadBytes = new BytesRefBuilder();

  /** The terms without payloads: the namespace declarations, then the marker. */
  private final List<BytesRef> plainTerms = new ArrayList<>();

  private byte[] treeBytes = EMPTY.bytes;
  private BytesRef mapBytes = EMPTY;
  private int types;
  private boolean abridged;
  private long deferredBytes;

  private Stage stage = Stage.PLAIN;
  private long wordsLeft;
  private int index;
  private int attribute;
  private int node;
  private int parent;
  private int position;

  // The current token.
  BytesRef term = EMPTY;
  BytesRef payload = EMPTY;
  int increment;

  DocumentTokens(WordRules rules, Marker marker) {
    this.marker = marker;
    markerTerm = marker.term();
    words = new DocumentWords(rules, tree);
    nodes = new NodeTerms(marker.segments(), tree);
  }

  /**
   * Analyzes a document and goes before its first token.
   *
   * @param abridge whether to leave out the labels and the pairs of {@link NodeTerms}, for a
   *     postings format that puts them back
   */
  void reset(TreeBytes document, boolean abridge, BufferBudget budget) throws IOException {
    abridged = abridge;
    treeBytes = document.bytes();
    tree.reset(new ArrayTreeInput(treeBytes));
    types = tree.typeCount();
    deferredBytes = abridged ? (long) ABRIDGED_NODE_BYTES * countCostlyNodes() : 0;
    mapBytes = words.analyze(budget);
    // The format codes an abridged record itself, unless that could change the number of chunks.
    if (tree.isRecord() && (!abridged || chunkBytes() + Integer.BYTES > XmlTerms.CHUNK_SIZE)) {
      treeBytes = coder.alone(tree, true);
      tree.reset(new ArrayTreeInput(treeBytes));
    }
    appendChecksum();
    map.reset(new ArrayTreeInput(mapBytes.bytes), 0, tree);
    listPlainTerms();
    rewind();
  }

  /** Elements, attributes, and the texts that may be an element's short value. */
  private int countCostlyNodes() {
    int count = 0;
    for (int node = 1, element = 0; node < tree.nodeCount(); node++) {
      int kind = tree.kind(node);
      element = kind == Kinds.ELEMENT ? node : element;
      boolean costly =
          kind == Kinds.TEXT
              ? tree.parent(node) == element
                  && tree.textOffset(node + 1) - tree.textOffset(node) <= SHORT_VALUE_BYTES
              : kind == Kinds.ELEMENT || kind == Kinds.ATTRIBUTE;
      count += costly ? 1 : 0;
    }
    return count;
  }

  /** With it, the postings format knows at a flush that the chunks are whole and unchanged. */
  private void appendChecksum() {
    checksum.reset();
    checksum.update(treeBytes, 0, tree.byteLength());
    checksum.update(mapBytes.bytes, 0, mapBytes.length);
    mapBytes.bytes = ArrayUtil.grow(mapBytes.bytes, mapBytes.length + Integer.BYTES);
    BitUtil.VH_LE_INT.set(mapBytes.bytes, mapBytes.length, (int) checksum.getValue());
    mapBytes.length += Integer.BYTES;
  }

  private void listPlainTerms() {
    plainTerms.clear();
    if (tree.declaresNamespaces()) {
      Set<BytesRef> distinct = new HashSet<>();
      for (int node = 1; node < tree.nodeCount(); node++) {
        if (tree.kind(node) == Kinds.NAMESPACE) {
          BytesRef declaration =
              XmlTerms.namespace(tree.localName(tree.type(node)), tree.value(node));
          if (distinct.add(declaration)) {
            plainTerms.add(declaration);
          }
        }
      }
    }
    if (abridged) {
      plainTerms.add(ABRIDGED);
    }
    plainTerms.add(markerTerm);
  }

  /** Goes before the first token again. */
  void rewind() {
    words.text.rewind();
    words.attributes.rewind();
    if (!abridged) {
      nodes.reset();
    }
    node = 0;
    labels.reset(abridged ? LabelKind.NONE : marker.labels());
    stage = Stage.WORD;
    wordsLeft = words.text.size();
    attribute = 0;
    position = -1;
  }

  /** The bytes that the tokens are likely to take, from counts alone. */
  long estimateBytes() {
    long nodeTokens = abridged ? 0 : (marker.segments().levels() + 2L) * tree.nodeCount() / 2;
    long tokens = words.text.size() + words.attributes.size() + nodeTokens;
    int samples = Math.min(tree.nodeCount() / 1024, 256);
    long labelBytes = 0;
    for (int sample = 0; sample < samples; sample++) {
      int node = 1 + (int) ((long) sample * (tree.nodeCount() - 1) / samples);
      labelBytes += labels.ofNode(tree.parent(node)).length;
    }
    long perToken = 10 + labelBytes / Math.max(1, samples);
    return tokens * perToken + heldBytes();
  }

  /** The length of all chunks. */
  long chunkBytes() {
    return (long) tree.byteLength() + mapBytes.length;
  }

  /** The bytes of all chunks, in parts that stay valid. */
  List<BytesRef> chunks() {
    return List.of(new BytesRef(treeBytes, 0, tree.byteLength()), BytesRef.deepCopyOf(mapBytes));
  }

  boolean isChunk() {
    return stage == Stage.CHUNK;
  }

  /** The current chunk's payload, where a {@link Destination} takes the bytes. */
  BytesRef handedOver() {
    return index == 1 ? Destination.TAKEN : EMPTY;
  }

  /** The position of the current token. */
  int position() {
    return position;
  }

  /** Whether the current token is the marker. */
  boolean isLast() {
    return stage == Stage.PLAIN && index == plainTerms.size();
  }

  /** The memory that the postings format needs for the pairs that are left out. */
  long deferredBytes() {
    return deferredBytes;
  }

  boolean next() {
    if (stage == Stage.WORD && wordsLeft > 0) {
      wordsLeft--;
      term = words.text.next();
      increment = words.text.number();
      position += increment;
      payload = labels.ofWord(position);
      return true;
    }
    increment = position < 0 ? 1 : 0;
    position += increment;
    while (stage != Stage.PLAIN) {
      if (nextOfStage()) {
        return true;
      }
    }
    if (index >= plainTerms.size()) {
      return false;
    }
    term = plainTerms.get(index++);
    payload = EMPTY;
    return true;
  }

  /** Makes a token, moves to another stage, or both. */
  private boolean nextOfStage() {
    return switch (stage) {
      case WORD, NODE -> abridged ? nextAttribute() : nextNode();
      case PAIR -> nextPair();
      case ATTRIBUTE_WORD -> nextAttributeWord();
      case CHUNK -> nextChunk();
      case PLAIN -> false;
    };
  }

  private boolean begin(Stage next) {
    stage = next;
    index = 0;
    return false;
  }

  private boolean nextNode() {
    return begin(nodes.nextNode() ? Stage.PAIR : Stage.CHUNK);
  }

  /** Of all pairs, only those of attributes' words need more than the tree. */
  private boolean nextAttribute() {
    while (++node < tree.nodeCount()) {
      if (tree.kind(node) == Kinds.ATTRIBUTE) {
        parent = tree.parent(node);
        return begin(Stage.ATTRIBUTE_WORD);
      }
    }
    return begin(Stage.CHUNK);
  }

  private boolean nextPair() {
    BytesRef next = nodes.nextTerm();
    node = nodes.node();
    if (next == null) {
      parent = nodes.upper();
      return begin(nodes.isAttribute() ? Stage.ATTRIBUTE_WORD : Stage.NODE);
    }
    pair(next, nodes.size(), nodes.upper());
    return true;
  }

  private boolean nextAttributeWord() {
    if (index++ == words.attributeSizes.intAt(attribute)) {
      attribute++;
      return begin(Stage.NODE);
    }
    termBytes.copyBytes(ATTRIBUTE_WORD);
    termBytes.append(words.attributes.next());
    pair(termBytes.get(), 0, parent);
    return true;
  }

  private void pair(BytesRef pairTerm, int size, int upper) {
    term = pairTerm;
    PairPayload.write(node, size, upper, payloadBytes);
    labels.appendNode(node, payloadBytes);
    payload = payloadBytes.get();
  }

  private boolean nextChunk() {
    int treeLength = tree.byteLength();
    long from = (long) index * XmlTerms.CHUNK_SIZE;
    long to = Math.min(from + XmlTerms.CHUNK_SIZE, chunkBytes());
    if (from >= to) {
      return begin(Stage.PLAIN);
    }
    payloadBytes.clear();
    if (from < treeLength) {
      payloadBytes.append(treeBytes, (int) from, (int) (Math.min(to, treeLength) - from));
    }
    if (to > treeLength) {
      long start = Math.max(from, treeLength);
      payloadBytes.append(mapBytes.bytes, (int) (start - treeLength), (int) (to - start));
    }
    term = index++ == 0 ? FIRST_CHUNK : XmlTerms.chunk(index - 1);
    payload = payloadBytes.get();
    return true;
  }

  /**
   * The memory that the document and its words take, and that its terms will outside the writer.
   */
  long heldBytes() {
    long terms = (long) NAME_BYTES * types + deferredBytes();
    return treeBytes.length + terms + words.text.bytes() + words.attributes.bytes();
  }
}
