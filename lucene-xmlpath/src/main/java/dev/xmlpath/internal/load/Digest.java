package dev.xmlpath.internal.load;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;

/** Counts and sums bytes as they are read. Works on pipes, which have no position. */
final class Digest extends InputStream {
  /** The digest of what cannot be read. */
  static final long NONE = -1;

  private final InputStream in;
  private final CRC32 sum = new CRC32();
  private volatile long count;

  Digest(InputStream in) {
    this.in = in;
  }

  static long of(Path file) {
    if (!Files.isRegularFile(file)) {
      return NONE;
    }
    try (Digest in = new Digest(Files.newInputStream(file))) {
      in.transferTo(OutputStream.nullOutputStream());
      return in.value();
    } catch (IOException e) {
      return NONE;
    }
  }

  static long of(byte[] bytes) {
    CRC32 sum = new CRC32();
    sum.update(bytes);
    return value(bytes.length, sum);
  }

  long count() {
    return count;
  }

  /** Stands for the bytes so far. */
  long value() {
    return value(count, sum);
  }

  private static long value(long count, CRC32 sum) {
    return (count << 32 | sum.getValue()) & Long.MAX_VALUE;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int read = in.read(buffer, offset, length);
    if (read > 0) {
      sum.update(buffer, offset, read);
      count = count() + read;
    }
    return read;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
