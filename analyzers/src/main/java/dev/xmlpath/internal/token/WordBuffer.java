package dev.xmlpath.internal.token;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/** Holds words and a number for each, in pages, to be read back in order any number of times. */
final class WordBuffer {

  /** Room for the longest term. */
  private static final int PAGE_SIZE = 1 << 16;

  /** Stands where a length would, when the next word is on the next page. */
  private static final short PAGE_END = -1;

  /** Stands for a number that needs an int. */
  private static final byte WIDE = -1;

  private static final int MAX_OVERHEAD = 2 * Short.BYTES + 1 + Integer.BYTES;

  private final List<byte[]> pages = new ArrayList<>(List.of(new byte[PAGE_SIZE]));
  private final BytesRef word = new BytesRef();
  private byte[] page = pages.get(0);
  private int pageNumber;
  private int at;
  private int number;
  private long size;

  /** Empties the buffer and lets go of all pages but the first. */
  void clear() {
    pages.subList(1, pages.size()).clear();
    size = 0;
    rewind();
  }

  void add(BytesRef term, int value) {
    if (at + term.length + MAX_OVERHEAD > PAGE_SIZE) {
      BitUtil.VH_LE_SHORT.set(page, at, PAGE_END);
      page = new byte[PAGE_SIZE];
      pages.add(page);
      at = 0;
    }
    BitUtil.VH_LE_SHORT.set(page, at, (short) term.length);
    at += Short.BYTES;
    if (value <= Byte.MAX_VALUE) {
      page[at++] = (byte) value;
    } else {
      page[at++] = WIDE;
      BitUtil.VH_LE_INT.set(page, at, value);
      at += Integer.BYTES;
    }
    System.arraycopy(term.bytes, term.offset, page, at, term.length);
    at += term.length;
    size++;
  }

  long size() {
    return size;
  }

  /** The memory in use. */
  long bytes() {
    return (long) pages.size() * PAGE_SIZE;
  }

  /** Ends adding, and goes before the first word. */
  void rewind() {
    pageNumber = 0;
    page = pages.get(0);
    word.bytes = page;
    at = 0;
  }

  /** Returns the next word, which must exist. */
  BytesRef next() {
    if ((short) BitUtil.VH_LE_SHORT.get(page, at) == PAGE_END) {
      page = pages.get(++pageNumber);
      word.bytes = page;
      at = 0;
    }
    word.length = (short) BitUtil.VH_LE_SHORT.get(page, at);
    at += Short.BYTES;
    number = page[at++];
    if (number == WIDE) {
      number = (int) BitUtil.VH_LE_INT.get(page, at);
      at += Integer.BYTES;
    }
    word.offset = at;
    at += word.length;
    return word;
  }

  /** The number that came with the word last read. */
  int number() {
    return number;
  }
}
