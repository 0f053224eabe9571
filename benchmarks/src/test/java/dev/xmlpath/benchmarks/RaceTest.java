package dev.xmlpath.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.benchmarks.Workload.Query;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The engines are given the same work, and the figures are combined rightly. No time is judged. */
class RaceTest {
  private static final WorkFolder WORK = new WorkFolder();
  private static final Map<String, String> NAMESPACES = Map.of("n", "urn:n");
  private static Map<Contender, Path> folders;

  @BeforeAll
  static void store(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("corpus.xml");
    Files.writeString(
        file, "<r><a id='1'> <b>gold</b> </a><a id='2'><b>lead</b><c xmlns='urn:n'/></a></r>");
    folders = new Lineup(Contender.values()).store(new Corpus(List.of(file), "//a"), WORK);
  }

  @AfterAll
  static void clear() throws Exception {
    WORK.close();
  }

  @Test
  void enginesSeeTheSameRecordsWhitespaceAndNamespaces() throws Exception {
    assertEquals(5, enginesThatAgree("/r/a[1]", OptionalLong.of(2)));
    assertEquals(5, enginesThatAgree("//text()", OptionalLong.of(4)));
    assertEquals(5, enginesThatAgree("//n:c", OptionalLong.of(1)));
    assertEquals(5, enginesThatAgree("(//b)[1]", OptionalLong.of(2)));
    // Only XPath 1.0 takes the first of several nodes, so BaseX gives up.
    assertEquals(4, enginesThatAgree("//a[contains(node(), 'lead')]", OptionalLong.of(1)));
    assertEquals(4, enginesThatAgree("//b[text() contains text 'gold']", OptionalLong.of(1)));
  }

  @Test
  void failsWhenCountsDiffer() {
    Exception fromWorkload =
        assertThrows(
            IllegalStateException.class, () -> enginesThatAgree("//b", OptionalLong.of(3)));
    assertTrue(fromWorkload.getMessage().contains("workload=3"));
    // BaseX compares these as strings, the others as numbers.
    Exception fromPeer =
        assertThrows(
            IllegalStateException.class,
            () -> enginesThatAgree("//a[@id < '10']", OptionalLong.empty()));
    assertTrue(fromPeer.getMessage().contains("BaseX 11.8=1"));
  }

  @Test
  void enginesRenderTheSameXml() throws Exception {
    for (Contender contender : Contender.values()) {
      try (Engine engine = contender.open(folders.get(contender), NAMESPACES)) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertEquals(4, Stopwatch.once(engine.render("//b | //@id", out)).result());
        // BaseX orders documents as the file system lists them.
        assertEquals(
            List.of("id=\"1\"<b>gold</b>", "id=\"2\"<b>lead</b>"),
            Stream.of(out.toString(UTF_8).replaceAll("\\s", "").split("(?=id=)")).sorted().toList(),
            contender.title());
      }
    }
  }

  @Test
  void speedupIsOverTheFasterPeerOfEachQuery() {
    Result.Means means = Result.Means.of(List.of(result(1, 2, 100), result(2, 100, 16)));
    assertEquals(4, means.speedup(), 1e-9);
    assertEquals(40, means.millis(Contender.SAXON), 1e-9);
    assertEquals(Double.NaN, means.millis(Contender.STOCK));
  }

  private static Result result(double ours, double basex, double saxon) {
    return new Result(
        new Query(1, "path", OptionalLong.empty(), "//b"),
        2,
        Map.of(Contender.XMLPATH, ours, Contender.BASEX, basex, Contender.SAXON, saxon));
  }

  private static int enginesThatAgree(String xpath, OptionalLong hits) throws Exception {
    try (Race race = new Race(folders, NAMESPACES)) {
      List<Query> queries = List.of(new Query(1, "any", hits, xpath));
      return race.warmUp(queries, Engine::read, new Stopwatch(0))
          .get(0)
          .time(new Stopwatch(0))
          .times()
          .size();
    }
  }
}
