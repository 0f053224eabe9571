package dev.xmlpath.codecs;

import dev.xmlpath.internal.storage.PairColumns;
import dev.xmlpath.internal.storage.TreeSlices;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The postings of a pair term or a chunk. Queries read its columns and trees; positions and
 * payloads are rebuilt for everybody else, and cost nothing until asked for.
 */
final class PairPostings extends DocPostings implements PairColumns, TreeSlices {

  private final XmlFieldTerms field;
  private final PairStream pairs;
  private @Nullable TreeStore slices;
  private @Nullable PairTokens tokens;
  private boolean hasPositions;
  private int chunk;

  PairPostings(XmlFieldTerms field) {
    super(field.pairsFile());
    this.field = field;
    this.pairs = new PairStream(field.pairsFile());
  }

  boolean belongsTo(XmlFieldTerms other) {
    return field == other;
  }

  PairPostings reset(BytesRef term, ListHeader list, int flags) throws IOException {
    resetDocs(list);
    chunk = XmlTerms.chunkNumber(term);
    hasPositions = featureRequested(flags, POSITIONS);
    if (hasPositions) {
      pairs.reset(list);
    }
    if (tokens != null) {
      tokens.reset(chunk);
    }
    return this;
  }

  @Override
  public void readNodes(int from, int to, int[] target, int offset) throws IOException {
    assert canRead(from, to);
    pairs.nodes.read(firstPair() + from, to - from, target, offset);
  }

  @Override
  public void readSizes(int from, int to, int[] target, int offset) throws IOException {
    assert canRead(from, to);
    pairs.sizes.read(firstPair() + from, to - from, target, offset);
  }

  @Override
  public void readUppers(int from, int to, int[] target, int offset) throws IOException {
    assert canRead(from, to);
    pairs.uppers.read(firstPair() + from, to - from, target, offset);
  }

  @Override
  public int seek(int from, int node) throws IOException {
    assert canRead(0, 0) && from >= 0;
    long first = firstPair();
    return (int) (pairs.seek(first + from, first + freq(), node) - first);
  }

  private boolean canRead(int from, int to) throws IOException {
    return hasPositions && 0 <= from && from <= to && to <= freq();
  }

  @Override
  public TreeStore tree(int doc) throws IOException {
    if (slices == null) {
      slices = field.newTreeStore();
    }
    if (!slices.moveTo(doc)) {
      throw new IllegalArgumentException("document " + doc + " has no tree");
    }
    return slices.copy();
  }

  /** Whether no token of the current document is an exception, so that its columns say all. */
  boolean isAllDerived() throws IOException {
    return !pairs.mayHaveExceptions(firstPair(), firstPair() + freq());
  }

  PairTokens tokens() throws IOException {
    if (tokens == null) {
      tokens = new PairTokens(pairs, field.newPayloads());
      tokens.reset(chunk);
    }
    return tokens;
  }

  @Override
  public int nextPosition() throws IOException {
    return hasPositions ? tokens().next(docID(), firstPair()) : -1;
  }

  @Override
  public @Nullable BytesRef getPayload() throws IOException {
    return hasPositions ? tokens().payload() : null;
  }
}
