package dev.xmlpath.internal.tree;

import java.io.IOException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/** What the codes of a {@link SymbolTable} stand for, for many pools and threads to decode with. */
final class Symbols {
  static final Symbols COMMON = new Symbols(CommonSymbols.SYMBOLS, 0);

  /** By code, with room for the escape so that any byte is an index. */
  final long[] symbols;

  /** How many symbols are stored: none for the common ones. */
  private final int count;

  private Symbols(long[] symbols, int count) {
    this.symbols = symbols;
    this.count = count;
  }

  /** The table must not be empty. */
  static Symbols of(SymbolTable table) {
    long[] symbols = new long[256];
    for (int code = 0; code < table.count(); code++) {
      symbols[code] = table.symbol(code);
    }
    return new Symbols(symbols, table.count());
  }

  static Symbols read(DataInput in) throws IOException {
    int count = in.readByte() & 0xFF;
    long[] symbols = new long[256];
    in.readLongs(symbols, 0, count);
    return count == 0 ? COMMON : new Symbols(symbols, count);
  }

  void write(DataOutput out) throws IOException {
    out.writeByte((byte) count);
    for (int code = 0; code < count; code++) {
      out.writeLong(symbols[code]);
    }
  }
}
