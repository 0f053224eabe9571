package dev.xmlpath.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportsTest {
  @Test
  void reportsAndRenders() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Reports.run(new PrintStream(out, true, UTF_8));
    assertEquals(
        List.of(
            "<writer letters=\"2\" last=\"1894\">The Keeper</writer>",
            "<writer letters=\"1\" last=\"1892\">The Pilot</writer>",
            "<li id=\"letters/1\">The <i><mark data-match=\"1\">lamp</mark></i> is out.</li>",
            "<li id=\"letters/2\">We saw no <mark data-match=\"1\">lamp</mark>, only fog.</li>",
            "<blockquote title=\"1892\">We saw no lamp, only <mark data-match=\"1\">fog</mark>.</blockquote>"),
        out.toString(UTF_8).lines().toList());
  }
}
