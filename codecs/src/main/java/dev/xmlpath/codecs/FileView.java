package dev.xmlpath.codecs;

import java.io.IOException;
import org.apache.lucene.store.BufferedIndexInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.jspecify.annotations.Nullable;

/** Reads a file at any position, for one thread. */
final class FileView {

  private static final int FEW_PAGES = 16;

  private final IndexInput stream;
  private final RandomAccessInput random;
  private final @Nullable FilePages pages;

  FileView(IndexInput file) throws IOException {
    this(file, FEW_PAGES);
  }

  /**
   * @param mostPages how many pages to keep of a file that is not mapped: a power of two
   */
  FileView(IndexInput file, int mostPages) throws IOException {
    stream = file.clone();
    RandomAccessInput own =
        stream instanceof RandomAccessInput same
            ? same
            : stream.randomAccessSlice(0, stream.length());
    pages = own instanceof BufferedIndexInput ? new FilePages(stream, mostPages) : null;
    random = pages != null ? pages : own;
  }

  RandomAccessInput random() {
    return random;
  }

  long readLong(long position) throws IOException {
    return random.readLong(position);
  }

  int readInt(long position) throws IOException {
    return random.readInt(position);
  }

  void readBytes(long position, byte[] target, int offset, int length) throws IOException {
    if (pages != null && length < FilePages.SIZE) {
      pages.copy(position, target, offset, length);
    } else {
      at(position).readBytes(target, offset, length);
    }
  }

  /** Returns a stream at this position, which any other read may move. */
  IndexInput at(long position) throws IOException {
    stream.seek(position);
    return stream;
  }
}
