package dev.xmlpath.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueryCommandTest {
  @TempDir static Path folder;
  private static Path index;

  @BeforeAll
  static void index() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Files.writeString(in.resolve("b.xml"), "<r><a k='it&apos;s'> two\n \"words\" </a><a>3</a></r>");
    Files.writeString(
        in.resolve("a.xml"), "<r xmlns:p='urn:p'><a>é</a><p:b/><T xmlns='urn:t'/></r>");
    index = folder.resolve("index");
    assertTrue(Cli.run("index", index, in).lines().get(0).startsWith("indexed 2 files"));
  }

  private static Cli run(Object... args) {
    Cli ran = Cli.run(Stream.concat(Stream.of("query", index), Stream.of(args)).toArray());
    return new Cli(ran.status(), ran.out().replace(folder + "/in/", ""), ran.err());
  }

  private static List<String> query(Object... args) {
    return run(args).lines();
  }

  private static Path write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  @Test
  void textHasOneHitALine() {
    assertEquals(
        List.of("a.xml\t/r[1]/a[1]\té", "b.xml\t/r[1]/a[1]\ttwo \"words\""),
        query("//a", "--limit", 2));
  }

  @Test
  void jsonIsExact() {
    assertEquals(
        List.of("{\"text\":\" two\\n \\\"words\\\" \",\"dewey\":\"1.1\"}"),
        query("//a[@k]", "--format", "jsonl", "--fields", "text,dewey"));
    String row = query("//a[. = 3]", "--format", "jsonl").get(0);
    assertEquals(
        "{\"doc\":\"b.xml\",\"path\":\"/r[1]/a[2]\",\"label\":L,\"dewey\":\"1.2\",\"text\":\"3\"}",
        row.replaceFirst("(\"label\":)\"[01.]+\"", "$1L"));
    run("//a", "--fields", "txt").assertFails(2, "'txt'", "text");
  }

  @Test
  void xmlHasItsNamespaces() {
    assertEquals(List.of("<p:b xmlns:p=\"urn:p\"/>"), query("//p:b", "--format", "xml"));
  }

  @Test
  void valuesComeOneADocument() {
    assertEquals(List.of("a.xml\t1", "b.xml\t2"), query("count(//a)"));
    assertEquals(
        List.of("{\"value\":\"NaN\"}", "{\"value\":1.5}"),
        query("//a[2] div 2", "--format", "jsonl", "--fields", "value"));
    String named = "doc('" + folder + "/in/b.xml')//a";
    assertEquals(List.of("b.xml\t2"), query("count(" + named + ")"));
    assertEquals(List.of("a.xml\t1", "b.xml\t3"), query("count(" + named + " | /r)"));
    run("count(//a)", "--count").assertFails(2, "selects nodes");
  }

  @Test
  void countsTimesAndExplains() {
    assertEquals(List.of("3"), query("//a", "--count"));
    String row = query("//a", "--runs", 4, "--format", "jsonl").get(0);
    assertTrue(row.matches("\\{\"count\":3,\"ms\":[0-9.]+}"), row);
    assertTrue(String.join("\n", query("//r/a", "--explain")).contains("r/a"));
  }

  @Test
  void namespacesAndVariables() {
    assertEquals(List.of("1"), query("//x:T", "--ns", "x=urn:t", "--count"));
    assertEquals(List.of("1"), query("//T", "--default-ns", "urn:t", "--count"));
    assertEquals(List.of("1"), query("//a[@k = $v]", "--var", "v=it's", "--count"));
    assertEquals(List.of("0"), query("//a[@k = $v]", "--var", "v=x' or 'a'='a", "--count"));
    assertEquals(List.of(), query("@k"));
  }

  @Test
  void aNameInANamespaceGetsAHint() {
    Cli ran = run("//T");
    assertEquals(List.of(), ran.lines());
    assertTrue(ran.err().startsWith("hint: ") && ran.err().contains("urn:t"), ran.err());
  }

  @Test
  void wrongQueriesAndCalls() {
    run("//a[@k").assertFails(2, "expected ']'", "\n  //a[@k\n        ^");
    run("//a", "--max-query-length", 2).assertFails(2, "2");
    run().assertFails(2, "XPATH");
    run("//a", "--cuont").assertFails(2, "--cuont");
    run("//a", "--levels", 3).assertFails(2, "other options");
    run("//a", "--timeout", "soon").assertFails(2, "'soon' is not a time");
    Cli.run("qeury").assertFails(2, "query");
    Cli.run().assertFails(2, "Usage");
    Cli.run("query", folder.resolve("none"), "/").assertFails(1, "no such file");
  }

  @Test
  void aFailingLineOfAFileLeavesTheOthersRunning() throws IOException {
    Path file = folder.resolve("queries");
    Files.writeString(file, "//a[\r\n\r\n# comment\r\n//a[. = 3]\r\n", UTF_16);
    Cli ran = run("--file", file, "--format", "jsonl", "--fields", "query,text");
    assertEquals(2, ran.status());
    List<String> rows = ran.out().lines().toList();
    assertTrue(rows.get(0).startsWith("{\"query\":1,\"error\":\"expected"), rows.get(0));
    assertEquals(List.of("{\"query\":4,\"text\":\"3\"}"), rows.subList(1, rows.size()));
    run("--file", file).assertFails(2, file + ":1: expected");
  }

  @Test
  void filesAreIndexedOnTheFly() throws IOException {
    assertEquals(List.of("3"), Cli.run("query", folder.resolve("in"), "//a", "--count").lines());
    Path file = folder.resolve("in/b.xml");
    assertEquals(
        List.of(file + "#2"),
        Cli.run("query", file, "/r[a = 3]", "--split", "/r/a", "--fields", "doc").lines());
    Cli.run("query", write("bad.xml", "<a>"), "/a").assertFails(1, "bad.xml:1:3: ");
  }

  @Test
  void longEvaluationsTimeOut() throws IOException {
    Path file = write("slow.xml", "<r t='" + "a".repeat(80) + "'>" + "<a/>".repeat(3000) + "</r>");
    for (String slow :
        List.of(
            "//a[count(following::a[count(following::a[position() > 1 or a]) > 0]) < 0]",
            "/r[matches(@t, '(.*a){30}\\1b')]")) {
      Cli.run("query", file, slow, "--timeout", "100ms").assertFails(1, "--timeout");
    }
  }

  @Test
  void controlCharactersNeverReachATerminal() throws IOException {
    Path file = write("e\u001B.xml", "<?xml version='1.1'?><a>&#27;[2J&#x9B;<!--\u202E--></a>");
    for (String format : List.of("text", "jsonl", "xml")) {
      Cli ran = Cli.onTerminal("query", file, "/a | //comment()", "--format", format);
      String shown = String.join(" ", ran.lines()).replaceAll("\u001B\\[\\d+m", "");
      assertTrue(shown.contains("[2J"), shown);
      assertFalse(shown.matches("(?s).*[\u001B\u009B\u202E].*"), shown);
    }
    assertFalse(Cli.run("query", "\u001B", "/").err().contains("\u001B"));
  }

  @Test
  void helpVersionAndCompletion() {
    assertTrue(Cli.run("--version").lines().get(0).startsWith("xmlpath "));
    for (String command : Main.commandLine("").getSubcommands().keySet()) {
      assertTrue(Cli.run("--help").out().contains("\n  " + command + " "), command);
      assertTrue(Cli.run(command, "--help").lines().get(0).startsWith("Usage: xmlpath " + command));
    }
    assertTrue(Cli.run("completion").out().contains("--default-ns"));
  }
}
