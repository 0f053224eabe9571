package dev.xmlpath.internal.tree;

import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Gathers strings as UTF-8 and writes them as a Pool of {@link TreeFormat}. */
final class PoolWriter {
  /** Below this many bytes a symbol table of its own costs more than it saves. */
  static final int TRAIN_FROM = 16 * 1024;

  /** Below this many bytes there is too little to save. */
  private static final int ENCODE_FROM = 64;

  /** Only read, so all threads share it. */
  private static final SymbolTable COMMON = new SymbolTable(CommonSymbols.SYMBOLS);

  private static final int REPLACEMENT = 0xFFFD;

  private final ByteSink utf8 = new ByteSink();
  private final char[] scratch = new char[256];
  private @Nullable SymbolTable trained;

  /** A parser may deliver the halves of a surrogate pair in separate calls. */
  private char highSurrogate;

  int length() {
    return utf8.length();
  }

  void clear() {
    utf8.clear();
    highSurrogate = 0;
  }

  void append(BytesRef bytes) {
    endString();
    utf8.writeBytes(bytes.bytes, bytes.offset, bytes.length);
  }

  void append(String text) {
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
   * Writes the pool. A column of the nodes holds each one's offset in the UTF-8; afterwards it
   * holds the offset in what was written.
   */
  void write(IntRows nodes, int column, ByteSink out) {
    int length = utf8.length();
    byte[] source = utf8.reserve(0);
    SymbolTable symbols = chooseSymbols(source, nodes, column);
    if (symbols == null) {
      out.writeLong(length);
      out.writeBytes(source, 0, length);
      return;
    }
    int header = out.length();
    int count = length < TRAIN_FROM ? TreeFormat.COMMON_SYMBOLS : symbols.count();
    out.writeLong((long) count << Integer.SIZE);
    for (int code = 0; code < count; code++) {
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
  }

  /** Returns null where plain UTF-8 serves best. */
  private @Nullable SymbolTable chooseSymbols(byte[] source, IntRows nodes, int column) {
    int length = utf8.length();
    if (length < TRAIN_FROM) {
      return length >= ENCODE_FROM && COMMON.encodedLength(source, length) <= length * 7 / 8
          ? COMMON
          : null;
    }
    if (trained == null) {
      trained = new SymbolTable();
    }
    new SymbolTrainer(source, length, nodes, column).train(trained);
    return trained.count() > 0 ? trained : null;
  }
}
