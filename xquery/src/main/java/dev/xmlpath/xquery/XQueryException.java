package dev.xmlpath.xquery;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A query or a stylesheet is wrong, or failed as it ran. The message shows the place:
 *
 * <pre>
 * XPST0008 at line 2, column 8: Variable $b has not been declared
 *   return $b
 *          ^
 * </pre>
 */
public final class XQueryException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String code;
  private final String reason;
  private final int line;
  private final int column;
  private final String caret;

  XQueryException(
      String code, String reason, @Nullable Path module, int line, int column, String caret) {
    super(place(code, module, line, column) + reason + (caret.isEmpty() ? "" : "\n" + caret));
    this.code = code;
    this.reason = reason;
    this.line = line;
    this.column = column;
    this.caret = caret;
  }

  private static String place(String code, @Nullable Path module, int line, int column) {
    String place =
        code
            + (module == null ? "" : " in " + module)
            + (line < 1 ? "" : " at line " + line + (column < 1 ? "" : ", column " + column));
    return place.isEmpty() ? "" : place.strip() + ": ";
  }

  /** The local name of the error, such as {@code XPST0003}; empty if it has none. */
  public String code() {
    return code;
  }

  /** What is wrong, without the place. */
  public String reason() {
    return reason;
  }

  /** The line of the fault in its module, from 1; or -1 if it has no place. */
  public int line() {
    return line;
  }

  /** The column, from 1; or -1. */
  public int column() {
    return column;
  }

  /** Two lines, that of the fault and a caret under it; empty if the fault has no place. */
  public String caret() {
    return caret;
  }
}
