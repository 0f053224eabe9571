package dev.xmlpath.codecs;

import dev.xmlpath.internal.token.PairPayload;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Steps through the tokens of one term in one document, having read several ahead.
 *
 * <p>In a large document each token's label lies in another part of memory. Fetched one by one they
 * took half of a flush; fetched for many tokens in one loop, the waits overlap.
 */
final class ReadAhead {

  private static final int TOKENS = 64;

  private final DerivedPayloads derived;
  private final boolean words;
  private final int[] positions = new int[TOKENS];
  private final int[] nodes = new int[TOKENS];
  private final int[] starts = new int[TOKENS + 1];
  private final BytesRefBuilder payloads = new BytesRefBuilder();
  private final BytesRef payload = new BytesRef();
  private final PairPayload pair = new PairPayload();
  private int unread;
  private int count;
  private int index;

  /** For the tokens of words, or else those of pair terms. */
  ReadAhead(DerivedPayloads derived, boolean words) {
    this.derived = derived;
    this.words = words;
  }

  void startDocument(int freq) {
    unread = freq;
    count = 0;
    index = -1;
  }

  /** Moves to the next token and returns its position. */
  int next(PostingsEnum postings) throws IOException {
    if (++index == count) {
      fill(postings);
    }
    return positions[index];
  }

  private void fill(PostingsEnum postings) throws IOException {
    count = Math.min(unread, TOKENS);
    unread -= count;
    index = 0;
    payloads.clear();
    for (int i = 0; i < count; i++) {
      positions[i] = postings.nextPosition();
      BytesRef bytes = FieldWrite.payload(postings);
      payloads.append(bytes);
      starts[i + 1] = payloads.length();
      if (!words && count > 1) {
        nodes[i] = pair.read(bytes) ? pair.node() : 0;
      }
    }
    if (count > 1) {
      derived.prefetch(words, words ? positions : nodes, count);
    }
  }

  BytesRef payload() {
    payload.bytes = payloads.bytes();
    payload.offset = starts[index];
    payload.length = starts[index + 1] - starts[index];
    return payload;
  }
}
