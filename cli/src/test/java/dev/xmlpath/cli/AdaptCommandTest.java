package dev.xmlpath.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdaptCommandTest {
  private static final String QUERY = "//a/b/c";

  @TempDir Path folder;
  private Path index;
  private Path workload;

  /** The query's path lies under many others, and is not the only one that ends in b/c. */
  @BeforeEach
  void indexAndRemoveTheSource() throws IOException {
    String sections =
        IntStream.range(0, 50)
            .mapToObj(i -> "<s" + i + "><a><b><c/></b></a><b><c/></b></s" + i + ">")
            .collect(Collectors.joining());
    Path source = Files.writeString(folder.resolve("d.xml"), "<r>" + sections + "</r>");
    index = folder.resolve("index");
    workload = folder.resolve("workload");
    Cli.run("index", index, source).lines();
    Files.delete(source);
  }

  private String plan() {
    return Cli.run("query", index, QUERY, "--explain").out();
  }

  @Test
  void recordsAdaptsAndExplains() {
    List<String> hits = Cli.run("query", index, QUERY, "--record", workload).lines();
    String before = plan();
    assertFalse(before.contains("segment a/b/c"), before);

    List<String> dry = Cli.run("adapt", index, "--workload", workload, "--dry-run").lines();
    assertTrue(dry.get(0).matches("drop  support 0.000 +\\d+ B  r/s0"), dry.get(0));
    assertTrue(dry.get(152).matches("add   support 1.000 +\\d+ B  a/b/c"), dry.get(152));
    assertEquals("would drop 150 segments, keep 2 and add 1 for 1 query", dry.get(153));
    assertTrue(dry.get(154).matches(".*: [\\d,]+ bytes before, about [\\d,]+ bytes after"));
    assertEquals(before, plan());

    List<String> rows =
        Cli.run("adapt", index, "--workload", workload, "--format", "jsonl").lines();
    assertTrue(
        rows.get(152).startsWith("{\"change\":\"add\",\"segment\":\"a/b/c\""), rows.get(152));
    assertTrue(rows.get(153).matches("\\{\"before\":\\d+,\"after\":\\d+,\"applied\":true}"));
    assertTrue(plan().contains("segment a/b/c") && plan().contains("joins: 0"), plan());
    assertEquals(hits, Cli.run("query", index, QUERY).lines());
    assertTrue(Cli.run("check", index).out().contains("1 + 3 adapted segments"));
  }

  @Test
  void badInputChangesNothing() throws IOException {
    String before = plan();
    Cli.run("adapt", index, "--workload", workload).assertFails(1, "no such file");
    Files.writeString(workload, QUERY + "\n\n//a[\n");
    Cli.run("adapt", index, "--workload", workload).assertFails(2, "line 3", "^");
    Files.writeString(workload, "# nothing\n");
    Cli.run("adapt", index, "--workload", workload).assertFails(2, "no queries");
    Files.writeString(workload, QUERY);
    Cli.run("adapt", index, "--workload", workload, "--min-support", 2).assertFails(2, "0 to 1");
    assertEquals(before, plan());
  }
}
