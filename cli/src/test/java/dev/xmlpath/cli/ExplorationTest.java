package dev.xmlpath.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplorationTest {
  @TempDir static Path ix;

  @BeforeAll
  static void index() throws IOException {
    try (XmlIndex index = XmlIndex.open(ix)) {
      index.add(
          "b", XmlTree.parse("<play><sp who='Ann'>crown</sp><sp who='Bo'>Crown me</sp></play>"));
      index.add("gone", XmlTree.parse("<play><old>crown</old></play>"));
      index.add("a", XmlTree.parse("<play><title>Crown</title><sp who='Bo'>a crown</sp></play>"));
      index.add("c", XmlTree.parse("<log xmlns='urn:l'><day/></log>"));
      index.remove("gone");
    }
  }

  @Test
  void pathsAsRows() {
    assertEquals(
        List.of(
            "/play\t2\t2\t1",
            "/play/sp\t3\t2\t2",
            "/play/sp/@who\t3\t2\t1",
            "/play/title\t1\t1\t1"),
        Cli.run("paths", ix, "--where", "/play").lines());
    assertEquals(
        List.of("{\"path\":\"/Q{urn:l}log\",\"nodes\":1,\"docs\":1}"),
        Cli.run("paths", ix, "--doc", "c", "--depth", 1, "--format", "jsonl").lines());
  }

  @Test
  void pathsAsATree() {
    assertEquals(
        List.of("path", "Q{urn:l}log", "└─ day", "play", "├─ sp", "│  └─ @who", "└─ title"),
        Cli.onTerminal("paths", ix).lines().stream()
            .map(line -> line.substring(37).replaceAll("\u001B\\[[0-9;]*m", ""))
            .toList());
  }

  @Test
  void wordsComeByName() {
    assertEquals(
        List.of("a\t/play/sp\tcrown\t1", "a\t/play/title\tcrown\t1", "b\t/play/sp\tcrown\t2"),
        Cli.run("words", ix, "--word", "CROWN").lines());
    assertEquals(
        List.of("{\"doc\":\"b\",\"path\":\"/play/sp\",\"word\":\"me\",\"count\":1}"),
        Cli.run(
                "words",
                ix,
                "--doc",
                "b",
                "--path",
                "/play/sp",
                "--word",
                "me",
                "--format",
                "jsonl")
            .lines());
    assertTrue(Cli.run("words", ix, "--path", "/play").err().contains("descendant-or-self"));
    assertTrue(Cli.run("words", ix, "--path", "//titel").err().contains("did you mean title"));
    Cli.run("words", ix, "--path", "count(a)").assertFails(2, "expected a path");
  }

  @Test
  void clustersAndLikeness() {
    assertEquals(
        List.of("2\tb, a", "1\tc"), Cli.run("clusters", ix, "--fields", "size,examples").lines());
    assertEquals(3, Cli.run("clusters", ix, "--similarity", 1).lines().size());
    assertEquals(List.of("1\ta", "0.778\tb"), Cli.run("clusters", ix, "--like", "a").lines());
    assertTrue(Cli.onTerminal("clusters", ix).out().startsWith("cluster 1: 2 documents"));
    Cli.run("clusters", ix, "--similarity", 0).assertFails(2, "above 0");
  }

  @Test
  void facets() {
    String crown = "//*[text() contains text 'crown']";
    assertEquals(
        List.of("2\tBo", "1\tAnn"), Cli.run("query", ix, crown, "--facet", "@who").lines());
    assertEquals(
        List.of("3\t/play/sp"), Cli.run("query", ix, crown, "--by-path", "--limit", 1).lines());
    Cli.run("query", ix, crown, "--by-path", "--count").assertFails(2, "--count");
  }
}
