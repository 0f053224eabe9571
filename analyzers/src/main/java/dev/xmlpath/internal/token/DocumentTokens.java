package dev.xmlpath.internal.token;

import dev.xmlpath.internal.tree.ArrayTreeInput;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.internal.tree.TreeReader;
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

  /** What comes next. The stages from SEGMENT to ATTRIBUTE_WORD repeat for each node. */
  private enum Stage {
    WORD,
    NODE,
    SEGMENT,
    VALUE,
    NUMBER,
    ATTRIBUTE_WORD,
    CHUNK,
    PLAIN
  }

  /** The cached terms of one name and its path. */
  private static final int NAME_BYTES = 800;

  private static final BytesRef EMPTY = new BytesRef();
  private static final BytesRef ATTRIBUTE_WORD = XmlTerms.attributeWordPrefix();

  private final Marker marker;
  private final BytesRef markerTerm;
  private final TreeReader tree = new TreeReader();
  private final WordMap map = new WordMap();
  private final LabelPayloads labels = new LabelPayloads(tree, map);
  private final CRC32C checksum = new CRC32C();
  private final DocumentWords words;
  private final PathTerms paths;
  private final BytesRefBuilder value = new BytesRefBuilder();
  private final BytesRefBuilder termBytes = new BytesRefBuilder();
  private final BytesRefBuilder payloadBytes = new BytesRefBuilder();

  /** The terms without payloads: the namespace declarations, then the marker. */
  private final List<BytesRef> plainTerms = new ArrayList<>();

  private byte[] treeBytes = EMPTY.bytes;
  private BytesRef mapBytes = EMPTY;
  private int types;

  private Stage stage = Stage.PLAIN;
  private long wordsLeft;
  private int index;
  private int attribute;
  private int position;

  // The current token.
  BytesRef term = EMPTY;
  BytesRef payload = EMPTY;
  int increment;

  DocumentTokens(WordRules rules, Marker marker) {
    this.marker = marker;
    markerTerm = marker.term();
    words = new DocumentWords(rules, tree);
    paths = new PathTerms(marker.segments(), tree);
  }

  /** Analyzes a document and goes before its first token. */
  void reset(TreeBytes document, BufferBudget budget) throws IOException {
    treeBytes = document.bytes();
    tree.reset(new ArrayTreeInput(treeBytes));
    types = tree.typeCount();
    mapBytes = words.analyze(budget);
    appendChecksum();
    map.reset(new ArrayTreeInput(mapBytes.bytes), 0, tree);
    listPlainTerms();
    rewind();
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
    boolean declares = false;
    for (int type = 0; type < tree.typeCount(); type++) {
      declares |= tree.typeKind(type) == Kinds.NAMESPACE;
    }
    if (declares) {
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
    plainTerms.add(markerTerm);
  }

  /** Goes before the first token again. */
  void rewind() {
    words.text.rewind();
    words.attributes.rewind();
    paths.reset();
    labels.reset(marker.labels());
    stage = Stage.WORD;
    wordsLeft = words.text.size();
    attribute = 0;
    position = -1;
  }

  /** The bytes that the tokens are likely to take, from counts alone. */
  long estimateBytes() {
    long nodeTokens = (marker.segments().levels() + 2L) * tree.nodeCount() / 2;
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

  /** The position of the current token. */
  int position() {
    return position;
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
      case WORD, NODE -> begin(paths.next() ? Stage.SEGMENT : Stage.CHUNK);
      case SEGMENT -> nextSegment();
      case VALUE -> nextValue();
      case NUMBER -> nextNumber();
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

  private boolean nextSegment() {
    if (index < paths.segmentCount()) {
      pair(paths.segment(index), paths.size(), paths.upper(index));
      index++;
    } else {
      pair(paths.rooted(), paths.size(), paths.parent());
      stage = Stage.VALUE;
    }
    return true;
  }

  private boolean nextValue() {
    if (hasMoreThanText()) {
      pair(paths.name().complex, paths.size(), paths.parent());
      stage = Stage.NODE;
      return true;
    }
    value.clear();
    tree.appendValue(paths.node(), value);
    termBytes.copyBytes(paths.name().valuePrefix);
    XmlTerms.appendValue(value.get(), termBytes);
    pair(termBytes.get(), paths.size(), paths.parent());
    stage = Stage.NUMBER;
    return true;
  }

  private boolean hasMoreThanText() {
    for (int node = paths.node() + 1, end = paths.node() + paths.size(); node <= end; node++) {
      int kind = tree.kind(node);
      if (kind != Kinds.TEXT && kind < Kinds.ATTRIBUTE) {
        return true;
      }
    }
    return false;
  }

  private boolean nextNumber() {
    begin(paths.name().name.attribute() ? Stage.ATTRIBUTE_WORD : Stage.NODE);
    double number = XPathNumbers.parse(value.bytes(), 0, value.length());
    if (Double.isNaN(number)) {
      return false;
    }
    termBytes.copyBytes(paths.name().numberPrefix);
    XmlTerms.appendNumber(number, termBytes);
    pair(termBytes.get(), paths.size(), paths.parent());
    return true;
  }

  private boolean nextAttributeWord() {
    if (index++ == words.attributeSizes.intAt(attribute)) {
      attribute++;
      return begin(Stage.NODE);
    }
    termBytes.copyBytes(ATTRIBUTE_WORD);
    termBytes.append(words.attributes.next());
    pair(termBytes.get(), 0, paths.parent());
    return true;
  }

  private void pair(BytesRef pairTerm, int size, int upper) {
    term = pairTerm;
    PairPayload.write(paths.node(), size, upper, payloadBytes);
    labels.appendNode(paths.node(), payloadBytes);
    payload = payloadBytes.get();
  }

  private boolean nextChunk() {
    int treeLength = tree.byteLength();
    long from = (long) index * XmlTerms.CHUNK_SIZE;
    long to = Math.min(from + XmlTerms.CHUNK_SIZE, (long) treeLength + mapBytes.length);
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
    term = XmlTerms.chunk(index++);
    payload = payloadBytes.get();
    return true;
  }

  /** The memory that the document and its words take, and that the terms of its names will. */
  long heldBytes() {
    long names = (long) NAME_BYTES * types;
    return treeBytes.length + names + words.text.bytes() + words.attributes.bytes();
  }
}
