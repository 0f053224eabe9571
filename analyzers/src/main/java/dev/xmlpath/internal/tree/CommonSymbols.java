package dev.xmlpath.internal.tree;

/**
 * The symbols for pools too small to carry their own: ASCII, indentation, and letters that often
 * follow each other in English and its neighbours. They are part of the format, and so is their
 * order. Text that they do not suit is stored as it is.
 */
final class CommonSymbols {
  /** The printable ASCII that is left to the escape. */
  private static final String RARE = "#$%*+<=>@[\\]^`{|}~QXZ";

  private static final String GROUPS =
      "\t|\n|\n\n|\n\t|\t\t|\n |  |\n    |        |, |. |: |00|19|20|10|"
          + " a| b| c| d| e| f| g| h| i| l| m| n| o| p| r| s| t| v| w|"
          + "a |d |e |g |h |k |l |m |n |o |p |r |s |t |y |"
          + "ab|ac|ad|ag|ai|al|am|an|ap|ar|as|at|au|ba|be|bl|ca|ce|ch|ck|co|ct|cu|da|de|di|do|"
          + "ea|ec|ed|ee|ei|el|em|en|er|es|et|fa|fe|fi|fo|ge|gh|gr|ha|he|hi|ho|"
          + "ia|ic|id|ie|ig|il|im|in|ir|is|it|ke|la|le|li|ll|lo|ma|me|mi|mo|"
          + "na|nc|nd|ne|ng|ni|no|ns|nt|ol|om|on|oo|op|or|os|ot|ou|ow|pa|pe|po|pr|"
          + "ra|re|ri|ro|rt|se|sh|si|so|sp|ss|st|su|ta|te|th|ti|to|tr|ul|un|ur|us|ut|ve|vi|wa|"
          + " the | and | of | to |ing |ed |es |er |tion|ent|ly ";

  /** By code, with room for the escape so that any byte is an index. */
  static final long[] SYMBOLS = new long[256];

  static {
    int code = 0;
    for (char c = ' '; c < 0x7F; c++) {
      if (RARE.indexOf(c) < 0) {
        define(code++, String.valueOf(c));
      }
    }
    for (String group : GROUPS.split("\\|", -1)) {
      define(code++, group);
    }
  }

  private CommonSymbols() {}

  private static void define(int code, String symbol) {
    for (int i = 0; i < symbol.length(); i++) {
      SYMBOLS[code] |= (long) symbol.charAt(i) << (i * Byte.SIZE);
    }
  }
}
