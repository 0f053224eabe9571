package dev.xmlpath.internal.regex;

/** Steps through well-formed UTF-8. */
final class Utf8 {
  private Utf8() {}

  /** The bytes of the character that starts with this one. */
  static int length(byte first) {
    return first >= 0 ? 1 : Integer.numberOfLeadingZeros(~first << 24);
  }

  static int codePointAt(byte[] bytes, int at) {
    int c = bytes[at];
    if (c < 0) {
      int length = length(bytes[at]);
      c &= 0x7F >> length;
      for (int i = 1; i < length; i++) {
        c = c << 6 | (bytes[at + i] & 0x3F);
      }
    }
    return c;
  }

  /** Where the character starts that has a byte at this place. */
  static int startOf(byte[] bytes, int at) {
    int start = at;
    while ((bytes[start] & 0xC0) == 0x80) {
      start--;
    }
    return start;
  }
}
