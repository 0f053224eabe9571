package dev.xmlpath.archives;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Gives damage one form. The decoders report it in many ways, some of them unchecked. */
final class Guarded extends InputStream {
  /** A failure whose message is ready for a user. */
  static final class Explained extends IOException {
    private static final long serialVersionUID = 1L;

    Explained(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }

  private final String what;
  private final InputStream in;

  private Guarded(String what, InputStream in) {
    this.what = what;
    this.in = in;
  }

  /** {@code what} names the data in messages. */
  static InputStream of(String what, InputStream in) {
    return new Guarded(what, in);
  }

  static InputStream stream(String what, IOSupplier<InputStream> opening) throws IOException {
    return new Guarded(what, call(what, opening));
  }

  static <T extends @Nullable Object> T call(String what, IOSupplier<T> work) throws IOException {
    try {
      return work.get();
    } catch (IOException | RuntimeException e) {
      throw explain(what, e);
    }
  }

  private static IOException explain(String what, Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Explained explained) {
        return explained;
      } else if (cause instanceof MemoryLimitException) {
        return new Explained(what + " needs too much memory to unpack", failure);
      }
    }
    String detail = failure.getMessage() == null ? "" : " (" + failure.getMessage() + ")";
    return new Explained(what + " is damaged or cut off" + detail, failure);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      return in.read(buffer, offset, length);
    } catch (IOException | RuntimeException e) {
      throw explain(what, e);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
