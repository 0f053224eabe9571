package dev.xmlpath.xpath;

/**
 * A query is wrong. Where the fault has a place, the message shows it:
 *
 * <pre>
 * expected ']', found the end of the query
 *   //SPEECH[SPEAKER='HAMLET'
 *                            ^
 * </pre>
 */
public final class XPathException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** How many characters of a long query are shown on each side of the fault. */
  private static final int MARGIN = 60;

  private final String reason;
  private final int position;
  private final String caret;

  /** A fault with no place in the text, such as one found during evaluation. */
  public XPathException(String reason) {
    super(reason);
    this.reason = reason;
    this.position = -1;
    this.caret = "";
  }

  /** A fault at {@code position}, an index into {@code query} or its length. */
  public XPathException(String reason, String query, int position) {
    this(reason, position, caret(query, position));
  }

  private XPathException(String reason, int position, String caret) {
    super(reason + "\n" + caret);
    this.reason = reason;
    this.position = position;
    this.caret = caret;
  }

  /** What is wrong, without the query's text. */
  public String reason() {
    return reason;
  }

  /** The index of the fault in the query, or -1 if it has no place. */
  public int position() {
    return position;
  }

  /** Two lines, the query and a caret under the fault; empty if the fault has no place. */
  public String caret() {
    return caret;
  }

  private static String caret(String query, int position) {
    int at = Math.max(0, Math.min(position, query.length()));
    int from = Math.max(0, at - MARGIN);
    int to = Math.min(query.length(), at + MARGIN);
    String before = (from > 0 ? "  ..." : "  ") + printable(query.substring(from, at));
    String after = printable(query.substring(at, to)) + (to < query.length() ? "..." : "");
    int columns = before.codePoints().map(XPathException::columns).sum();
    return before + after + "\n" + " ".repeat(columns) + "^";
  }

  private static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]", " ");
  }

  /** The width of a character on a terminal. */
  private static int columns(int c) {
    int type = Character.getType(c);
    if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
      return 0;
    }
    boolean wide =
        Character.isIdeographic(c)
            || (c >= 0x3000 && c <= 0x33FF)
            || (c >= 0xAC00 && c <= 0xD7A3)
            || (c >= 0xFF01 && c <= 0xFF60)
            || (c >= 0x1F300 && c <= 0x1FAFF);
    return wide ? 2 : 1;
  }
}
