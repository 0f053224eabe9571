package dev.xmlpath.internal.tree;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;

/** Reads ranges of a tree's text or values. Nothing is read until it is needed. */
public final class PoolReader {
  /** The code that is followed by a literal byte. */
  public static final int ESCAPE = SymbolTable.ESCAPE;

  private static final int CHUNK = 2048;

  /** Looking up more codes one by one costs more than loading all symbols. */
  private static final int FEW_CODES = 96;

  /** Up to this many codes are not worth copying. */
  private static final int SHORT = 21;

  private final TreeReader tree;
  private final boolean isText;

  /** Negative until the pool has been found in the tree. */
  private int length = -1;

  private int start;
  private boolean coded;

  // The symbols in use, and those of the last pool that had its own.
  private long[] symbols = LongsRef.EMPTY_LONGS;
  private byte[] lengths = BytesRef.EMPTY_BYTES;
  private long[] ownSymbols = LongsRef.EMPTY_LONGS;
  private byte[] ownLengths = BytesRef.EMPTY_BYTES;

  /** The number of the pool's own symbols, until they are loaded. */
  private int unloaded;

  /** How many codes were asked for until then. */
  private long lookedUp;

  private byte[] codes = BytesRef.EMPTY_BYTES;

  PoolReader(TreeReader tree, boolean isText) {
    this.tree = tree;
    this.isText = isText;
  }

  /** Notes that the reader has moved to another tree. */
  void reset() {
    length = -1;
  }

  /** The number of stored bytes, in which offsets count. */
  public int length() {
    if (length < 0) {
      length = tree.isRecord() ? findInRecord() : readHeader();
    }
    return length;
  }

  private int findInRecord() {
    long shape = tree.shape();
    start = tree.tailStart() + (isText ? RecordFormat.valuesLength(shape) : 0);
    int flag = isText ? RecordFormat.TEXT_CODED : RecordFormat.VALUES_CODED;
    coded = (RecordFormat.coded(shape) & flag) != 0;
    unloaded = 0;
    SharedTables tables = tree.input().tables();
    use(tables == null ? Symbols.COMMON : isText ? tables.text : tables.values);
    return isText ? RecordFormat.textLength(shape) : RecordFormat.valuesLength(shape);
  }

  private void use(Symbols shared) {
    symbols = shared.symbols;
    lengths = shared.lengths;
  }

  private int readHeader() {
    int position = tree.section(isText ? TreeFormat.TEXT_AT : TreeFormat.VALUES_AT);
    long header = tree.input().readLong(position);
    int stored = (int) header;
    int count = (int) (header >>> Integer.SIZE);
    unloaded = Math.max(0, count);
    lookedUp = 0;
    start = position + Long.BYTES * (1 + unloaded);
    if (count < TreeFormat.COMMON_SYMBOLS
        || count > SymbolTable.MAX_SYMBOLS
        || stored < 0
        || stored > tree.byteLength() - start) {
      throw TreeFormat.corrupt("a pool of " + stored + " bytes does not fit");
    }
    coded = count != 0;
    use(Symbols.COMMON);
    return stored;
  }

  /** Appends the UTF-8 of the strings between two offsets. */
  public void append(int from, int to, BytesRefBuilder out) {
    if (from == to) {
      return;
    }
    if (from < 0 || from > to || to > length()) {
      throw TreeFormat.corrupt("text from " + from + " to " + to);
    }
    TreeInput input = tree.input();
    if (!coded) {
      int end = Math.addExact(out.length(), to - from);
      out.grow(end);
      input.readBytes(start + from, out.bytes(), out.length(), to - from);
      out.setLength(end);
      return;
    }
    if (unloaded > 0 && (lookedUp += to - from) > FEW_CODES) {
      loadSymbols();
    }
    if (unloaded > 0 || to - from <= SHORT) {
      appendShort(from, to, out);
      return;
    }
    codes = ArrayUtil.growNoCopy(codes, Math.min(CHUNK, to - from) + Long.BYTES);
    for (int next = from; next < to; ) {
      int count = Math.min(CHUNK, to - next);
      // One byte more, in case the chunk ends in an escape.
      input.readBytes(start + next, codes, 0, Math.min(count + 1, to - next));
      next += decode(count, out);
    }
  }

  /**
   * Decodes without copying the codes, and without loading the symbols: a search often reads one
   * short string of a document.
   */
  private void appendShort(int from, int to, BytesRefBuilder out) {
    TreeInput input = tree.input();
    int written = out.length();
    out.grow(Math.addExact(written, (to - from) * Long.BYTES));
    byte[] target = out.bytes();
    for (int at = from; at < to; ) {
      long eight = input.readLong(start + at);
      // The eighth byte is there in case the seventh is an escape.
      for (int stop = Math.min(to, at + Long.BYTES - 1); at < stop; at++, eight >>>= Byte.SIZE) {
        int code = (int) eight & 0xFF;
        if (code == ESCAPE) {
          eight >>>= Byte.SIZE;
          target[written++] = (byte) eight;
          at++;
        } else {
          long symbol =
              unloaded == 0
                  ? symbols[code]
                  : code < unloaded ? input.readLong(start - (unloaded - code) * Long.BYTES) : 0;
          BitUtil.VH_LE_LONG.set(target, written, symbol);
          written += SymbolTable.length(symbol);
        }
      }
    }
    out.setLength(written);
  }

  /**
   * Returns what each code stands for, first byte lowest and padded with zeros, or null if the pool
   * is plain UTF-8. The array has 256 entries, and those that no code uses are 0. It is valid until
   * the reader moves to another tree, and must not be changed. The records of a leaf have the same
   * array. A byte that is a symbol by itself is never escaped.
   */
  public long @Nullable [] symbols() {
    if (length() == 0 || !coded) {
      return null;
    }
    if (unloaded > 0) {
      loadSymbols();
    }
    return symbols;
  }

  /** Copies the bytes between two offsets as they are stored, for a search that decodes nothing. */
  public void readStored(int from, int to, byte[] target) {
    if (from < 0 || from > to || to > length()) {
      throw TreeFormat.corrupt("text from " + from + " to " + to);
    }
    tree.input().readBytes(start + from, target, 0, to - from);
  }

  /** Returns eight stored bytes from an offset within the pool on, first byte lowest. */
  public long storedAt(int offset) {
    if (offset < 0 || offset >= length()) {
      throw TreeFormat.corrupt("text at " + offset);
    }
    return tree.input().readLong(start + offset);
  }

  /** Decodes the codes that start in the first {@code count} bytes, and returns the bytes used. */
  private int decode(int count, BytesRefBuilder out) {
    int written = out.length();
    out.grow(Math.addExact(written, count * Long.BYTES));
    byte[] target = out.bytes();
    byte[] codes = this.codes;
    long[] symbols = this.symbols;
    byte[] lengths = this.lengths;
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
    if (ownSymbols.length == 0) {
      ownSymbols = new long[256];
      ownLengths = new byte[256];
    }
    int bytes = unloaded * Long.BYTES;
    codes = ArrayUtil.growNoCopy(codes, bytes);
    tree.input().readBytes(start - bytes, codes, 0, bytes);
    symbols = ownSymbols;
    lengths = ownLengths;
    for (int code = 0; code < unloaded; code++) {
      symbols[code] = (long) BitUtil.VH_LE_LONG.get(codes, code * Long.BYTES);
      lengths[code] = (byte) SymbolTable.length(symbols[code]);
    }
    Arrays.fill(symbols, unloaded, symbols.length, 0);
    unloaded = 0;
  }
}
