package dev.xmlpath.internal.tree;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * XML as it is being written, in UTF-8. Stored text is decoded straight into it, and escaped there
 * afterwards, since hardly any needs that.
 */
final class XmlBytes {
  /** Bytes of which each character that element content has to escape has one. */
  private static final boolean[] SUSPECT_IN_TEXT = suspects(false);

  private static final boolean[] SUSPECT_IN_VALUE = suspects(true);

  /** The first byte of U+0080 to U+00BF, among which are control characters. */
  private static final int LATIN_LEAD = 0xC2;

  /** The last byte of the line separator. Its first is that of most typographic signs. */
  private static final int SEPARATOR_END = 0xA8;

  private static final char LINE_SEPARATOR = 0x2028;

  byte[] bytes = new byte[64];
  int length;

  /** A piece of markup, in the form that is quickest to add: its first bytes as two words. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Markup(int length, long first, long second, byte[] utf8) {
    static final int SHORT = 2 * Long.BYTES;

    static Markup of(String text) {
      byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
      byte[] head = Arrays.copyOf(utf8, SHORT);
      return new Markup(
          utf8.length,
          (long) BitUtil.VH_LE_LONG.get(head, 0),
          (long) BitUtil.VH_LE_LONG.get(head, Long.BYTES),
          utf8);
    }
  }

  private static boolean[] suspects(boolean quoted) {
    boolean[] suspects = new boolean[256];
    for (char c = 0; c < 0x80; c++) {
      suspects[c] = reference(c, quoted) != null;
    }
    suspects[LATIN_LEAD] = true;
    suspects[SEPARATOR_END] = true;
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

  /** Returns the array, with room for some more bytes. */
  byte[] reserve(int more) {
    if (more > bytes.length - length) {
      bytes = ArrayUtil.grow(bytes, Math.addExact(length, Math.max(more, length >>> 1)));
    }
    return bytes;
  }

  void add(Markup markup) {
    if (markup.length > Markup.SHORT) {
      add(markup.utf8, 0, markup.length);
      return;
    }
    byte[] target = reserve(Markup.SHORT);
    int at = length;
    length = at + markup.length;
    BitUtil.VH_LE_LONG.set(target, at, markup.first);
    BitUtil.VH_LE_LONG.set(target, at + Long.BYTES, markup.second);
  }

  void add(String text) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    add(utf8, 0, utf8.length);
  }

  private void add(byte[] source, int from, int count) {
    System.arraycopy(source, from, reserve(count), length, count);
    length += count;
  }

  /** Whether a symbol may hold a part of a character that has to be escaped. */
  static boolean isSuspect(long symbol, boolean quoted) {
    boolean[] suspect = quoted ? SUSPECT_IN_VALUE : SUSPECT_IN_TEXT;
    for (long rest = symbol; rest != 0; rest >>>= Byte.SIZE) {
      if (suspect[(int) rest & 0xFF]) {
        return true;
      }
    }
    return false;
  }

  /** Escapes all that was added from a place on. */
  void escapeFrom(int start, boolean quoted) {
    int first = nextEscaped(bytes, start, length, quoted);
    if (first < length) {
      byte[] rest = Arrays.copyOfRange(bytes, first, length);
      length = first;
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
      add(text, plain, at - plain);
    }
  }

  private static int nextEscaped(byte[] text, int from, int to, boolean quoted) {
    boolean[] suspect = quoted ? SUSPECT_IN_VALUE : SUSPECT_IN_TEXT;
    for (int at = from; at < to; at++) {
      int b = text[at] & 0xFF;
      if (!suspect[b]) {
        continue;
      }
      if (b == SEPARATOR_END) {
        if (at - 2 >= from && text[at - 1] == (byte) 0x80 && text[at - 2] == (byte) 0xE2) {
          return at - 2;
        }
      } else if (b != LATIN_LEAD || (at + 1 < to && Character.isISOControl(text[at + 1] & 0xFF))) {
        return at;
      }
    }
    return to;
  }

  String text() {
    return new String(bytes, 0, length, StandardCharsets.UTF_8);
  }
}
