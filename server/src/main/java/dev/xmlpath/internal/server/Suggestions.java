package dev.xmlpath.internal.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives the library's hints the query that they advise, so that the page can link to it. */
final class Suggestions {
  private static final Pattern OTHER_NAME =
      Pattern.compile(
          "(?:no document has an \\w+ )?(\\S+?)(?: exists only in .*; ask for (?:\\S+ or )?|; did you mean )"
              + "([^/\\s]\\S*?)\\??");
  private static final Pattern OTHER_PATH = Pattern.compile(".*; did you mean (/\\S+)\\?");
  private static final String STRING = "'[^']*'|\"[^\"]*\"";

  private Suggestions() {}

  static List<Map<String, Object>> of(String query, List<String> hints) {
    // One wrong name is enough to find nothing, so each link mends them all.
    String renamed = query;
    for (String hint : hints) {
      Matcher names = OTHER_NAME.matcher(hint);
      renamed = names.matches() ? rename(renamed, names.group(1), names.group(2)) : renamed;
    }
    List<Map<String, Object>> rows = new ArrayList<>();
    for (String hint : hints) {
      Matcher path = OTHER_PATH.matcher(hint);
      String mended =
          path.matches() ? path.group(1) : OTHER_NAME.matcher(hint).matches() ? renamed : query;
      rows.add(
          mended.equals(query)
              ? Request.row("hint", hint)
              : Request.row("hint", hint, "query", mended));
    }
    return rows;
  }

  /** A hint spells a name with its URI, where the query may have a prefix or nothing. */
  private static String rename(String query, String wrong, String right) {
    String at = wrong.startsWith("@") ? "@" : "";
    String local = wrong.replaceFirst("^.*[@}:]", "");
    String space = wrong.matches(".*[}:].*") ? "(?:Q\\{[^}]*}|(?:[\\w.-]+|\\*):)?" : "";
    return Pattern.compile(
            "("
                + STRING
                + ")|(?<![\\w.@$}-])(?<![^:]:)"
                + at
                + space
                + Pattern.quote(local)
                + "(?![\\w.:(-])",
            Pattern.UNICODE_CHARACTER_CLASS)
        .matcher(query)
        .replaceAll(
            found -> Matcher.quoteReplacement(found.group(1) == null ? right : found.group()));
  }
}
