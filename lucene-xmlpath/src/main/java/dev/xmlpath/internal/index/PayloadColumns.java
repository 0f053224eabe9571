package dev.xmlpath.internal.index;

import dev.xmlpath.internal.storage.PairColumns;
import dev.xmlpath.internal.token.PairPayload;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Pairs decoded from payloads, as far into the document as somebody has asked. */
final class PayloadColumns implements PairColumns {
  private final PairPayload pair = new PairPayload();
  private @Nullable PostingsEnum postings;
  private int[] nodes = new int[8];
  private int[] sizes = new int[8];
  private int[] uppers = new int[8];
  private int decoded;

  void reset(PostingsEnum postings) {
    this.postings = postings;
    decoded = 0;
  }

  @Override
  public void readNodes(int from, int to, int[] target, int offset) throws IOException {
    decode(to);
    System.arraycopy(nodes, from, target, offset, to - from);
  }

  @Override
  public void readSizes(int from, int to, int[] target, int offset) throws IOException {
    decode(to);
    System.arraycopy(sizes, from, target, offset, to - from);
  }

  @Override
  public void readUppers(int from, int to, int[] target, int offset) throws IOException {
    decode(to);
    System.arraycopy(uppers, from, target, offset, to - from);
  }

  @Override
  public int seek(int from, int node) throws IOException {
    int count = Objects.requireNonNull(postings).freq();
    decode(from);
    while (decoded < count && (decoded == from || nodes[decoded - 1] < node)) {
      decode(Math.min(count, decoded + 64));
    }
    int found = Arrays.binarySearch(nodes, from, decoded, node);
    int first = found < 0 ? -found - 1 : found;
    // The words of one attribute repeat its node.
    while (first > from && nodes[first - 1] == node) {
      first--;
    }
    return first;
  }

  private void decode(int count) throws IOException {
    PostingsEnum source = Objects.requireNonNull(postings);
    if (count > nodes.length) {
      nodes = ArrayUtil.grow(nodes, count);
      sizes = Arrays.copyOf(sizes, nodes.length);
      uppers = Arrays.copyOf(uppers, nodes.length);
    }
    for (; decoded < count; decoded++) {
      source.nextPosition();
      BytesRef payload = source.getPayload();
      if (!pair.read(payload)) {
        throw new CorruptIndexException("an element's payload is missing or damaged", "XML field");
      }
      nodes[decoded] = pair.node();
      sizes[decoded] = pair.size();
      uppers[decoded] = pair.upper();
    }
  }
}
