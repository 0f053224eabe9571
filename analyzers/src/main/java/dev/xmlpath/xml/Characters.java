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
  /** Accounts for characters as they pass. */
  interface Meter {
    void count(long characters) throws Refusal;
  }

  private static final int FIRST_PIECE = 256;

  private final Reader in;
  private final Budget budget;
  private final Meter meter;

  /** What has been read ahead, of which {@code served} characters have been passed on. */
  private String ahead = "";

  private int served;
  private boolean ended;
  private @Nullable Refusal refusal;
  private boolean xml11;
  private boolean suspect;
  private long offset;
  private long lineStart;
  private int line = 1;
  private long afterReturn = -1;
  private boolean inPair;
  private boolean failed;
  private boolean closed;

  Characters(Reader in, Budget budget, Meter meter) {
    this.in = in;
    this.budget = budget;
    this.meter = meter;
  }

  /** Returns the rest of the input, after these characters, as that of another document. */
  Characters rest(String unread, Budget next) {
    Characters rest = new Characters(in, next, next::read);
    rest.ahead = unread + ahead.substring(served);
    rest.ended = ended;
    rest.refusal = refusal;
    return rest;
  }

  /** Reads a document's prolog ahead and mends it. Call once, before reading. */
  Prolog startDocument(boolean needsDtd) throws IOException {
    for (int length = FIRST_PIECE; ; length = 2 * ahead.length()) {
      String head = peek(length);
      Prolog prolog = Prolog.of(head, ended, needsDtd);
      if (prolog != null) {
        ahead = prolog.text();
        xml11 = prolog.xml11();
        return prolog;
      }
    }
  }

  /** The same for an external entity, which follows the rules of the document that uses it. */
  void startEntity(boolean inXml11) throws IOException {
    ahead = Prolog.mendDeclaration(peek(4096));
    xml11 = inXml11;
  }

  /** Returns at least so many of the next characters, if there are, and leaves them to be read. */
  String peek(int length) throws IOException {
    ahead = ahead.substring(served);
    served = 0;
    budget.checkSize(ahead.length());
    if (!ended && ahead.length() < length) {
      char[] piece = new char[length - ahead.length()];
      int filled = 0;
      try {
        while (!ended && filled < piece.length) {
          int count = in.read(piece, filled, piece.length - filled);
          ended = count < 0;
          filled += Math.max(0, count);
        }
      } catch (Refusal e) {
        refusal = e;
        ended = true;
      }
      ahead = ahead.concat(new String(piece, 0, filled));
    }
    return ahead;
  }

  /** Whether a document that declares this encoding would be misread. */
  boolean wouldMisread(String encoding) {
    return in instanceof Decoder decoder && decoder.wouldMisread(encoding);
  }

  /** Whether anything has passed that {@link FifthEdition} must look for. */
  boolean isSuspect() {
    return suspect;
  }

  /** Whether reading was refused, at {@link #line()} and {@link #column()}. */
  boolean failed() {
    return failed;
  }

  boolean isClosed() {
    return closed;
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
      meter.count(count);
      check(buffer, from, count);
      return count;
    } catch (Refusal e) {
      failed = true;
      throw e;
    }
  }

  private int fetch(char[] buffer, int from, int length) throws IOException {
    int count = Math.min(length, ahead.length() - served);
    if (count > 0) {
      ahead.getChars(served, served + count, buffer, from);
      served += count;
      return count;
    }
    if (refusal != null) {
      throw refusal;
    }
    return ended ? -1 : in.read(buffer, from, length);
  }

  private void check(char[] buffer, int from, int count) throws Refusal {
    long base = offset - from;
    for (int i = from; i < from + count; i++) {
      char c = buffer[i];
      if (c < ' ' || c > '~' || inPair) {
        offset = base + i;
        buffer[i] = checkRare(c);
      } else if (c == '#') {
        suspect |= i == from || buffer[i - 1] == '&';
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
    if (c == '\n' || c == '\r' || (xml11 && (c == 0x85 || c == 0x2028))) {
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
    if (xml11 && c >= 0x7F && c <= 0x9F) {
      throw new Refusal(codePoint(c) + " must be written as a character reference in XML 1.1");
    }
    suspect |= FifthEdition.isBarredFromNames(c);
    if (c >= 0x80 && c <= 0x9F && in instanceof Decoder decoder && decoder.isDeclaredLatin1()) {
      throw new Refusal(
          codePoint(c)
              + " is a control code in ISO-8859-1; the file is probably in windows-1252 or UTF-8:"
              + " name its encoding with --encoding");
    }
    return c;
  }

  static String codePoint(char c) {
    return String.format(Locale.ROOT, "the character U+%04X", (int) c);
  }

  @Override
  public void close() throws IOException {
    closed = true;
    in.close();
  }
}
