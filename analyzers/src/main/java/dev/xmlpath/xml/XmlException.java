package dev.xmlpath.xml;

import org.jspecify.annotations.Nullable;

/**
 * XML that cannot be read: it is ill-formed, wrongly encoded, incomplete or past a limit. For a
 * file the message has the form {@code file:line:column: reason}.
 */
public final class XmlException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final int line;
  private final int column;
  private final String reason;

  XmlException(@Nullable String file, int line, int column, String reason) {
    super(
        (file == null ? "line " + line + ", column " : file + ":" + line + ":")
            + column
            + ": "
            + reason);
    this.line = line;
    this.column = column;
    this.reason = reason;
  }

  /** The line of the fault, from 1. */
  public int line() {
    return line;
  }

  /** The column of the fault, from 1. */
  public int column() {
    return column;
  }

  /** What is wrong, without the place. */
  public String reason() {
    return reason;
  }
}
