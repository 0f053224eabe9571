package dev.xmlpath.xml;

import java.io.IOException;
import java.io.Reader;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The characters of a document or external entity on their way to Woodstox. Does what Woodstox does
 * only when it decodes bytes itself (refusing non-characters, XML 1.1 line ends), and keeps the
 * place, so that a fault in decoding has a line and a column.
 */
final class Characters extends Reader {
  private static final int HEAD = 8192;

  private final Reader in;
  private final @Nullable Budget budget;
  private Prolog prolog = new Prolog("", false, null);
  private int served;
  private @Nullable Refusal refusal;
  private long offset;
  private long lineStart;
  private int line = 1;
  private long afterReturn = -1;
  private boolean inPair;
  private boolean failed;
  private boolean closed;

  /** With a null budget, the characters are not counted as input. */
  Characters(Reader in, @Nullable Budget budget) {
    this.in = in;
    this.budget = budget;
  }

  /** Reads ahead and mends the start. Call once, before reading. */
  Prolog start() throws IOException {
    StringBuilder head = new StringBuilder();
    char[] buffer = new char[512];
    try {
      for (int count; head.length() < HEAD && (count = in.read(buffer)) >= 0; ) {
        head.append(buffer, 0, count);
      }
    } catch (Refusal e) {
      refusal = e;
    }
    prolog = Prolog.of(head.toString());
    return prolog;
  }

  /** Whether reading was refused, at {@link #line()} and {@link #column()}. */
  boolean failed() {
    return failed;
  }

  boolean isClosed() {
    return closed;
  }

  boolean isEmpty() {
    return prolog.text().isBlank();
  }

  int line() {
    return line;
  }

  int column() {
    return (int) Math.min(Integer.MAX_VALUE, offset - lineStart + 1);
  }

  @Override
  public int read(char[] buffer, int from, int length) throws IOException {
    try {
      int count = fetch(buffer, from, length);
      if (count < 0) {
        return -1;
      }
      if (budget != null) {
        budget.read(count);
      }
      check(buffer, from, count);
      return count;
    } catch (Refusal e) {
      failed = true;
      throw e;
    }
  }

  private int fetch(char[] buffer, int from, int length) throws IOException {
    int count = Math.min(length, prolog.text().length() - served);
    if (count > 0) {
      prolog.text().getChars(served, served + count, buffer, from);
      served += count;
      return count;
    }
    if (refusal != null) {
      throw refusal;
    }
    return in.read(buffer, from, length);
  }

  private void check(char[] buffer, int from, int count) throws Refusal {
    long base = offset - from;
    for (int i = from; i < from + count; i++) {
      char c = buffer[i];
      if (c < ' ' || c > '~' || inPair) {
        offset = base + i;
        buffer[i] = checkRare(c);
      }
    }
    offset = base + from + count;
  }

  private char checkRare(char c) throws Refusal {
    if (inPair != Character.isLowSurrogate(c)) {
      throw new Refusal("half of a surrogate pair is not a character");
    }
    inPair = Character.isHighSurrogate(c);
    boolean followsReturn = afterReturn == offset;
    if (c == '\n' || c == '\r' || (prolog.xml11() && (c == 0x85 || c == 0x2028))) {
      if (!followsReturn || c == '\r' || c == 0x2028) {
        line++;
      }
      lineStart = offset + 1;
      afterReturn = c == '\r' ? lineStart : -1;
      // A second return, unlike a line feed, does not merge with the first.
      return c == '\r' || (followsReturn && c == 0x2028) ? '\r' : '\n';
    }
    if (c >= 0xFFFE || (c < ' ' && c != '\t')) {
      throw new Refusal(codePoint(c) + " is not allowed in XML");
    }
    if (c >= 0x80 && c <= 0x9F && in instanceof Decoder decoder && decoder.isDeclaredLatin1()) {
      throw new Refusal(
          codePoint(c)
              + " is a control code in ISO-8859-1; the file is probably in windows-1252 or UTF-8:"
              + " name its encoding with --encoding");
    }
    return c;
  }

  private static String codePoint(char c) {
    return String.format(Locale.ROOT, "the character U+%04X", (int) c);
  }

  @Override
  public void close() throws IOException {
    closed = true;
    in.close();
  }
}
