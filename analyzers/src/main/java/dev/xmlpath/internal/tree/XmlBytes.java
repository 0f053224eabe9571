package dev.xmlpath.internal.tree;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * XML as it is being written, in UTF-8. Stored text is decoded straight into it, and escaped there
 * afterwards, since hardly any needs that.
 */
final class XmlBytes extends BytesRefBuilder {
  /** The bytes that may start a character that element content has to escape. */
  private static final boolean[] SUSPECT_IN_TEXT = suspects(false);

  private static final boolean[] SUSPECT_IN_VALUE = suspects(true);

  /** The first byte of U+0080 to U+00BF, among which are control characters. */
  private static final int LATIN_LEAD = 0xC2;

  /** The first byte of the line separator, and of most typographic signs. */
  private static final int PUNCTUATION_LEAD = 0xE2;

  private static final char LINE_SEPARATOR = 0x2028;

  private static boolean[] suspects(boolean quoted) {
    boolean[] suspects = new boolean[256];
    for (char c = 0; c < 0x80; c++) {
      suspects[c] = reference(c, quoted) != null;
    }
    suspects[LATIN_LEAD] = true;
    suspects[PUNCTUATION_LEAD] = true;
    return suspects;
  }

  /**
   * What stands for a character in text or in a quoted value, or null if it stands for itself. A
   * parser would turn the line ends into newlines, and an attribute's whitespace into spaces.
   */
  static @Nullable String reference(char c, boolean quoted) {
    return switch (c) {
      case '&' -> "&amp;";
      case '<' -> "&lt;";
      case '>' -> quoted ? null : "&gt;";
      case '"' -> quoted ? "&quot;" : null;
      case '\t', '\n' -> quoted ? numeric(c) : null;
      default -> Character.isISOControl(c) || c == LINE_SEPARATOR ? numeric(c) : null;
    };
  }

  private static String numeric(char c) {
    return "&#x" + Integer.toHexString(c).toUpperCase(Locale.ROOT) + ";";
  }

  /** Prepares a piece of markup for {@link #addMarkup}: its length, then its bytes by eights. */
  static long[] markup(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    long[] words = new long[1 + (bytes.length + Long.BYTES - 1) / Long.BYTES];
    words[0] = bytes.length;
    byte[] padded = Arrays.copyOf(bytes, (words.length - 1) * Long.BYTES);
    for (int i = 1; i < words.length; i++) {
      words[i] = (long) BitUtil.VH_LE_LONG.get(padded, (i - 1) * Long.BYTES);
    }
    return words;
  }

  /** Tags are too short for a bulk copy to pay. */
  void addMarkup(long[] markup) {
    int at = length();
    grow(at + markup.length * Long.BYTES);
    byte[] bytes = bytes();
    for (int i = 1; i < markup.length; i++) {
      BitUtil.VH_LE_LONG.set(bytes, at + (i - 1) * Long.BYTES, markup[i]);
    }
    setLength(at + (int) markup[0]);
  }

  void add(char ascii) {
    append((byte) ascii);
  }

  void add(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    append(bytes, 0, bytes.length);
  }

  static boolean isSuspectInText(byte utf8) {
    return SUSPECT_IN_TEXT[utf8 & 0xFF];
  }

  /** Escapes all that was added from a place on. */
  void escapeFrom(int start, boolean quoted) {
    int first = nextEscaped(bytes(), start, length(), quoted);
    if (first < length()) {
      byte[] rest = Arrays.copyOfRange(bytes(), first, length());
      setLength(first);
      addEscaped(rest, quoted);
    }
  }

  /** The text starts with a character to escape. */
  private void addEscaped(byte[] text, boolean quoted) {
    for (int at = 0; at < text.length; ) {
      int lead = text[at] & 0xFF;
      int width = lead < 0x80 ? 1 : lead == LATIN_LEAD ? 2 : 3;
      char c = width == 3 ? LINE_SEPARATOR : (char) (text[at + width - 1] & 0xFF);
      add(String.valueOf(reference(c, quoted)));
      int plain = at + width;
      at = nextEscaped(text, plain, text.length, quoted);
      append(text, plain, at - plain);
    }
  }

  private static int nextEscaped(byte[] text, int from, int to, boolean quoted) {
    boolean[] suspect = quoted ? SUSPECT_IN_VALUE : SUSPECT_IN_TEXT;
    for (int at = from; at < to; at++) {
      if (suspect[text[at] & 0xFF] && isEscaped(text, at, to)) {
        return at;
      }
    }
    return to;
  }

  private static boolean isEscaped(byte[] text, int at, int to) {
    return switch (text[at] & 0xFF) {
      case LATIN_LEAD -> at + 1 < to && Character.isISOControl(text[at + 1] & 0xFF);
      case PUNCTUATION_LEAD ->
          at + 2 < to && text[at + 1] == (byte) 0x80 && text[at + 2] == (byte) 0xA8;
      default -> true;
    };
  }

  String text() {
    return new String(bytes(), 0, length(), StandardCharsets.UTF_8);
  }
}
