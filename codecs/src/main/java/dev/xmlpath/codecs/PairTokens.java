package dev.xmlpath.codecs;

import dev.xmlpath.internal.token.PairPayload;
import java.io.IOException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/** Turns a term's pairs back into the positions and payloads that were indexed. */
final class PairTokens {

  private static final int NONE = Integer.MAX_VALUE;

  private final PairStream pairs;
  private final DerivedPayloads derived;
  private final BytesRefBuilder payload = new BytesRefBuilder();
  private final BytesRefBuilder exceptionBytes = new BytesRefBuilder();
  private final ByteArrayDataInput exceptions = new ByteArrayDataInput();
  private final BytesRef exceptionPayload = new BytesRef();
  private int exceptionIndex;
  private int exceptionPosition;
  private int chunk;
  private int doc;
  private int block;
  private long pair;

  PairTokens(PairStream pairs, DerivedPayloads derived) {
    this.pairs = pairs;
    this.derived = derived;
  }

  /** Starts a term, which is the chunk of this number, or -1 for a pair term. */
  void reset(int chunk) {
    this.chunk = chunk;
    doc = -1;
    block = -1;
  }

  /** Moves to the document's next token and returns its position. */
  int next(int doc, long firstPair) throws IOException {
    if (this.doc != doc) {
      this.doc = doc;
      pair = firstPair - 1;
      derived.moveTo(doc);
    }
    pair++;
    if (block != (int) (pair >>> Blocks.SHIFT)) {
      block = (int) (pair >>> Blocks.SHIFT);
      pairs.readExceptions(block, exceptionBytes);
      exceptions.reset(exceptionBytes.bytes(), 0, exceptionBytes.length());
      exceptionIndex = -1;
    }
    while (exceptionIndex < index()) {
      nextException();
    }
    return isDerived() ? derived.position() : exceptionPosition;
  }

  private int index() {
    return (int) pair & (Blocks.SIZE - 1);
  }

  private void nextException() {
    if (exceptions.eof()) {
      exceptionIndex = NONE;
      return;
    }
    exceptionIndex = exceptions.readByte();
    exceptionPosition = exceptions.readVInt();
    exceptionPayload.length = exceptions.readVInt();
    exceptionPayload.offset = exceptions.getPosition();
    exceptionPayload.bytes = exceptionBytes.bytes();
    exceptions.skipBytes(exceptionPayload.length);
  }

  /** Whether the token follows from its columns and the tree. */
  boolean isDerived() {
    return exceptionIndex != index();
  }

  int node() throws IOException {
    return pairs.nodes.get(pair);
  }

  int size() throws IOException {
    return pairs.sizes.get(pair);
  }

  int upper() throws IOException {
    return pairs.uppers.get(pair);
  }

  @Nullable BytesRef payload() throws IOException {
    if (doc < 0) {
      return null;
    }
    BytesRef bytes;
    if (!isDerived()) {
      bytes = exceptionPayload;
    } else if (chunk >= 0) {
      bytes = derived.chunk(chunk);
    } else {
      PairPayload.write(node(), size(), upper(), payload);
      payload.append(derived.nodeLabel(node()));
      bytes = payload.get();
    }
    return bytes.length == 0 ? null : bytes;
  }
}
