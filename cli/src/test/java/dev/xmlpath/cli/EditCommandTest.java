package dev.xmlpath.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditCommandTest {
  @TempDir Path folder;
  private Path index;
  private Path file;

  /** Indexes two records and deletes their source. */
  @BeforeEach
  void indexRecords() throws IOException {
    index = folder.resolve("index");
    file =
        Files.writeString(
            folder.resolve("shop.xml"),
            "<shop><item n='1'><a/></item><item n='2'><a/></item></shop>");
    Cli.run("index", index, file, "--split", "/shop/item").lines();
    Files.delete(file);
  }

  private List<String> labels(String xpath) {
    return Cli.run("query", index, xpath, "--format", "jsonl", "--fields", "label").lines();
  }

  @Test
  void editsOneRecordFromTheIndexAloneAndKeepsLabels() {
    List<String> before = labels("//a");
    assertEquals(
        List.of("changed 1 node in 1 document"),
        Cli.run("edit", index, "insert node $text before //item[@n = 2]/a", "--var", "text=<'>")
            .lines());
    assertEquals(
        List.of("<shop><item n=\"2\">&lt;'&gt;<a/></item></shop>"),
        Cli.run("get", index, file + "#2").lines());
    assertEquals(before, labels("//a"));

    assertEquals(List.of("relabelled 1 document"), Cli.run("relabel", index, file).lines());
    assertEquals(List.of("{\"label\":\"1.1.1\"}", "{\"label\":\"1.1.11\"}"), labels("//a"));
    Cli.run("check", index).lines();
  }

  @Test
  void aDryRunReportsAndChangesNothing() {
    assertEquals(
        List.of("would change 4 nodes in 2 documents"),
        Cli.run("edit", index, "delete node //a | //@n", "--dry-run").lines());
    assertEquals(
        List.of("{\"nodes\":2,\"documents\":2}"),
        Cli.run("edit", index, "delete node //a", "--dry-run", "--format", "jsonl").lines());
    assertEquals(2, labels("//a").size());
  }

  @Test
  void aRefusalNamesTheDocumentAndTheCause() {
    String statement = "delete node //a, insert node attribute n {0} into //item[@n = 2]";
    Cli.run("edit", index, statement).assertFails(2, "shop.xml#2", "'n' twice");
    Cli.run("edit", index, statement, "--dry-run").assertFails(2, "'n' twice");
    Cli.run("edit", index, "insert node <a> into /shop").assertFails(2, "never closed", "^");
    Cli.run("edit", folder.resolve("missing"), "delete node //a").assertFails(1, "no such");
    assertEquals(2, labels("//a").size());
  }
}
