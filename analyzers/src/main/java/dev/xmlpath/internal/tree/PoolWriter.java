package dev.xmlpath.internal.tree;

import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.CharsRef;
import org.apache.lucene.util.IntsRef;
import org.jspecify.annotations.Nullable;

/** Gathers strings as UTF-8 and writes them as a Pool of {@link TreeFormat} or for a record. */
final class PoolWriter {
  /** Below this many bytes a symbol table of its own costs more than it saves. */
  static final int TRAIN_FROM = 16 * 1024;

  /** Below this many bytes there is too little to save. */
  private static final int ENCODE_FROM = 32;

  /** Only read, so all threads share it. */
  static final SymbolTable COMMON = new SymbolTable(CommonSymbols.SYMBOLS);

  private static final int REPLACEMENT = 0xFFFD;
  private static final int MAX_SCRATCH = 256;

  private final ByteSink utf8 = new ByteSink();
  private final ByteSink codes = new ByteSink();
  private int[] offsets = IntsRef.EMPTY_INTS;
  private char[] scratch = CharsRef.EMPTY_CHARS;
  private boolean coded;
  private @Nullable SymbolTable trained;

  /** A parser may deliver the halves of a surrogate pair in separate calls. */
  private char highSurrogate;

  int length() {
    return utf8.length();
  }

  /** Whether the UTF-8 between two offsets is only white space. */
  boolean isBlank(int from, int to) {
    byte[] bytes = utf8.array();
    int at = from;
    while (at < to
        && (bytes[at] == ' ' || bytes[at] == '\n' || bytes[at] == '\t' || bytes[at] == '\r')) {
      at++;
    }
    return at == to;
  }

  void clear() {
    utf8.clear();
    coded = false;
    highSurrogate = 0;
  }

  void append(BytesRef bytes) {
    endString();
    utf8.writeBytes(bytes.bytes, bytes.offset, bytes.length);
  }

  /** Appends strings as another pool stores them: as codes, or else without symbols as UTF-8. */
  void appendStored(byte[] stored, int from, int to, long @Nullable [] symbols) {
    if (symbols == null) {
      utf8.writeBytes(stored, from, to - from);
      return;
    }
    byte[] target = utf8.reserve((long) Long.BYTES * (to - from));
    int length = utf8.length();
    for (int at = from; at < to; at++) {
      int code = stored[at] & 0xFF;
      if (code == SymbolTable.ESCAPE) {
        target[length++] = stored[++at];
      } else {
        BitUtil.VH_LE_LONG.set(target, length, symbols[code]);
        length += SymbolTable.length(symbols[code]);
      }
    }
    utf8.setLength(length);
  }

  void append(String text) {
    scratch = ArrayUtil.grow(scratch, Math.min(text.length(), MAX_SCRATCH));
    for (int from = 0; from < text.length(); from += scratch.length) {
      int count = Math.min(scratch.length, text.length() - from);
      text.getChars(from, from + count, scratch, 0);
      append(scratch, 0, count);
    }
  }

  void append(char[] chars, int offset, int count) {
    int end = offset + count;
    int next = offset;
    if (highSurrogate == 0) {
      byte[] bytes = utf8.reserve(count);
      int shift = utf8.length() - offset;
      for (; next < end && chars[next] < 0x80; next++) {
        bytes[next + shift] = (byte) chars[next];
      }
      utf8.setLength(next + shift);
    }
    for (; next < end; next++) {
      appendChar(chars[next]);
    }
  }

  private void appendChar(char c) {
    if (highSurrogate != 0 && Character.isLowSurrogate(c)) {
      appendCodePoint(Character.toCodePoint(highSurrogate, c));
      highSurrogate = 0;
      return;
    }
    endString();
    if (Character.isHighSurrogate(c)) {
      highSurrogate = c;
    } else {
      appendCodePoint(Character.isLowSurrogate(c) ? REPLACEMENT : c);
    }
  }

  /** Ends the current string. Half a surrogate pair becomes U+FFFD, as elsewhere in Lucene. */
  void endString() {
    if (highSurrogate != 0) {
      highSurrogate = 0;
      appendCodePoint(REPLACEMENT);
    }
  }

  private void appendCodePoint(int codePoint) {
    byte[] bytes = utf8.reserve(4);
    int length = utf8.length();
    if (codePoint < 0x80) {
      bytes[length++] = (byte) codePoint;
    } else {
      int following = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
      bytes[length++] = (byte) (0xFF80 >> following | codePoint >> (6 * following));
      while (following-- > 0) {
        bytes[length++] = (byte) (0x80 | (codePoint >> (6 * following) & 0x3F));
      }
    }
    utf8.setLength(length);
  }

  /**
   * Codes a small pool, unless that takes more than so many bytes. A column of the nodes holds each
   * one's offset in the UTF-8; afterwards it holds the offset in {@link #stored}.
   */
  void code(SymbolTable symbols, int mostBytes, IntRows nodes, int column) {
    if (length() == 0) {
      return;
    }
    byte[] source = utf8.reserve(0);
    codes.clear();
    offsets = ArrayUtil.grow(offsets, nodes.count());
    for (int node = 0, from = 0; node < nodes.count(); node++) {
      int to = node + 1 < nodes.count() ? nodes.get(node + 1, column) : length();
      offsets[node] = codes.length();
      if (from < to) {
        symbols.encode(source, from, to, codes);
        from = to;
      }
    }
    coded = codes.length() <= mostBytes;
    for (int node = 0; coded && node < nodes.count(); node++) {
      nodes.set(node, column, offsets[node]);
    }
  }

  /** Like {@link #code}, with the common symbols if they help. */
  void codeAlone(IntRows nodes, int column) {
    if (length() >= ENCODE_FROM) {
      code(COMMON, length() * 7 / 8, nodes, column);
    }
  }

  boolean isCoded() {
    return coded;
  }

  /** The codes if there are any, or else the UTF-8. */
  ByteSink stored() {
    return coded ? codes : utf8;
  }

  /** Writes a Pool, and changes the column as {@link #code} does. */
  void write(IntRows nodes, int column, ByteSink out) {
    SymbolTable symbols = train(nodes, column);
    int length = utf8.length();
    if (symbols == null) {
      if (length < TRAIN_FROM) {
        codeAlone(nodes, column);
      }
      long count = coded ? TreeFormat.COMMON_SYMBOLS : 0;
      out.writeLong(count << Integer.SIZE | stored().length());
      out.writeBytes(stored());
      return;
    }
    byte[] source = utf8.reserve(0);
    int header = out.length();
    out.writeLong((long) (symbols.count() + TreeFormat.HAS_TRIGRAMS) << Integer.SIZE);
    for (int code = 0; code < symbols.count(); code++) {
      out.writeLong(symbols.symbol(code));
    }
    int start = out.length();
    out.reserve(length / 2);
    for (int node = 0, from = 0; node < nodes.count(); node++) {
      int to = node + 1 < nodes.count() ? nodes.get(node + 1, column) : length;
      nodes.set(node, column, out.length() - start);
      if (from < to) {
        symbols.encode(source, from, to, out);
        from = to;
      }
    }
    out.setInt(header, out.length() - start);
    Trigrams.write(source, length, symbols, start, out);
  }

  /** Chooses symbols for these very strings; null if they are too few, or no symbol helps. */
  @Nullable SymbolTable train(IntRows nodes, int column) {
    if (length() < TRAIN_FROM) {
      return null;
    }
    if (trained == null) {
      trained = new SymbolTable();
    }
    new SymbolTrainer(utf8.reserve(0), length(), nodes, column).train(trained);
    return trained.count() > 0 ? trained : null;
  }
}
