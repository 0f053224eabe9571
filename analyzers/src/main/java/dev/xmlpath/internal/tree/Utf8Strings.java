package dev.xmlpath.internal.tree;

import java.nio.charset.StandardCharsets;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.CharsRef;

/**
 * Makes strings of well-formed UTF-8. From its first character beyond ASCII on, the JDK decodes a
 * text byte by byte; this has it copy each run of ASCII in bulk. For one thread.
 */
final class Utf8Strings {
  /** Shorter texts gain nothing, and longer ones are not to be held three times. */
  private static final int SHORTEST = 32;

  private static final int LONGEST = 1 << 16;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private char[] chars = CharsRef.EMPTY_CHARS;

  /** Decodes the start of an array. */
  String decode(byte[] utf8, int length) {
    if (length < SHORTEST || length > LONGEST) {
      return new String(utf8, 0, length, StandardCharsets.UTF_8);
    }
    String bytes = new String(utf8, 0, length, StandardCharsets.ISO_8859_1);
    int end = asciiEnd(utf8, 0, length);
    if (end == length) {
      return bytes;
    }
    char[] target = chars.length < length ? new char[2 * length] : chars;
    chars = target;
    int count = 0;
    for (int at = 0; at < length; end = asciiEnd(utf8, at, length)) {
      bytes.getChars(at, end, target, count);
      count += end - at;
      for (at = end; at < length && utf8[at] < 0; ) {
        int lead = utf8[at++];
        int following = lead < (byte) 0xE0 ? 1 : lead < (byte) 0xF0 ? 2 : 3;
        int c = lead & 0x3F >>> following;
        for (; following > 0; following--) {
          c = c << 6 | (utf8[at++] & 0x3F);
        }
        count += Character.toChars(c, target, count);
      }
    }
    return new String(target, 0, count);
  }

  private static int asciiEnd(byte[] utf8, int from, int length) {
    int at = from;
    for (; at + Long.BYTES <= length; at += Long.BYTES) {
      long high = (long) BitUtil.VH_LE_LONG.get(utf8, at) & HIGH_BITS;
      if (high != 0) {
        return at + (Long.numberOfTrailingZeros(high) >>> 3);
      }
    }
    while (at < length && utf8[at] >= 0) {
      at++;
    }
    return at;
  }
}
