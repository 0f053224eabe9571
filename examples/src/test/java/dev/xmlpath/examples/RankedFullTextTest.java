package dev.xmlpath.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RankedFullTextTest {
  @Test
  void ranksAndMarksParagraphs() throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    RankedFullText.run(new PrintStream(printed, true, UTF_8));
    assertLinesMatch(
        Stream.of(
            "/book[1]/chapter[1]/p[2] <p>The <i><em data-match=\"1\">mill</em></i>"
                + "<fn>Built twice.</fn> <em data-match=\"2\">wheels</em> turned.</p>",
            "/book[1]/chapter[2]/p[1] <p><sc><em data-match=\"1\">W</em></sc>"
                + "<em data-match=\"1\">heels</em> need water.</p>",
            "1 chapter has the phrase"),
        printed.toString(UTF_8).lines());
  }
}
