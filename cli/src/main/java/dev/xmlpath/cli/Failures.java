package dev.xmlpath.cli;

import dev.xmlpath.xml.XmlException;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.store.LockObtainFailedException;

/**
 * Turns exceptions into messages and exit statuses. An {@link IllegalArgumentException} is a wrong
 * call or query; anything else is a failure of an input or of the index.
 */
final class Failures {
  static final int FAILED = 1;
  static final int WRONG_CALL = 2;

  private static final String REBUILD = "; restore it from a copy, or index the files again";

  private Failures() {}

  static void report(Console console, Throwable failure) {
    if (failure instanceof Console.OutputFailure output && output.isClosedPipe()) {
      return;
    }
    console.fail(status(failure), message(failure));
  }

  static int status(Throwable failure) {
    return failure instanceof IllegalArgumentException && !(failure instanceof XmlException)
        ? WRONG_CALL
        : FAILED;
  }

  static String message(Throwable failure) {
    if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return message(unchecked.getCause());
    } else if (failure instanceof LockObtainFailedException) {
      return "the index is locked: another process is changing it; try again when it has finished";
    } else if (failure instanceof CorruptIndexException corrupt) {
      return "the index is damaged: " + corrupt.getOriginalMessage() + REBUILD;
    } else if (failure instanceof EOFException) {
      return "the index is damaged: " + failure.getMessage() + REBUILD;
    } else if (failure instanceof IndexFormatTooNewException) {
      return "the index has a newer format than this release reads; upgrade xmlpath. "
          + failure.getMessage();
    } else if (failure instanceof IndexFormatTooOldException) {
      return "the index is damaged, or older than this release reads. " + failure.getMessage();
    } else if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or folder";
    } else if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    } else if (failure instanceof XPathTimeoutException) {
      return failure.getMessage() + " (--timeout)";
    } else if (failure instanceof OutOfMemoryError) {
      return "the Java heap is too small for this; give Java more, as with JAVA_OPTS=-Xmx8g";
    }
    boolean expected =
        failure instanceof IOException
            || failure instanceof IllegalArgumentException
            || failure instanceof Console.OutputFailure;
    if (expected && failure.getMessage() != null) {
      return failure.getMessage();
    }
    StackTraceElement[] trace = failure.getStackTrace();
    return "unexpected failure ('xmlpath check' tells whether the index is damaged): "
        + failure
        + (trace.length > 0 ? " at " + trace[0] : "");
  }
}
