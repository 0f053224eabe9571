package dev.xmlpath.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a first search that misses to an index that finds, by the command's own hints. */
class MissesTest {
  private static final String TEI = "http://www.tei-c.org/ns/1.0";

  @TempDir Path folder;

  @Test
  void hintsLeadToReindexing() throws IOException {
    Path files = Files.createDirectory(folder.resolve("files"));
    Path index = folder.resolve("index");
    for (String name : List.of("Bartók", "Bartok")) {
      Files.writeString(
          files.resolve(name.hashCode() + ".xml"),
          "<TEI xmlns='"
              + TEI
              + "'><p>"
              + name
              + "<note>b. 1881</note> wro<lb break='no'/>te</p></TEI>");
    }
    Cli indexed = Cli.run("index", index, files);
    assertEquals(1, indexed.err().lines().count(), indexed.err());
    assertTrue(indexed.err().contains("--markup tei"), indexed.err());

    Cli some = Cli.run("query", index, "//tei:p[. contains text 'Bartok']", "--fields", "path");
    assertEquals(List.of("/Q{" + TEI + "}TEI[1]/Q{" + TEI + "}p[1]"), some.lines());
    assertTrue(some.err().contains("'bartók' (1)"), some.err());
    assertTrue(Cli.onTerminal("query", index, "//tei:p").out().contains("/tei:TEI[1]/tei:p[1]"));
    assertTrue(Cli.run("query", index, "count(//p)").err().contains("tei:p"));
    assertTrue(Cli.run("query", index, "count(//tei:p)").err().contains("the total is 2"));

    Cli.run("edit", index, "insert node <new/> as first into /*").lines();
    List<String> labels = Cli.run("query", index, "//*", "--fields", "doc,label").lines();
    Cli.run("index", index, files, "--fold").assertFails(Failures.WRONG_CALL, "reindex");
    assertTrue(Cli.run("reindex", index, "--fold").lines().get(0).startsWith("reindexed 2 doc"));
    Cli.run("reindex", index, "--markup", "tei", "--codec", "stock").lines();
    Cli all = Cli.run("query", index, "//tei:p[. contains text 'Bartok wrote']", "--count");
    assertEquals(List.of("2"), all.lines());
    assertEquals("", all.err());
    assertEquals(labels, Cli.run("query", index, "//*", "--fields", "doc,label").lines());
    String again = Cli.run("index", index, files).err();
    assertTrue(again.contains("edits are discarded") && !again.contains("hint"), again);
  }
}
