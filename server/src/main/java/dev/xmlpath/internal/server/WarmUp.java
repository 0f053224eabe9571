package dev.xmlpath.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xmlpath.internal.json.JsonOutput;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Searches for a moment, so that a person's first search finds Java's classes loaded and compiled.
 */
final class WarmUp {
  static final Duration LONGEST = Duration.ofSeconds(2);

  private static final int WORDS = 24;
  private static final Pattern WORD = Pattern.compile("\\p{L}{3,}");

  private WarmUp() {}

  /** The requests are made from their parameters. */
  static void run(Function<String, Request> requests) throws IOException {
    Request clock = requests.apply("");
    try {
      StringBuilder text = new StringBuilder();
      NodeCursor texts = clock.searcher().select(clock.parse("//text()[string-length() > 60]"));
      while (text.length() < 1000 && texts.next()) {
        text.append(texts.hit().text()).append(' ');
      }
      List<String> words =
          WORD.matcher(text).results().map(MatchResult::group).distinct().limit(WORDS).toList();
      clock.outline();
      for (int i = 0; i < words.size(); i++) {
        clock.timeLeft();
        String search = search(i, words.get(i), words.get((i + 1) % words.size()));
        String parameters =
            "fields=doc,path,label,text,highlight,snippets&q=" + URLEncoder.encode(search, UTF_8);
        new JsonOutput(Writer.nullWriter()).write(SearchApi.search(requests.apply(parameters)));
      }
    } catch (XPathTimeoutException | IllegalArgumentException enough) {
      // A request that meets the same limit, or a missing analyzer, will say so itself.
    }
  }

  /** The kinds of search take turns, since each runs other code. */
  private static String search(int turn, String word, String next) {
    return switch (turn % 6) {
      case 1 -> word + " " + next;
      case 2 -> "//*[contains(text(), '" + word + "')]";
      case 3 -> '"' + word + " " + next + '"';
      case 4 -> word + "*";
      default -> word;
    };
  }
}
