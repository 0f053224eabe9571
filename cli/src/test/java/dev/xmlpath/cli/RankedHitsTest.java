package dev.xmlpath.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RankedHitsTest {
  private static final String GOLD = "//l[. contains text 'gold']";

  private final Path file;

  RankedHitsTest(@TempDir Path folder) throws IOException {
    String filler = "and so on ".repeat(20);
    file =
        Files.writeString(
            folder.resolve("a.xml"),
            "<r><l>" + filler + "gold " + filler + "</l><l>Gold &amp;\n gold</l><l>tin</l></r>");
  }

  @Test
  void topPrintsTheBestFirstWithScores() {
    List<String> rows = Cli.run("query", file, GOLD, "--top", 5, "--format", "jsonl").lines();
    assertEquals(2, rows.size());
    assertTrue(rows.get(0).matches(".*/l\\[2].*\"score\":0\\.[0-9]{1,9}}"), rows.get(0));
    assertTrue(Cli.run("query", file, GOLD, "--top", 1).out().matches("0\\.[0-9]{3}\t.*gold\n"));
    Cli.run("query", file, GOLD, "--top", 0).assertFails(2, "--top");
    Cli.run("query", file, "count(//l)", "--top", 1).assertFails(2, "selects nodes");
  }

  @Test
  void highlightsSuitEachFormat() {
    assertEquals(
        List.of(
            "... and so on and so on and so on and so on [gold] and so on and so on and so on and so on ...",
            "[Gold] & [gold]"),
        Cli.run("query", file, GOLD, "--highlight", "--fields", "text").lines());
    assertTrue(
        Cli.onTerminal("query", file, GOLD, "--highlight").out().contains("\u001B[1;31mGold"));
    String json =
        Cli.run("query", file, GOLD, "--highlight", "--top", 1, "--format", "jsonl").out();
    assertTrue(json.contains("{\"before\":\"\",\"match\":\"Gold\",\"after\":\" & gold\"}"), json);
    String xml = Cli.run("query", file, GOLD, "--highlight", "--format", "xml").out();
    assertTrue(xml.contains("match=\"1\">Gold</hl:mark> &amp;"), xml);
  }
}
