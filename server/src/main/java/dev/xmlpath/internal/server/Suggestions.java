package dev.xmlpath.internal.server;

import static java.util.regex.Pattern.quote;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives the library's hints the query that they advise, so that the page can link to it. */
final class Suggestions {
  private static final String STRING = "'[^']*'|\"[^\"]*\"";

  /** A wording of a hint, and how a query follows it. */
  private record Advice(Pattern wording, BiFunction<String, MatchResult, String> mend) {
    Advice(String wording, BiFunction<String, MatchResult, String> mend) {
      this(Pattern.compile(wording), mend);
    }
  }

  private static final List<Advice> ADVICE =
      List.of(
          new Advice(
              "(\\S+) exists only in .*; ask for (?:\\S+ or )?(\\S+)",
              (query, hint) -> rename(query, hint.group(1), hint.group(2))),
          new Advice(
              "no document has an \\w+ (\\S+); did you mean (\\S+)\\?",
              (query, hint) -> rename(query, hint.group(1), hint.group(2))),
          new Advice(".*; did you mean (/\\S+)\\?", (query, hint) -> hint.group(1)),
          new Advice(
              "no document has the name '(.*)'; did you mean doc\\(('.*')\\)\\?",
              (query, hint) -> replace(query, string(hint.group(1)), found -> hint.group(2))),
          new Advice(
              "no \\w+ has the word '(.*?)'; the index has '(.*?)' \\(.*",
              (query, hint) ->
                  replace(
                      query,
                      "(?i)(?<![\\w/@:\\[-])" + quote(hint.group(1)) + "\\b",
                      found -> hint.group(2))),
          new Advice(
              "'(.*)' has no wildcard as it stands; write (.*)",
              (query, hint) ->
                  replace(
                      query,
                      string(hint.group(1)) + "(\\s+using wildcards)?",
                      found -> hint.group(2))),
          new Advice(
              ".*; add '(using \\w+ insensitive)'.*",
              (query, hint) ->
                  replace(
                      query,
                      "contains text\\s*(" + STRING + ")(\\s*(any word|all words|any|all|phrase))?",
                      found -> found.group() + " " + hint.group(1))),
          new Advice(
              ".* compares numbers, .* write .* (lt|le|gt|ge) '(.*)'",
              (query, hint) ->
                  replace(
                      query,
                      "\\s*[<>]=?\\s*['\"]?" + quote(hint.group(2)) + "\\b['\"]?",
                      found -> " " + hint.group(1) + " '" + hint.group(2) + "'")));

  private Suggestions() {}

  /** One fault is enough to find nothing, so each link follows all the advice. */
  static List<Map<String, Object>> of(String query, List<String> hints) {
    String mended = query;
    for (String hint : hints) {
      mended = follow(hint, mended);
    }
    String all = mended;
    return hints.stream()
        .map(
            hint ->
                follow(hint, query).equals(query)
                    ? Request.row("hint", hint)
                    : Request.row("hint", hint, "query", all))
        .toList();
  }

  private static String follow(String hint, String query) {
    for (Advice advice : ADVICE) {
      Matcher parts = advice.wording().matcher(hint);
      if (parts.matches()) {
        return advice.mend().apply(query, parts);
      }
    }
    return query;
  }

  /** Matches a text in either kind of quotes. */
  private static String string(String text) {
    return "['\"]" + quote(text) + "['\"]";
  }

  /** A hint spells a name with its URI, where the query may have a prefix or nothing. */
  private static String rename(String query, String wrong, String right) {
    String name =
        (wrong.startsWith("@") ? "@" : "")
            + (wrong.matches(".*[}:].*") ? "(?:Q\\{[^}]*}|(?:[\\w.-]+|\\*):)?" : "")
            + quote(wrong.replaceFirst("^.*[@}:]", ""));
    return replace(
        query,
        "(" + STRING + ")|(?<![\\w.@$}-])(?<![^:]:)" + name + "(?![\\w.:(-])",
        found -> found.group(1) == null ? right : found.group());
  }

  private static String replace(String query, String pattern, Function<MatchResult, String> by) {
    return Pattern.compile(pattern, Pattern.UNICODE_CHARACTER_CLASS)
        .matcher(query)
        .replaceAll(found -> Matcher.quoteReplacement(by.apply(found)));
  }
}
