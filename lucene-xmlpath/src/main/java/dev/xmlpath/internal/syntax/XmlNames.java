package dev.xmlpath.internal.syntax;

import java.util.regex.Pattern;

/** XML's rule for names, for callers outside the parser. */
public final class XmlNames {
  /** A regular expression for a name without a colon. */
  public static final String LOCAL_NAME = "[" + Lexer.NAME_START + "][" + Lexer.NAME_PART + "]*+";

  private static final Pattern LOCAL = Pattern.compile(LOCAL_NAME);

  private XmlNames() {}

  public static boolean isLocalName(String text) {
    return LOCAL.matcher(text).matches();
  }
}
