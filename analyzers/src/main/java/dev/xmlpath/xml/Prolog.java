package dev.xmlpath.xml;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The start of a document, mended where people's files and Woodstox disagree. Lines keep their
 * numbers.
 *
 * @param text the mended characters
 * @param xml11 whether the declaration says version 1.1
 * @param hiddenDtd the DTD's system identifier, if it had to be masked in {@code text}
 */
record Prolog(String text, boolean xml11, @Nullable String hiddenDtd) {
  private static final Pattern DECLARATION = Pattern.compile("(\\s*+)(<\\?xml\\s[^>]*+>)");
  private static final Pattern VERSION_11 = Pattern.compile("version\\s*=\\s*[\"']1\\.1[\"']");
  private static final Pattern DOCTYPE =
      Pattern.compile(
          "(?s)(?>\\s++|<\\?.*?\\?>|<!--.*?-->)*+<!DOCTYPE\\s++[^\\s\\[>]++\\s++"
              + "(?:SYSTEM|PUBLIC\\s++(?:\"[^\"]*+\"|'[^']*+'))\\s++([\"'])(.*?)\\1");
  private static final Pattern PLAIN_URL = Pattern.compile("(https?://)?[\\w.][\\w./-]*");

  static Prolog of(String head) {
    int start = 0;
    while (start < head.length() && head.charAt(start) == '\uFEFF') {
      start++;
    }
    String text = head.substring(start);
    boolean xml11 = false;
    Matcher declaration = DECLARATION.matcher(text);
    if (declaration.lookingAt()) {
      xml11 = VERSION_11.matcher(declaration.group(2)).find();
      if (declaration.end(1) > 0) {
        text = declaration.group(2) + declaration.group(1) + text.substring(declaration.end());
      }
    }
    // Woodstox fails on an identifier that is no URL ("C:\my dtds\a.dtd", "urn:a") before it asks
    // the resolver.
    Matcher doctype = DOCTYPE.matcher(text);
    if (!doctype.lookingAt() || PLAIN_URL.matcher(doctype.group(2)).matches()) {
      return new Prolog(text, xml11, null);
    }
    String mask = "x".repeat(Math.max(1, doctype.group(2).length()));
    String masked = text.substring(0, doctype.start(2)) + mask + text.substring(doctype.end(2));
    return new Prolog(masked, xml11, doctype.group(2));
  }
}
