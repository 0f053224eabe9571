package dev.xmlpath.internal.index;

import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.ArrayTreeInput;
import dev.xmlpath.internal.tree.TreeInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/** A document's tree, pieced together from the payloads of the chunks that are touched. */
final class ChunkedTree extends TreeInput {
  private static final int CHUNK = XmlTerms.CHUNK_SIZE;
  private static final int CACHED_CHUNKS = 2048;

  private final ChunkPostings postings;
  private final int doc;
  private final int length;
  private final byte[][] cache;
  private final int[] cachedNumbers;
  private final byte[] straddling = new byte[Long.BYTES];

  private ChunkedTree(ChunkPostings postings, int doc, int length) {
    this.postings = postings;
    this.doc = doc;
    this.length = length;
    cachedNumbers = new int[Math.min(CACHED_CHUNKS, length / CHUNK + 2)];
    cache = new byte[cachedNumbers.length][];
    Arrays.fill(cachedNumbers, -1);
  }

  static TreeInput open(ChunkPostings postings, int doc) throws IOException {
    BytesRef first = postings.payload(doc, 0);
    if (first.length < CHUNK) {
      return ArrayTreeInput.stored(BytesRef.deepCopyOf(first).bytes);
    }
    byte[] head = BytesRef.deepCopyOf(first).bytes;
    int full = 0;
    int beyond = 1;
    int rest;
    while ((rest = postings.payload(doc, beyond).length) == CHUNK) {
      full = beyond;
      beyond *= 2;
    }
    // The first chunk that is not full lies in (full, beyond].
    while (full + 1 < beyond) {
      int middle = (full + beyond) >>> 1;
      int length = postings.payload(doc, middle).length;
      if (length == CHUNK) {
        full = middle;
      } else {
        beyond = middle;
        rest = length;
      }
    }
    ChunkedTree tree = new ChunkedTree(postings, doc, beyond * CHUNK + rest);
    tree.cache[0] = head;
    tree.cachedNumbers[0] = 0;
    return tree;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public long readLong(int position) {
    int offset = position % CHUNK;
    if (offset <= CHUNK - Long.BYTES) {
      return (long) BitUtil.VH_LE_LONG.get(chunk(position / CHUNK), offset);
    }
    readBytes(position, straddling, 0, Long.BYTES);
    return (long) BitUtil.VH_LE_LONG.get(straddling, 0);
  }

  @Override
  public void readBytes(int position, byte[] target, int offset, int length) {
    for (int done = 0; done < length; ) {
      int at = position + done;
      int piece = Math.min(length - done, CHUNK - at % CHUNK);
      System.arraycopy(chunk(at / CHUNK), at % CHUNK, target, offset + done, piece);
      done += piece;
    }
  }

  private byte[] chunk(int number) {
    int slot = number % CACHED_CHUNKS;
    if (cachedNumbers[slot] != number) {
      if (cachedNumbers[slot] < 0) {
        cache[slot] = new byte[CHUNK];
      }
      try {
        BytesRef payload = postings.payload(doc, number);
        System.arraycopy(payload.bytes, payload.offset, cache[slot], 0, payload.length);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      cachedNumbers[slot] = number;
    }
    return cache[slot];
  }
}
