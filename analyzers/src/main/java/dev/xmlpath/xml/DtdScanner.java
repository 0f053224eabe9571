package dev.xmlpath.xml;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts the text of a DTD into declarations and references. It expands nothing and finds no fault:
 * that is left to Woodstox.
 */
final class DtdScanner {
  /** What stands next, comments and instructions aside. */
  enum Part {
    DECLARATION,
    REFERENCE,
    /** The {@code <![} of a conditional section. */
    SECTION,
    /** A {@code ]}, which ends a conditional section or the internal subset. */
    BRACKET,
    END
  }

  private final String text;
  private final List<String> words = new ArrayList<>();
  private int at;

  DtdScanner(String text, int from) {
    this.text = text;
    this.at = from;
  }

  /** The place after the current part. */
  int position() {
    return at;
  }

  /** A declaration's keywords, names and literals with their quotes; or a reference's name. */
  List<String> words() {
    return words;
  }

  Part next() {
    words.clear();
    while (at < text.length()) {
      if (text.startsWith("<!--", at)) {
        at = after(text, "-->", at + 4);
      } else if (text.startsWith("<?", at)) {
        at = after(text, "?>", at + 2);
      } else if (text.startsWith("<![", at)) {
        at += 3;
        return Part.SECTION;
      } else if (text.startsWith("<!", at)) {
        at += 2;
        declaration();
        return Part.DECLARATION;
      } else if (text.charAt(at) == '%') {
        words.add(text.substring(at + 1, wordEnd(at + 1, ";%<]")));
        at += 1 + words.get(0).length();
        return Part.REFERENCE;
      } else if (text.charAt(at++) == ']') {
        return Part.BRACKET;
      }
    }
    return Part.END;
  }

  /** Reads through the {@code >}, or through the {@code [} that opens a DOCTYPE's subset. */
  private void declaration() {
    while (at < text.length()) {
      int start = at++;
      char c = text.charAt(start);
      if (c == '>' || c == '[') {
        return;
      } else if (!isSpace(c)) {
        at = isQuote(c) ? after(text, String.valueOf(c), at) : wordEnd(at, "'\">[%");
        words.add(text.substring(start, at));
      }
    }
  }

  private int wordEnd(int from, String stops) {
    int end = from;
    while (end < text.length()
        && !isSpace(text.charAt(end))
        && stops.indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return end;
  }

  /** The place after the next {@code mark}, or the end of the text. */
  static int after(String text, String mark, int from) {
    int found = text.indexOf(mark, from);
    return found < 0 ? text.length() : found + mark.length();
  }

  /** White space, with the line ends of XML 1.1. */
  static boolean isSpace(char c) {
    return c <= ' ' || c == 0x85 || c == 0x2028;
  }

  static boolean isQuote(char c) {
    return c == '"' || c == '\'';
  }

  /** The text between a literal's quotes. */
  static String unquote(String literal) {
    return literal.substring(1, Math.max(1, literal.length() - 1));
  }
}
