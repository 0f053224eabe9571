package dev.xmlpath.xquery;

import dev.xmlpath.internal.xdm.Abort;
import java.io.IOException;
import java.io.Writer;

/** The caller's writer as Saxon gets it: not to be flushed or closed after each result. */
final class Unflushed extends Writer {
  private final Writer out;
  private boolean inLine;

  Unflushed(Writer out) {
    this.out = out;
  }

  @Override
  public void write(char[] characters, int offset, int length) {
    if (length > 0) {
      try {
        out.write(characters, offset, length);
      } catch (IOException e) {
        throw new Abort(e);
      } catch (RuntimeException e) {
        throw new Abort(e);
      }
      inLine = characters[offset + length - 1] != '\n';
    }
  }

  /** Writes a line break, unless the result was empty or ended with one. */
  void endLine() throws IOException {
    if (inLine) {
      out.write('\n');
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
