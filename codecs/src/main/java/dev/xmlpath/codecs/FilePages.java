package dev.xmlpath.codecs;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BitUtil;

/**
 * Keeps some pages of a file that is not mapped. Lucene's input has one small buffer, which a
 * reader of several sections by turns would refill for every number. For one thread.
 *
 * <p>A page has two slots that it may lie in, and replaces the one that was used less lately.
 */
final class FilePages implements RandomAccessInput {
  private static final int SHIFT = 12;
  static final int SIZE = 1 << SHIFT;

  private final IndexInput in;
  private final long[] numbers;
  private final byte[][] pages;

  FilePages(IndexInput in, int slots) {
    this.in = in;
    numbers = new long[slots];
    pages = new byte[slots][];
    Arrays.fill(numbers, -1);
  }

  /** Returns the page of a position, and the first bytes of the next, so that no long is cut. */
  private byte[] page(long position) throws IOException {
    long number = position >>> SHIFT;
    int slot = (int) (number << 1) & numbers.length - 1;
    return numbers[slot] == number ? pages[slot] : bringForward(number, slot);
  }

  private byte[] bringForward(long number, int slot) throws IOException {
    byte[] page = pages[slot + 1];
    if (numbers[slot + 1] != number) {
      long start = number << SHIFT;
      if (start < 0 || start >= in.length()) {
        throw new EOFException("read at " + start + " in " + in);
      }
      page = page != null ? page : new byte[SIZE + Long.BYTES];
      numbers[slot + 1] = -1;
      in.seek(start);
      in.readBytes(page, 0, (int) Math.min(page.length, in.length() - start), false);
    }
    numbers[slot + 1] = numbers[slot];
    pages[slot + 1] = pages[slot];
    numbers[slot] = number;
    pages[slot] = page;
    return page;
  }

  private static int offset(long position) {
    return (int) position & SIZE - 1;
  }

  void copy(long position, byte[] target, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      long at = position + done;
      int piece = Math.min(length - done, SIZE - offset(at));
      System.arraycopy(page(at), offset(at), target, offset + done, piece);
      done += piece;
    }
  }

  @Override
  public long length() {
    return in.length();
  }

  @Override
  public byte readByte(long position) throws IOException {
    return page(position)[offset(position)];
  }

  @Override
  public short readShort(long position) throws IOException {
    return (short) readLong(position);
  }

  @Override
  public int readInt(long position) throws IOException {
    return (int) readLong(position);
  }

  @Override
  public long readLong(long position) throws IOException {
    return (long) BitUtil.VH_LE_LONG.get(page(position), offset(position));
  }
}
