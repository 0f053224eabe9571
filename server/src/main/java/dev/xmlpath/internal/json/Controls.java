package dev.xmlpath.internal.json;

import java.util.HexFormat;

/** The characters that output spells out, since a person's terminal would act on them. */
public final class Controls {
  private Controls() {}

  /** Whether a character could move the cursor, start a command or reorder the text around it. */
  public static boolean isOne(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /** Spells a character as JSON does. */
  public static String escape(char c) {
    return "\\u" + HexFormat.of().toHexDigits(c);
  }
}
