package dev.xmlpath.xml;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The start of a document, mended where people's files and Woodstox disagree. Lines keep their
 * numbers.
 *
 * @param text the mended characters
 * @param declaration the XML declaration, or ""
 * @param doctype the DOCTYPE as the document has it
 * @param addedAt where in {@code text} a reference to the caller's DTD was put
 * @param added the length of that reference, or 0
 */
record Prolog(String text, String declaration, @Nullable Doctype doctype, int addedAt, int added) {
  private static final String DOCTYPE = "<!DOCTYPE";
  private static final Pattern VERSION = Pattern.compile("version\\s*=\\s*([\"'])(1\\.[0-9]+)\\1");
  private static final Pattern ENCODING = Pattern.compile("encoding\\s*=\\s*[\"']([^\"']*)");
  private static final int MOST_SNIFFED = 1 << 16;
  private static final String XHTML = "http://www.w3.org/1999/xhtml";
  private static final Pattern ROOT =
      Pattern.compile("<!DOCTYPE\\s|<[A-Za-z_\\P{ASCII}][\\w:.\\P{ASCII}-]*+(?:\\s|/?>)");
  private static final Pattern HTML =
      Pattern.compile("(?is)(?>\\s++|<!--.*?-->)*+<(?:!DOCTYPE\\s++html|html|head|body)[\\s>]");

  /**
   * Returns null if the prolog goes on past {@code head}.
   *
   * @param needsDtd whether the document is to refer to an external DTD even if it names none
   */
  static @Nullable Prolog of(String head, boolean whole, boolean needsDtd) {
    String text = mendDeclaration(head);
    String declaration = text.substring(0, declarationEnd(text, 0));
    int at = skipMisc(text);
    Doctype doctype = text.startsWith(DOCTYPE, at) ? Doctype.scan(text, at) : null;
    if (!whole && at + (doctype == null ? DOCTYPE : doctype.text()).length() >= text.length()) {
      return null;
    }
    if (doctype != null && doctype.systemId() != null) {
      // Woodstox fails on an identifier that is no URL ("C:\my dtds\a.dtd", "urn:a") before it asks
      // the resolver, so it is shown a mask.
      String id = doctype.systemId();
      int start = text.lastIndexOf(id, at + doctype.headEnd() - id.length() + 1) + 1;
      int length = DtdScanner.unquote(id).length();
      text =
          text.substring(0, start)
              + "x".repeat(Math.max(1, length))
              + text.substring(start + length);
    } else if (needsDtd && at < text.length()) {
      String reference = doctype == null ? DOCTYPE + " x SYSTEM 'x'>" : " SYSTEM 'x'";
      int place = doctype == null ? at : at + doctype.headEnd();
      text = text.substring(0, place) + reference + text.substring(place);
      return new Prolog(text, declaration, doctype, place, reference.length());
    }
    return new Prolog(text, declaration, doctype, 0, 0);
  }

  /**
   * Drops byte-order marks, moves the declaration before any white space, and makes a version after
   * 1.1 read as 1.0, as the fifth edition asks.
   */
  static String mendDeclaration(String head) {
    int start = skipSpace(head, 0);
    int end = declarationEnd(head, start);
    String declaration = head.substring(start, end);
    if (end > start && !declaration.contains("version=\"1.0\"")) {
      Matcher version = VERSION.matcher(declaration);
      if (version.find() && !version.group(2).equals("1.1")) {
        String known = "'1.0'" + " ".repeat(version.group(2).length() - 3);
        declaration =
            declaration.substring(0, version.start(1))
                + known
                + declaration.substring(version.end());
      }
    } else if (start == 0) {
      return head;
    }
    return declaration + head.substring(0, start).replace("\uFEFF", "") + head.substring(end);
  }

  /** The place after any white space and byte-order marks. */
  static int skipSpace(String text, int from) {
    int at = from;
    while (at < text.length() && " \n\r\t\uFEFF".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at;
  }

  /** The place after the XML declaration that starts at {@code from}; {@code from} if none does. */
  static int declarationEnd(String text, int from) {
    boolean declared =
        text.startsWith("<?xml", from) && from + 5 < text.length() && text.charAt(from + 5) <= ' ';
    return declared ? DtdScanner.after(text, ">", from) : from;
  }

  private static int skipMisc(String text) {
    int at = 0;
    while (at < text.length()) {
      if (DtdScanner.isSpace(text.charAt(at))) {
        at++;
      } else if (text.startsWith("<?", at)) {
        at = DtdScanner.after(text, "?>", at + 2);
      } else if (text.startsWith("<!--", at)) {
        at = DtdScanner.after(text, "-->", at + 4);
      } else {
        break;
      }
    }
    return at;
  }

  /** Reads as little as it needs to tell. */
  static boolean looksLikeXml(Reader in) throws IOException {
    char[] head = new char[MOST_SNIFFED / 64];
    for (int length = 0; ; ) {
      head = length < head.length ? head : Arrays.copyOf(head, 2 * length);
      int count = in.read(head, length, head.length - length);
      length += Math.max(0, count);
      String text = mendDeclaration(new String(head, 0, length));
      int at = skipMisc(text);
      if (count < 0 || length >= MOST_SNIFFED || at + 256 < text.length()) {
        boolean isHtml = HTML.matcher(text).lookingAt() && !text.contains(XHTML);
        return at == text.length()
            ? count >= 0 && declarationEnd(text, 0) > 0
            : ROOT.matcher(text).region(at, text.length()).lookingAt() && !isHtml;
      }
    }
  }

  boolean xml11() {
    if (!declaration.contains("1.1")) {
      return false;
    }
    Matcher version = VERSION.matcher(declaration);
    return version.find() && version.group(2).equals("1.1");
  }

  String encoding() {
    Matcher encoding = ENCODING.matcher(declaration);
    return encoding.find() ? encoding.group(1) : "UTF-8";
  }

  /** Whether it starts as HTML does, with no claim to be XML. */
  boolean looksLikeHtml() {
    return HTML.matcher(text.substring(0, addedAt) + text.substring(addedAt + added)).lookingAt();
  }

  /** The column that a place in the mended text has in the file. */
  int column(int line, int column) {
    String before = text.substring(0, addedAt) + ".";
    boolean sameLine = before.lines().count() == line;
    int addedColumn = addedAt - Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r'));
    return sameLine && column > addedColumn ? Math.max(addedColumn, column - added) : column;
  }
}
