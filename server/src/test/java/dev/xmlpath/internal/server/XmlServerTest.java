package dev.xmlpath.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XmlServerTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @TempDir static Path folder;
  private static XmlIndex index;
  private static XmlServer server;

  @BeforeAll
  static void start() throws IOException {
    index = XmlIndex.open(folder.resolve("index"));
    Served.fill(index);
    server = Served.start(index);
    server.warmUp();
  }

  @AfterAll
  static void stop() throws IOException {
    IOUtils.close(server, index);
  }

  private static HttpRequest request(XmlServer to, String route, Object... parameters) {
    return HttpRequest.newBuilder(
            URI.create(to.uri() + "api/" + route + Served.parameters(parameters)))
        .build();
  }

  private static HttpResponse<String> get(XmlServer from, String route, Object... parameters)
      throws Exception {
    return CLIENT.send(request(from, route, parameters), HttpResponse.BodyHandlers.ofString());
  }

  private static JsonNode json(String route, Object... parameters) throws Exception {
    return expect(200, get(server, route, parameters));
  }

  private static JsonNode expect(int status, HttpResponse<String> response) throws IOException {
    assertEquals(status, response.statusCode(), response.body());
    return JSON.readTree(response.body());
  }

  private static int count(Object... parameters) throws Exception {
    return json("search", parameters).get("count").asInt();
  }

  @Test
  void hitsAndValuesHaveTheCommandLinesKeys() throws Exception {
    assertEquals(
        "[{\"doc\":\"list.xml\",\"path\":\"/list[1]/items[1]/item[2]\",\"label\":\"1.1.111\","
            + "\"dewey\":\"1.1.2\",\"text\":\"2\"}]",
        json("search", "q", "//item", "from", 1, "size", 1).get("hits").toString());
    assertEquals(
        "[{\"doc\":\"list.xml\",\"value\":300}]",
        json("search", "q", "count(//item)", "in", "list.xml").get("values").toString());
    JsonNode wrong = expect(400, get(server, "search", "q", "//item[1", "mode", "xpath"));
    assertEquals(8, wrong.get("position").asInt());
    expect(400, get(server, "search", "q", "//item", "size", -1));
    expect(400, get(server, "search", "q", "//item", "fields", "nope"));
    expect(400, get(server, "search", "q", "//item", "where", "1] | //*[1"));
    expect(404, get(server, "node", "doc", "list.xml", "label", "11"));
  }

  @Test
  void plainWordsFindWholePassagesTheBestFirst() throws Exception {
    JsonNode found = json("search", "q", "ask RIVER’s", "fields", "text,score,snippets");
    assertEquals(List.of("and nobody will ask the river’s leave."), found.findValuesAsText("text"));
    assertEquals(List.of("ask", "river’s"), found.findValuesAsText("match"));
    List<Double> scores =
        json("search", "q", "river").findValues("score").stream().map(JsonNode::asDouble).toList();
    assertTrue(scores.get(0) > scores.get(scores.size() - 1), scores.toString());
    assertEquals(
        List.of(1, 0, 3, 1, 0),
        List.of(
            count("q", "naive"),
            count("q", "\"door barn\""),
            count("q", "lant* \"barn door\""),
            count("q", "goose '] ) ftand", "mode", "words"),
            count("q", "goose", "in", "letters.xml")));
    assertTrue(json("search", "q", "goose lime").get("relaxed").asBoolean());
  }

  @Test
  void xqueryRunsOnTheWholeCollectionAndReadsNoFile() throws Exception {
    assertEquals(
        "[{\"doc\":\"list.xml\",\"text\":\"7\"},{\"text\":\"7\"},{\"text\":\"2\"}]",
        json(
                "search",
                "q",
                "let $i := //item[7] return ($i, <b>{$i}</b>, count(//tei:TEI))",
                "fields",
                "doc,text")
            .get("hits")
            .toString());
    assertEquals(2, count("q", "distinct-values(//item/@kind)"));
    assertEquals(
        3, expect(400, get(server, "search", "q", "let $a := 1\n\nreturn $b")).get("line").asInt());
    URI own = Files.writeString(folder.resolve("own.xml"), "<a>private</a>").toUri();
    for (String function : List.of("doc", "unparsed-text")) {
      expect(400, get(server, "search", "q", function + "('" + own + "')", "mode", "xquery"));
    }
  }

  @Test
  void eachFacetNarrowsToTheHitsThatItCounted() throws Exception {
    int checked = 0;
    for (String q : List.of("river", "//tei:l", "//@*", "//item", "//say", "//tei:p/text()")) {
      JsonNode facets = json("facets", "q", q, "size", 4);
      for (JsonNode row : facets.findParents("where")) {
        assertEquals(
            row.get("count").asInt(), count("q", q, "where", row.get("where").asText()), q + row);
        checked++;
      }
      for (JsonNode row : facets.get("docs")) {
        assertEquals(row.get("count").asInt(), count("q", q, "in", row.get("doc").asText()));
      }
    }
    assertTrue(checked > 20, "only " + checked);
  }

  @Test
  void hintsComeWithTheQueryThatTheyAdvise() throws Exception {
    for (List<String> mended :
        List.of(
            List.of("//itme[. = 'itme']/@knid", "//item[. = 'itme']/@kind"),
            List.of("//sp/child::l", "//tei:sp/child::tei:l"),
            List.of("//tei:speakr", "//tei:speaker"),
            List.of("Lantren goose", "lantern goose"),
            List.of("doc('lists.xml')//item", "doc('list.xml')//item"),
            List.of(
                "//*[. contains text \"lant*\"]", "//*[. contains text 'lant.*' using wildcards]"),
            List.of(
                "//*[. contains text 'cafe']",
                "//*[. contains text 'cafe' using diacritics insensitive]"),
            List.of("//*[@when>'1872-01-01']", "//*[@when gt '1872-01-01']"),
            List.of("/list/item", "/list/items/item"))) {
      JsonNode hints = json("search", "q", mended.get(0)).get("hints");
      assertEquals(mended.get(1), hints.get(0).path("query").asText(), hints.toString());
    }
  }

  @Test
  void downloadsHoldEveryHitAndNoFormula() throws Exception {
    assertEquals(300, get(server, "download", "q", "//item").body().lines().count());
    assertEquals(
        "\uFEFFdewey,text\r\n\"1.3\",\"'=trap(\"\"A1\"\")\"\r\n",
        get(server, "download", "q", "//say[2]", "format", "csv", "fields", "dewey,text").body());
    for (String formula : List.of("+1", "-1", "@a", "\t1", "\r1", " \n=1")) {
      assertEquals("\"'" + formula + '"', Download.cell(formula));
    }
  }

  @Test
  void answersOnlyItsOwnNameAndPageAndOnlyReads() throws Exception {
    assertTrue(InetAddress.getByName(server.uri().getHost()).isLoopbackAddress());
    assertTrue(raw("GET /", "Host: localhost:1").contains("default-src 'none'"));
    assertStatus(200, "HEAD /api/paths", "Host: [::1]:9", "Origin: http://[::1]:9");
    assertStatus(200, "GET /", "Host: localhost", "Sec-Fetch-Site: cross-site");
    assertStatus(403, "GET /api/paths", "Host: localhost", "Sec-Fetch-Site: cross-site");
    assertStatus(403, "GET /api/paths", "Host: localhost", "Origin: http://localhost:1");
    assertStatus(403, "GET /api/paths", "Host: localhost", "Origin: null");
    assertStatus(403, "GET /", "Host: localhost.example");
    assertStatus(403, "GET /api/paths");
    assertStatus(405, "POST /api/search", "Host: localhost");
    assertStatus(404, "GET /XmlServer.class", "Host: localhost");
    assertStatus(404, "GET /../server/page.js", "Host: localhost");
  }

  private static void assertStatus(int status, String line, String... headers) throws IOException {
    String response = raw(line, headers);
    assertTrue(response.startsWith("HTTP/1.1 " + status), response);
  }

  /** Sends this test's own server what an HTTP client would not let us. */
  private static String raw(String line, String... headers) throws IOException {
    List<String> lines = new ArrayList<>(List.of(line + " HTTP/1.1", "Connection: close"));
    lines.addAll(List.of(headers));
    try (Socket socket =
        new Socket(InetAddress.getByName(server.uri().getHost()), server.uri().getPort())) {
      socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void aRequestHasATimeoutABudgetAndASize() throws Exception {
    try (XmlServer hasty = Served.start(index, XPathContext.DEFAULT, Duration.ofNanos(1), 1000)) {
      expect(504, get(hasty, "search", "q", "//item"));
    }
    try (XmlServer small =
        Served.start(
            index, XPathContext.DEFAULT.withMaxMemory(1 << 20), ServerSettings.TIMEOUT, 1000)) {
      expect(200, get(small, "search", "q", "//item", "size", 1));
      expect(413, get(small, "download", "q", "//item"));
      JsonNode refused =
          expect(400, get(small, "search", "q", "concat(/" + ", /".repeat(900) + ")"));
      assertTrue(refused.get("error").asText().contains("memory"), refused.toString());
    }
  }

  @Test
  void aLargeDocumentIsNeverSentWholeAndACutDownloadFails() throws Exception {
    try (XmlIndex large = XmlIndex.inMemory();
        XmlServer serving =
            Served.start(large, XPathContext.DEFAULT, ServerSettings.TIMEOUT, 2 << 20)) {
      large.add(
          "a",
          XmlTree.parse("<a>" + ("<b>x" + "&amp;".repeat(999) + "</b>").repeat(1000) + "</a>"));
      JsonNode hit =
          expect(200, get(serving, "search", "q", "/a", "chars", 3, "fields", "text,xml"));
      assertEquals(
          "[{\"text\":\"x&&\",\"xml\":\"<a>\",\"cut\":[\"text\",\"xml\"]}]",
          hit.get("hits").toString());
      assertTrue(get(serving, "node", "doc", "a").body().length() < 5000);
      assertThrows(IOException.class, () -> get(serving, "download", "q", "//b", "fields", "xml"));
    }
  }

  @Test
  void fiftyClientsGetTheirOwnAnswersWhileAnotherWriterCommits() throws Exception {
    List<CompletableFuture<HttpResponse<String>>> answers = new ArrayList<>();
    for (int n = 1; n <= 50; n++) {
      String q = n % 2 == 0 ? "//item[. = " + n + "]" : String.valueOf(100 + n);
      answers.add(
          CLIENT.sendAsync(
              request(server, "search", "q", q), HttpResponse.BodyHandlers.ofString()));
    }
    assertFalse(json("paths").toString().contains("/fresh"));
    try (XmlIndex other = XmlIndex.open(folder.resolve("index"))) {
      other.add("fresh.xml", XmlTree.parse("<fresh/>"));
    }
    for (int n = 1; n <= 50; n++) {
      assertEquals(
          List.of(String.valueOf(n % 2 == 0 ? n : 100 + n)),
          expect(200, answers.get(n - 1).get()).findValuesAsText("text"));
    }
    assertEquals(1, count("q", "/fresh"));
    assertTrue(json("paths").toString().contains("/fresh"));
  }
}
