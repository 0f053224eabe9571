package dev.xmlpath.codecs;

import dev.xmlpath.internal.token.PairPayload;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Steps through a term's tokens on their way into a leaf, and tells of each whether the tree gives
 * its position and payload.
 *
 * <p>It reads ahead, across documents, because each token's label lies in another part of memory.
 * Fetched one by one they took half of a flush; fetched for many tokens in a loop, the waits
 * overlap.
 */
final class CheckedTokens {

  private static final int BATCH = 64;

  /** What a term's tokens are expected to carry. */
  private enum Kind {
    /** Nothing: a marker or a namespace. */
    PLAIN,
    WORD,
    PAIR,
    CHUNK
  }

  private final FieldWrite field;
  private final PairPayload pair = new PairPayload();
  private final BytesRefBuilder payloads = new BytesRefBuilder();
  private final BytesRef view = new BytesRef();
  private Kind kind = Kind.PLAIN;
  private int chunk;

  // Where reading has got to.
  private @Nullable PostingsEnum postings;
  private @Nullable PostingsEnum trusted;
  private @Nullable PairPostings copied;
  private boolean abridged;
  private int doc;
  private int freq;
  private int unread;

  // The batch, a row for each token.
  private final int[] docs = new int[BATCH];
  private final int[] freqs = new int[BATCH];
  private final int[] positions = new int[BATCH];
  private final int[] nodes = new int[BATCH];
  private final int[] sizes = new int[BATCH];
  private final int[] uppers = new int[BATCH];
  private final int[] payloadStarts = new int[BATCH + 1];
  private final boolean[] derived = new boolean[BATCH];

  /** Where a token's label starts, or -1 if it has been judged without. */
  private final int[] labelStarts = new int[BATCH];

  private int count;
  private int row;

  CheckedTokens(FieldWrite field) {
    this.field = field;
  }

  void reset(BytesRef term, PostingsEnum source) {
    chunk = XmlTerms.chunkNumber(term);
    if (XmlTerms.isStructural(term)) {
      kind = chunk >= 0 ? Kind.CHUNK : Kind.PAIR;
    } else {
      kind = XmlTerms.isReserved(term) ? Kind.PLAIN : Kind.WORD;
    }
    postings = source;
    doc = -1;
    unread = 0;
    count = 0;
    row = -1;
  }

  /** Moves to the next token, in this document or the next. */
  boolean next() throws IOException {
    if (++row < count) {
      return true;
    }
    PostingsEnum source = Objects.requireNonNull(postings);
    payloads.clear();
    boolean needLabels = false;
    for (count = 0; count < BATCH && (unread > 0 || nextDoc(source)); count++, unread--) {
      read(source, count);
      needLabels |= labelStarts[count] >= 0;
    }
    if (needLabels) {
      checkLabels();
    }
    row = 0;
    return count > 0;
  }

  private boolean nextDoc(PostingsEnum source) throws IOException {
    doc = doc == PostingsEnum.NO_MORE_DOCS ? doc : source.nextDoc();
    if (doc == PostingsEnum.NO_MORE_DOCS) {
      return false;
    }
    field.docs().set(doc);
    trusted = field.unchanged().get(doc) ? MergedPostings.source(source) : null;
    copied = trusted instanceof PairPostings pairs && pairs.isAllDerived() ? pairs : null;
    abridged = kind != Kind.PLAIN && field.abridged().get(doc);
    freq = source.freq();
    unread = freq;
    return true;
  }

  private void read(PostingsEnum source, int at) throws IOException {
    docs[at] = doc;
    freqs[at] = freq;
    labelStarts[at] = -1;
    if (copied != null) {
      copied.readNodes(freq - unread, freq - unread + 1, nodes, at);
      copied.readSizes(freq - unread, freq - unread + 1, sizes, at);
      copied.readUppers(freq - unread, freq - unread + 1, uppers, at);
      derived[at] = true;
    } else {
      positions[at] = source.nextPosition();
      derived[at] = abridged ? takeAbridged(source, at) : isDerivedAtSource(at);
    }
    if (!derived[at]) {
      BytesRef payload = FieldWrite.payload(source);
      payloads.append(payload);
      inspect(payload, at);
    }
    payloadStarts[at + 1] = payloads.length();
  }

  /** Our own stream made the token, and nothing came between, so it needs no checking. */
  private boolean takeAbridged(PostingsEnum source, int at) throws IOException {
    if (kind != Kind.WORD) {
      takePair(kind == Kind.PAIR && pair.read(source.getPayload()), at);
    }
    return true;
  }

  private void takePair(boolean isPair, int at) {
    nodes[at] = isPair ? pair.node() : 0;
    sizes[at] = isPair ? pair.size() : 0;
    uppers[at] = isPair ? pair.upper() : 0;
  }

  /** What a leaf of this format derived needs no checking, and its columns are copied. */
  private boolean isDerivedAtSource(int at) throws IOException {
    if (trusted instanceof PairPostings source && source.tokens().isDerived()) {
      nodes[at] = source.tokens().node();
      sizes[at] = source.tokens().size();
      uppers[at] = source.tokens().upper();
      return true;
    }
    return trusted instanceof WordPostings words && words.isDerived();
  }

  /** Checks all of a token but its label. */
  private void inspect(BytesRef payload, int at) throws IOException {
    if (kind == Kind.WORD) {
      labelStarts[at] = payloadStarts[at];
    } else if (kind != Kind.PLAIN) {
      DerivedPayloads tree = field.derived();
      tree.moveTo(doc);
      boolean inPlace = positions[at] == tree.position();
      boolean isPair = kind == Kind.PAIR && pair.read(payload);
      takePair(isPair, at);
      if (inPlace && isPair) {
        labelStarts[at] = payloads.length() - pair.label().length;
      } else if (inPlace && kind == Kind.CHUNK) {
        derived[at] = payload.bytesEquals(tree.chunk(chunk));
      }
    }
  }

  private void checkLabels() throws IOException {
    DerivedPayloads tree = field.derived();
    boolean words = kind == Kind.WORD;
    tree.prefetch(words, docs, words ? positions : nodes, count);
    for (int at = 0; at < count; at++) {
      if (labelStarts[at] >= 0) {
        tree.moveTo(docs[at]);
        BytesRef label = words ? tree.wordLabel(positions[at]) : tree.nodeLabel(nodes[at]);
        derived[at] = label.bytesEquals(view(labelStarts[at], payloadStarts[at + 1]));
      }
    }
  }

  private BytesRef view(int from, int to) {
    view.bytes = payloads.bytes();
    view.offset = from;
    view.length = to - from;
    return view;
  }

  int doc() {
    return docs[row];
  }

  int freq() {
    return freqs[row];
  }

  /** That of a word, or of a token that is not derived. */
  int position() {
    return positions[row];
  }

  boolean isWord() {
    return kind == Kind.WORD;
  }

  boolean isDerived() {
    return derived[row];
  }

  /** The payload of a token that is not derived. */
  BytesRef payload() {
    return view(payloadStarts[row], payloadStarts[row + 1]);
  }

  int node() {
    return nodes[row];
  }

  int size() {
    return sizes[row];
  }

  int upper() {
    return uppers[row];
  }
}
