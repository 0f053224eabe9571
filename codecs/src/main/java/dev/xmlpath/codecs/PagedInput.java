package dev.xmlpath.codecs;

import static dev.xmlpath.codecs.PageCache.PAGE_SHIFT;
import static dev.xmlpath.codecs.PageCache.PAGE_SIZE;

import java.io.EOFException;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.store.BufferedIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file that is not mapped through pages. The format is read in place, in several sections
 * by turns, and Lucene's one small buffer would be refilled for every number. Each clone holds on
 * to a few pages, and all share the {@link PageCache}.
 */
final class PagedInput extends IndexInput implements RandomAccessInput {
  /** A page has two slots that it may lie in, and replaces the one that was used less lately. */
  private static final int SLOTS = 16;

  private final IndexInput file;
  private final long firstPage;
  private final long start;
  private final long length;
  private boolean isClone;
  private @Nullable IndexInput reader;
  private PageCache.@Nullable Page[] held = new PageCache.Page[SLOTS];
  private long pointer;

  // The page last read, and where in this input it starts.
  private byte[] page = BytesRef.EMPTY_BYTES;
  private long pageStart = Long.MIN_VALUE / 2;

  private PagedInput(IndexInput file, long firstPage, long start, long length, boolean isClone) {
    super("paged");
    this.file = file;
    this.firstPage = firstPage;
    this.start = start;
    this.length = length;
    this.isClone = isClone;
  }

  static IndexInput open(Directory directory, String name, IOContext context) throws IOException {
    IndexInput file = directory.openInput(name, context);
    try {
      return of(file);
    } catch (Throwable failure) {
      IOUtils.closeWhileHandlingException(file);
      throw failure;
    }
  }

  /** Returns the file itself if it is mapped. Closing the result closes the file. */
  static IndexInput of(IndexInput file) throws IOException {
    Object random =
        file instanceof RandomAccessInput ? file : file.randomAccessSlice(0, file.length());
    return random instanceof BufferedIndexInput
        ? new PagedInput(file, PageCache.reserve(file.length()), 0, file.length(), false)
        : file;
  }

  /** The file as it is on the disk now. */
  static IndexInput unwrap(IndexInput file) {
    return file instanceof PagedInput paged ? paged.file : file;
  }

  /** Makes the page of a position current, and returns the position's offset in it. */
  private int locate(long position) throws IOException {
    if ((position - pageStart) >>> PAGE_SHIFT != 0) {
      turnTo(position);
    }
    return (int) (position - pageStart);
  }

  private void turnTo(long position) throws IOException {
    if (position < 0 || position >= length) {
      throw new EOFException("read at " + position + " in " + this);
    }
    long number = (start + position) >>> PAGE_SHIFT;
    int slot = (int) (number << 1) & SLOTS - 1;
    PageCache.Page found = held[slot];
    if (found == null || found.id() != firstPage + number) {
      found = held[slot + 1];
      if (found == null || found.id() != firstPage + number) {
        found = fetch(number);
      }
      held[slot + 1] = held[slot];
      held[slot] = found;
    }
    page = found.bytes();
    pageStart = (number << PAGE_SHIFT) - start;
  }

  /** A page ends in the first bytes of the next, so that no long is cut. */
  private PageCache.Page fetch(long number) throws IOException {
    PageCache.Page found = PageCache.get(firstPage + number);
    if (found == null) {
      byte[] bytes = new byte[PAGE_SIZE + Long.BYTES];
      long from = number << PAGE_SHIFT;
      reader = reader != null ? reader : file.clone();
      reader.seek(from);
      reader.readBytes(bytes, 0, (int) Math.min(bytes.length, file.length() - from), false);
      found = new PageCache.Page(firstPage + number, bytes);
      PageCache.offer(found);
    }
    return found;
  }

  @Override
  public byte readByte(long position) throws IOException {
    int offset = locate(position);
    return page[offset];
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
    int offset = locate(position);
    return (long) BitUtil.VH_LE_LONG.get(page, offset);
  }

  private long take(int count) throws IOException {
    if (count > length - pointer) {
      throw new EOFException("read past the end of " + this);
    }
    pointer += count;
    return pointer - count;
  }

  @Override
  public byte readByte() throws IOException {
    return readByte(take(1));
  }

  @Override
  public long readLong() throws IOException {
    return readLong(take(Long.BYTES));
  }

  @Override
  public void readBytes(byte[] target, int offset, int count) throws IOException {
    long position = take(count);
    for (int done = 0; done < count; ) {
      int from = locate(position + done);
      int piece = Math.min(count - done, PAGE_SIZE - from);
      System.arraycopy(page, from, target, offset + done, piece);
      done += piece;
    }
  }

  @Override
  public long getFilePointer() {
    return pointer;
  }

  @Override
  public void seek(long position) {
    pointer = position;
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public IndexInput slice(String description, long offset, long count) {
    Objects.checkFromIndexSize(offset, count, length);
    return new PagedInput(file, firstPage, start + offset, count, true);
  }

  @Override
  public IndexInput clone() {
    PagedInput clone = (PagedInput) super.clone();
    clone.isClone = true;
    clone.reader = null;
    clone.held = new PageCache.Page[SLOTS];
    return clone;
  }

  @Override
  public void close() throws IOException {
    if (!isClone) {
      PageCache.drop(firstPage, length);
      file.close();
    }
  }

  @Override
  public String toString() {
    return "paged(" + file + ")";
  }
}
