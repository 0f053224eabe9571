package dev.xmlpath.internal.tree;

import java.util.Arrays;
import java.util.stream.LongStream;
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

  /** A plain pool is one in which each byte is its own code. */
  private static final long[] PLAIN = LongStream.range(0, 256).map(b -> b % ESCAPE).toArray();

  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  // After some reads that each lie a little after the last, the codes ahead are copied.
  private static final int NEAR = 96;
  private static final int NEAR_READS = 4;
  private static final int AHEAD = 1024;

  /** Up to this many codes are not worth copying. */
  private static final int SHORT = 21;

  private final TreeReader tree;
  private final boolean isText;

  /** Negative until the pool has been found in the tree. */
  private int length = -1;

  private int start;
  private boolean coded;
  private boolean hasTrigrams;

  /** The symbols in use, or null until the pool's own are loaded. */
  private long @Nullable [] symbols;

  private long[] ownSymbols = LongsRef.EMPTY_LONGS;

  /** The number of the pool's own symbols. */
  private int ownCount;

  private byte[] codes = BytesRef.EMPTY_BYTES;

  // The copy serves for reads that start in a range of offsets.
  private byte[] ahead = BytesRef.EMPTY_BYTES;
  private int aheadFrom;
  private int aheadTo;
  private int lastRead;
  private int nearReads;

  PoolReader(TreeReader tree, boolean isText) {
    this.tree = tree;
    this.isText = isText;
  }

  /** Notes that the reader has moved to another tree. */
  void reset() {
    length = -1;
    aheadTo = 0;
    nearReads = 0;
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
    ownCount = 0;
    hasTrigrams = false;
    SharedTables tables = tree.input().tables();
    symbols =
        !coded
            ? PLAIN
            : (tables == null ? Symbols.COMMON : isText ? tables.text : tables.values).symbols;
    return isText ? RecordFormat.textLength(shape) : RecordFormat.valuesLength(shape);
  }

  private int readHeader() {
    int position = tree.section(isText ? TreeFormat.TEXT_AT : TreeFormat.VALUES_AT);
    long header = tree.input().readLong(position);
    int stored = (int) header;
    int count = (int) (header >>> Integer.SIZE);
    hasTrigrams = count > TreeFormat.HAS_TRIGRAMS;
    count -= hasTrigrams ? TreeFormat.HAS_TRIGRAMS : 0;
    ownCount = Math.max(0, count);
    start = position + Long.BYTES * (1 + ownCount);
    if (count < TreeFormat.COMMON_SYMBOLS
        || count > SymbolTable.MAX_SYMBOLS
        || stored < 0
        || stored > tree.byteLength() - start) {
      throw TreeFormat.corrupt("a pool of " + stored + " bytes does not fit");
    }
    coded = count != 0;
    symbols = ownCount > 0 ? null : coded ? Symbols.COMMON.symbols : PLAIN;
    return stored;
  }

  /** Appends the UTF-8 of the strings between two offsets. */
  public void append(int from, int to, BytesRefBuilder out) {
    if (from == to) {
      return;
    }
    checkRange(from, to);
    TreeInput input = tree.input();
    if (!coded) {
      int end = Math.addExact(out.length(), to - from);
      out.grow(end);
      input.readBytes(start + from, out.bytes(), out.length(), to - from);
      out.setLength(end);
      return;
    }
    if (to - from <= SHORT) {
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

  private void checkRange(int from, int to) {
    if (from < 0 || from > to || to > length()) {
      throw TreeFormat.corrupt("text from " + from + " to " + to);
    }
  }

  /** Decodes without copying the codes. */
  private void appendShort(int from, int to, BytesRefBuilder out) {
    long[] table = table();
    int written = out.length();
    out.grow(Math.addExact(written, (to - from) * Long.BYTES));
    byte[] target = out.bytes();
    for (int at = from; at < to; ) {
      long eight = eightAt(at);
      // The eighth byte is there in case the seventh is an escape.
      for (int stop = Math.min(to, at + Long.BYTES - 1); at < stop; at++, eight >>>= Byte.SIZE) {
        int code = (int) eight & 0xFF;
        if (code == ESCAPE) {
          eight >>>= Byte.SIZE;
          target[written++] = (byte) eight;
          at++;
        } else {
          long symbol = table[code];
          BitUtil.VH_LE_LONG.set(target, written, symbol);
          written += SymbolTable.length(symbol);
        }
      }
    }
    out.setLength(written);
  }

  /** Tells whether the strings between two offsets are only XML's white space. */
  public boolean isBlank(int from, int to) {
    checkRange(from, to);
    long[] table = table();
    for (int at = from; at < to; ) {
      long eight = eightAt(at);
      for (int stop = Math.min(to, at + Long.BYTES - 1); at < stop; at++, eight >>>= Byte.SIZE) {
        long symbol = table[(int) eight & 0xFF];
        if (symbol == 0) { // The escape.
          eight >>>= Byte.SIZE;
          symbol = eight & 0xFF;
          at++;
        }
        long other =
            unlike(symbol, 0)
                & unlike(symbol, ' ')
                & unlike(symbol, '\n')
                & unlike(symbol, '\t')
                & unlike(symbol, '\r');
        if (((symbol | other) & HIGH_BITS) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Sets the high bit of each of eight ASCII bytes that is not the given one. */
  private static long unlike(long ascii, int one) {
    return (ascii ^ ONES * one) + ~HIGH_BITS;
  }

  /**
   * Returns what each code stands for, first byte lowest and padded with zeros. The array has 256
   * entries, and those that no code uses are 0. It is valid until the reader moves to another tree,
   * and must not be changed. A byte that is a symbol by itself is never escaped.
   */
  public long[] table() {
    length();
    long[] known = symbols;
    return known != null ? known : loadSymbols();
  }

  /** The {@link #table}, or null if the pool is plain UTF-8. */
  long @Nullable [] symbols() {
    return length() == 0 || !coded ? null : table();
  }

  /** Unless it has, two pools with the same array as their {@link #table} have the same symbols. */
  boolean hasOwnSymbols() {
    length();
    return ownCount > 0;
  }

  /** Returns null if the pool has none, as small and old ones do. */
  public @Nullable Trigrams trigrams() {
    int stored = length();
    return hasTrigrams ? new Trigrams(tree.input(), start + stored, stored) : null;
  }

  /** Copies the bytes between two offsets as they are stored, for a search that decodes nothing. */
  public void readStored(int from, int to, byte[] target) {
    checkRange(from, to);
    tree.input().readBytes(start + from, target, 0, to - from);
  }

  /** Returns eight stored bytes from an offset within the pool on, first byte lowest. */
  public long storedAt(int offset) {
    if (offset < 0 || offset >= length()) {
      throw TreeFormat.corrupt("text at " + offset);
    }
    return eightAt(offset);
  }

  private long eightAt(int offset) {
    return offset >= aheadFrom && offset < aheadTo
        ? (long) BitUtil.VH_LE_LONG.get(ahead, offset - aheadFrom)
        : readInPlace(offset);
  }

  private long readInPlace(int offset) {
    nearReads = offset >= lastRead && offset - lastRead < NEAR ? nearReads + 1 : 0;
    lastRead = offset;
    if (nearReads >= NEAR_READS && length - offset >= AHEAD + Long.BYTES) {
      ahead = ArrayUtil.growNoCopy(ahead, AHEAD + Long.BYTES);
      tree.input().readBytes(start + offset, ahead, 0, AHEAD + Long.BYTES);
      aheadFrom = offset;
      aheadTo = offset + AHEAD;
      lastRead = aheadTo;
    }
    return tree.input().readLong(start + offset);
  }

  /** Decodes the codes that start in the first {@code count} bytes, and returns the bytes used. */
  private int decode(int count, BytesRefBuilder out) {
    int written = out.length();
    out.grow(Math.addExact(written, count * Long.BYTES));
    byte[] target = out.bytes();
    byte[] codes = this.codes;
    long[] table = table();
    int read = 0;
    while (read < count) {
      // Eight codes at a time, unless one is an escape: the test finds a byte of all ones.
      long eight = (long) BitUtil.VH_LE_LONG.get(codes, read);
      if (count - read >= Long.BYTES && ((~eight - ONES) & eight & HIGH_BITS) == 0) {
        written = putFour(table, (int) eight, target, written);
        written = putFour(table, (int) (eight >>> Integer.SIZE), target, written);
        read += Long.BYTES;
        continue;
      }
      int code = codes[read++] & 0xFF;
      if (code == SymbolTable.ESCAPE) {
        target[written++] = codes[read++];
      } else {
        BitUtil.VH_LE_LONG.set(target, written, table[code]);
        written += SymbolTable.length(table[code]);
      }
    }
    out.setLength(written);
    return read;
  }

  private static int putFour(long[] table, int codes, byte[] target, int at) {
    long first = table[codes & 0xFF];
    long second = table[codes >>> 8 & 0xFF];
    long third = table[codes >>> 16 & 0xFF];
    long fourth = table[codes >>> 24];
    int end = at;
    BitUtil.VH_LE_LONG.set(target, end, first);
    BitUtil.VH_LE_LONG.set(target, end += SymbolTable.length(first), second);
    BitUtil.VH_LE_LONG.set(target, end += SymbolTable.length(second), third);
    BitUtil.VH_LE_LONG.set(target, end += SymbolTable.length(third), fourth);
    return end + SymbolTable.length(fourth);
  }

  private long[] loadSymbols() {
    if (ownSymbols.length == 0) {
      ownSymbols = new long[256];
    }
    tree.input().readLongs(start - ownCount * Long.BYTES, ownSymbols, ownCount);
    Arrays.fill(ownSymbols, ownCount, ownSymbols.length, 0);
    symbols = ownSymbols;
    return ownSymbols;
  }
}
