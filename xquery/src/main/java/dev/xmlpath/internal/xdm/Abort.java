package dev.xmlpath.internal.xdm;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;

/**
 * Carries what ends a run, such as a timeout, out through Saxon. An exception would be caught by a
 * query's {@code try}, or printed and wrapped as a fault of Saxon's own.
 */
public final class Abort extends Error {
  private static final long serialVersionUID = 1L;

  public Abort(RuntimeException reason) {
    super(null, reason, false, false);
  }

  public Abort(IOException reason) {
    this(new UncheckedIOException(reason));
  }

  /** Returns the reason to throw, unless it is checked. */
  public RuntimeException reason() throws IOException {
    if (getCause() instanceof UncheckedIOException unchecked) {
      throw Objects.requireNonNull(unchecked.getCause());
    }
    return (RuntimeException) Objects.requireNonNull(getCause());
  }
}
