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

  private static final int WORDS = 12;
  private static final Pattern WORD = Pattern.compile("\\p{L}{5,}");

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
      for (String word : words) {
        clock.timeLeft();
        String parameters =
            "fields=doc,path,label,text,snippets&q=" + URLEncoder.encode(word, UTF_8);
        new JsonOutput(Writer.nullWriter()).write(SearchApi.search(requests.apply(parameters)));
      }
      clock.outline();
    } catch (XPathTimeoutException | IllegalArgumentException enough) {
      // A request that meets the same limit, or a missing analyzer, will say so itself.
    }
  }
}
