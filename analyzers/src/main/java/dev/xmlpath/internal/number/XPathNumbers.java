package dev.xmlpath.internal.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;

/** Converts between strings and numbers as XPath 1.0 does: no exponent and no plus sign. */
public final class XPathNumbers {

  /** Up to this many digits make an exact double, so one division rounds correctly. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private XPathNumbers() {}

  /** XPath's {@code number()} of a string. */
  public static double parse(String text) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    return parse(utf8, 0, utf8.length);
  }

  /** XPath's {@code number()} of UTF-8 text. */
  public static double parse(byte[] utf8, int offset, int length) {
    int start = offset;
    int end = offset + length;
    while (start < end && isSpace(utf8[start])) {
      start++;
    }
    while (start < end && isSpace(utf8[end - 1])) {
      end--;
    }
    boolean negative = start < end && utf8[start] == '-';
    long mantissa = 0;
    int digits = 0;
    int point = -1;
    for (int at = negative ? start + 1 : start; at < end; at++) {
      int digit = utf8[at] - '0';
      if (digit >= 0 && digit <= 9) {
        mantissa = mantissa * 10 + digit;
        digits++;
      } else if (utf8[at] == '.' && point < 0) {
        point = at;
      } else {
        return Double.NaN;
      }
    }
    if (digits == 0) {
      return Double.NaN;
    }
    if (digits > EXACT_DIGITS) {
      return Double.parseDouble(new String(utf8, start, end - start, StandardCharsets.US_ASCII));
    }
    double value = mantissa / POWERS_OF_TEN[point < 0 ? 0 : end - point - 1];
    return negative ? -value : value;
  }

  private static boolean isSpace(byte b) {
    return b == ' ' || b == '\n' || b == '\t' || b == '\r';
  }

  /** XPath's {@code string()} of a number: the fewest digits that tell it from every other. */
  public static String format(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (Math.abs(value) < POWERS_OF_TEN[EXACT_DIGITS] && value == Math.rint(value)) {
      return Long.toString((long) value);
    }
    BigDecimal decimal = BigDecimal.valueOf(value);
    // Before Java 19, Double.toString sometimes gives more digits than are needed.
    if (decimal.precision() > EXACT_DIGITS) {
      BigDecimal exact = new BigDecimal(value);
      for (int digits = EXACT_DIGITS; digits <= EXACT_DIGITS + 2; digits++) {
        decimal = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
        if (decimal.doubleValue() == value) {
          break;
        }
      }
    }
    return decimal.stripTrailingZeros().toPlainString();
  }
}
