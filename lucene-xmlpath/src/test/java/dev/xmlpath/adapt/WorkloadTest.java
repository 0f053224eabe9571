package dev.xmlpath.adapt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.search.IndexSearcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkloadTest {
  private static final XPathContext CONTEXT = XPathContext.DEFAULT.withNamespace("n", "urn:n");

  @TempDir Path folder;

  private static void assertSegments(String query, String... segments) {
    assertEquals(Set.of(segments), Workload.of(List.of(query), CONTEXT).supports().keySet(), query);
  }

  private static XmlPathQuery query(String xpath) {
    return XmlPathQuery.parse("xml", xpath, CONTEXT);
  }

  @Test
  void segmentsAreRunsOfNamedChildSteps() {
    assertSegments("/a/b/@c", "a/b", "b/@c", "a/b/@c");
    assertSegments("//a/b//c/d", "a/b", "c/d");
    assertSegments("a/*/b/text()");
    assertSegments("a/*:b/c/n:*");
    assertSegments("a/./n:b", "a/Q{urn:n}b");
    assertSegments("a/descendant::b/c/following-sibling::d/e", "b/c", "d/e");
    assertSegments("//b/parent::a", "a/b");
    assertSegments("//*/self::a/b", "a/b");
  }

  @Test
  void predicatesAndArgumentsCount() {
    assertSegments("//a[b/c = 1 and not(@d)]", "a/b", "b/c", "a/b/c", "a/@d");
    assertSegments("//a[b[c contains text 'x']]/d", "a/b", "b/c", "a/d");
    assertSegments("//a[/b/c][.//d]", "b/c");
    assertSegments("count((//a)[b]/c | //d/e) + 1", "a/b", "a/c", "d/e");
  }

  @Test
  void supportIsTheShareOfQueries() {
    Workload workload =
        Workload.of(
            List.of("//a/b | //a/b/c", "", " # a comment", "//a/b", "//a/b", "//x"), CONTEXT);
    assertEquals(4, workload.size());
    assertEquals("{a/b=0.75, b/c=0.25, a/b/c=0.25}", workload.supports().toString());
  }

  @Test
  void everyBadLineIsReportedWithItsNumber() throws IOException {
    Path file = Files.writeString(folder.resolve("w"), "\uFEFF//a\r\n\r\n//b[\r\n//c\r\n//u:d\r\n");
    String message =
        assertThrows(XPathException.class, () -> Workload.read(file, CONTEXT)).getMessage();
    assertEquals(
        List.of(file + ":3:", file + ":5:"),
        message
            .lines()
            .filter(line -> line.startsWith(file.toString()))
            .map(line -> line.substring(0, file.toString().length() + 3))
            .toList());
  }

  @Test
  void theRecorderKeepsTheLatestQueriesOfAllThreads() throws IOException {
    WorkloadRecorder recorder = new WorkloadRecorder(100);
    XmlSearcher searcher =
        new XmlSearcher(new IndexSearcher(new MultiReader())).observedBy(recorder::record);
    XmlPathQuery old = query("//a/b");
    IntStream.range(0, 10_000).parallel().forEach(i -> searcher.select(old));
    for (int i = 0; i < 25; i++) {
      searcher.count(query("//c/d"));
    }
    assertEquals(100, recorder.workload().size());
    assertEquals(Map.of("a/b", 0.75, "c/d", 0.25), recorder.workload().supports());
  }

  @Test
  void aRecordedFileHasTheSameSupportsAndNoValues() throws IOException {
    WorkloadRecorder recorder = new WorkloadRecorder();
    recorder.record(query("//n:a[div/@n:c = 'secret\nword']/text"));
    recorder.record(query("1 + 1"));
    Path file = folder.resolve("recorded");
    recorder.appendTo(file);
    assertFalse(Files.readString(file).contains("secret"));
    XPathContext other = XPathContext.DEFAULT.withDefaultNamespace("urn:other");
    assertEquals(recorder.workload().supports(), Workload.read(file, other).supports());
    assertTrue(recorder.workload().supports().containsKey("Q{urn:n}a/div/@Q{urn:n}c"));
  }

  @Test
  void aRecordedFileIsBoundedAndOutlivesACutLine() throws IOException {
    Path file = folder.resolve("recorded");
    for (String name : List.of("a", "b", "c", "d")) {
      WorkloadRecorder recorder = new WorkloadRecorder(2);
      recorder.record(query("//r/" + name));
      recorder.appendTo(file);
      if (name.equals("c")) {
        Files.writeString(file, "//Q{", StandardOpenOption.APPEND);
      }
    }
    assertEquals(Map.of("r/c", 0.5, "r/d", 0.5), Workload.read(file, CONTEXT).supports());
  }

  @Test
  void recordingLeavesOtherFilesAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("play.xml"), "<a/>\n");
    assertThrows(IOException.class, () -> new WorkloadRecorder().appendTo(file));
    assertEquals("<a/>\n", Files.readString(file));
  }
}
