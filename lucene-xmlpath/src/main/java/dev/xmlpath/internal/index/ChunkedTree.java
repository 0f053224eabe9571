package dev.xmlpath.internal.index;

import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.TreeInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A document's tree, pieced together from the payloads of the chunks that are touched. */
final class ChunkedTree extends TreeInput {
  private static final int CHUNK = XmlTerms.CHUNK_SIZE;
  private static final int CACHED_CHUNKS = 2048;

  /** The stock format holds 128 payloads for each open enum, so only the first chunks keep one. */
  private static final int OPEN_CHUNKS = 64;

  private final XmlSegment segment;
  private final @Nullable PostingsEnum[] open = new PostingsEnum[OPEN_CHUNKS + 1];
  private final int[] lastTargets = new int[OPEN_CHUNKS + 1];
  private final @Nullable Chunk[] cache = new Chunk[CACHED_CHUNKS];
  private final byte[] straddling = new byte[Long.BYTES];
  private int doc;
  private int length;

  private static final class Chunk {
    final byte[] bytes = new byte[CHUNK];
    int doc = -1;
    int number;
    int length;
  }

  ChunkedTree(XmlSegment segment) {
    this.segment = segment;
  }

  void moveTo(int doc) {
    this.doc = doc;
    int last = 0;
    int beyond = 1;
    while (chunk(beyond - 1).length == CHUNK) {
      last = beyond - 1;
      beyond *= 2;
    }
    // The first chunk that is not full lies in [last, beyond).
    for (int high = beyond - 1; last < high; ) {
      int middle = (last + high) >>> 1;
      if (chunk(middle).length == CHUNK) {
        last = middle + 1;
      } else {
        high = middle;
      }
    }
    length = last * CHUNK + chunk(last).length;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public long readLong(int position) {
    int offset = position % CHUNK;
    if (offset <= CHUNK - Long.BYTES) {
      return (long) BitUtil.VH_LE_LONG.get(chunk(position / CHUNK).bytes, offset);
    }
    readBytes(position, straddling, 0, Long.BYTES);
    return (long) BitUtil.VH_LE_LONG.get(straddling, 0);
  }

  @Override
  public void readBytes(int position, byte[] target, int offset, int length) {
    for (int done = 0; done < length; ) {
      int at = position + done;
      int piece = Math.min(length - done, CHUNK - at % CHUNK);
      System.arraycopy(chunk(at / CHUNK).bytes, at % CHUNK, target, offset + done, piece);
      done += piece;
    }
  }

  private Chunk chunk(int number) {
    Chunk chunk = cache[number % CACHED_CHUNKS];
    if (chunk == null) {
      chunk = new Chunk();
      cache[number % CACHED_CHUNKS] = chunk;
    }
    if (chunk.doc != doc || chunk.number != number) {
      try {
        BytesRef payload = payload(number);
        System.arraycopy(payload.bytes, payload.offset, chunk.bytes, 0, payload.length);
        chunk.length = payload.length;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      chunk.doc = doc;
      chunk.number = number;
    }
    return chunk;
  }

  /** Empty beyond the tree's end. */
  private BytesRef payload(int number) throws IOException {
    int slot = Math.min(number, OPEN_CHUNKS);
    PostingsEnum postings = open[slot];
    if (postings == null || slot == OPEN_CHUNKS || doc <= lastTargets[slot]) {
      postings = segment.read(XmlTerms.chunk(number), postings, PostingsEnum.PAYLOADS);
      open[slot] = postings;
    }
    lastTargets[slot] = doc;
    if (postings == null
        || (postings.docID() < doc ? postings.advance(doc) : postings.docID()) != doc) {
      return new BytesRef();
    }
    postings.nextPosition();
    return Objects.requireNonNullElseGet(postings.getPayload(), BytesRef::new);
  }
}
