package dev.xmlpath.codecs;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;

/** Reads a file at any position, for one thread. */
final class FileView {

  private final IndexInput stream;
  private final RandomAccessInput random;

  FileView(IndexInput file) throws IOException {
    stream = file.clone();
    random =
        stream instanceof RandomAccessInput same
            ? same
            : stream.randomAccessSlice(0, stream.length());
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
    at(position).readBytes(target, offset, length);
  }

  /** Returns a stream at this position, which any other read may move. */
  IndexInput at(long position) throws IOException {
    stream.seek(position);
    return stream;
  }
}
