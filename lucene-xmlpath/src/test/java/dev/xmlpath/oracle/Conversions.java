package dev.xmlpath.oracle;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sections 4.2 and 4.4 of XPath 1.0, written for clarity and apart from the engine's own. */
final class Conversions {
  private static final Pattern NUMBER =
      Pattern.compile("[ \t\r\n]*(-?(?:[0-9]+(?:\\.[0-9]*)?|\\.[0-9]+))[ \t\r\n]*");

  private Conversions() {}

  static double toNumber(String text) {
    Matcher matcher = NUMBER.matcher(text);
    return matcher.matches() ? Double.parseDouble(matcher.group(1)) : Double.NaN;
  }

  static String toText(double number) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    for (int digits = 1; ; digits++) {
      BigDecimal rounded =
          new BigDecimal(number).round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (Double.parseDouble(rounded.toString()) == number) {
        return rounded.stripTrailingZeros().toPlainString();
      }
    }
  }
}
