package dev.xmlpath.internal.tree;

import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;

/** Reads ranges of a Pool of {@link TreeFormat}. Nothing is read until it is needed. */
public final class PoolReader {
  /** The code that is followed by a literal byte. */
  public static final int ESCAPE = SymbolTable.ESCAPE;

  private static final int CHUNK = 2048;

  private TreeInput input = TreeReader.NO_INPUT;
  private int position;
  private int treeLength;

  /** Negative until the pool's header has been read. */
  private int length;

  private int start;
  private int symbolCount;
  private boolean symbolsLoaded;
  private long[] symbols = LongsRef.EMPTY_LONGS;
  private byte[] lengths = BytesRef.EMPTY_BYTES;
  private byte[] codes = BytesRef.EMPTY_BYTES;

  PoolReader() {}

  void reset(TreeInput input, int position, int treeLength) {
    this.input = input;
    this.position = position;
    this.treeLength = treeLength;
    length = -1;
    symbolsLoaded = false;
  }

  /** The number of stored bytes, in which offsets count. */
  public int length() {
    if (length < 0) {
      readHeader();
    }
    return length;
  }

  private void readHeader() {
    long header = input.readLong(position);
    int stored = (int) header;
    symbolCount = (int) (header >>> Integer.SIZE);
    start = position + Long.BYTES * (1 + Math.max(0, symbolCount));
    if (symbolCount < TreeFormat.COMMON_SYMBOLS
        || symbolCount > SymbolTable.MAX_SYMBOLS
        || stored < 0
        || stored > treeLength - start) {
      throw TreeFormat.corrupt("a heap of " + stored + " bytes does not fit");
    }
    length = stored;
  }

  /** Appends the UTF-8 of the strings between two offsets. */
  public void append(int from, int to, BytesRefBuilder out) {
    if (from == to) {
      return;
    }
    if (from < 0 || from > to || to > length()) {
      throw TreeFormat.corrupt("text from " + from + " to " + to);
    }
    if (symbolCount == 0) {
      int end = Math.addExact(out.length(), to - from);
      out.grow(end);
      input.readBytes(start + from, out.bytes(), out.length(), to - from);
      out.setLength(end);
      return;
    }
    if (!symbolsLoaded) {
      loadSymbols();
    }
    for (int next = from; next < to; ) {
      int count = Math.min(CHUNK, to - next);
      // One byte more, in case the chunk ends in an escape; the tree's padding makes that safe.
      if (count < Long.BYTES) {
        BitUtil.VH_LE_LONG.set(codes, 0, input.readLong(start + next));
      } else {
        input.readBytes(start + next, codes, 0, count + 1);
      }
      next += decode(count, out);
    }
  }

  /**
   * Returns what each code stands for, first byte lowest and padded with zeros, or null if the pool
   * is plain UTF-8. The array has 256 entries, and those that no code uses may hold anything. It is
   * valid until the reader moves to another tree, and must not be changed.
   */
  public long @Nullable [] symbols() {
    if (length() == 0 || symbolCount == 0) {
      return null;
    }
    if (!symbolsLoaded) {
      loadSymbols();
    }
    return symbolCount == TreeFormat.COMMON_SYMBOLS ? CommonSymbols.SYMBOLS : symbols;
  }

  /** Copies the bytes between two offsets as they are stored, for a search that decodes nothing. */
  public void readStored(int from, int to, byte[] target) {
    if (from < 0 || from > to || to > length()) {
      throw TreeFormat.corrupt("text from " + from + " to " + to);
    }
    input.readBytes(start + from, target, 0, to - from);
  }

  /** Decodes the codes that start in the first {@code count} bytes, and returns the bytes used. */
  private int decode(int count, BytesRefBuilder out) {
    int written = out.length();
    out.grow(Math.addExact(written, count * Long.BYTES));
    byte[] target = out.bytes();
    byte[] codes = this.codes;
    boolean common = symbolCount == TreeFormat.COMMON_SYMBOLS;
    long[] symbols = common ? CommonSymbols.SYMBOLS : this.symbols;
    byte[] lengths = common ? CommonSymbols.LENGTHS : this.lengths;
    int read = 0;
    while (read < count) {
      // Four codes at a time, unless one is an escape: the test finds a byte of all ones.
      int four = (int) BitUtil.VH_LE_INT.get(codes, read);
      if (count - read >= 4 && ((~four - 0x01010101) & four & 0x80808080) == 0) {
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
          int code = four >>> shift & 0xFF;
          BitUtil.VH_LE_LONG.set(target, written, symbols[code]);
          written += lengths[code];
        }
        read += 4;
        continue;
      }
      int code = codes[read++] & 0xFF;
      if (code == SymbolTable.ESCAPE) {
        target[written++] = codes[read++];
      } else {
        BitUtil.VH_LE_LONG.set(target, written, symbols[code]);
        written += lengths[code];
      }
    }
    out.setLength(written);
    return read;
  }

  private void loadSymbols() {
    if (codes.length == 0) {
      symbols = new long[256];
      lengths = new byte[256];
      codes = new byte[CHUNK + Integer.BYTES];
    }
    if (symbolCount > 0) {
      input.readBytes(position + Long.BYTES, codes, 0, symbolCount * Long.BYTES);
    }
    for (int code = 0; code < symbolCount; code++) {
      symbols[code] = (long) BitUtil.VH_LE_LONG.get(codes, code * Long.BYTES);
      lengths[code] = (byte) SymbolTable.length(symbols[code]);
    }
    symbolsLoaded = true;
  }
}
