package dev.xmlpath.hosts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xmlpath.hosts.Http.Reply;
import dev.xmlpath.internal.host.Limit;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * What every host must do. A host holds the plays in an XML field {@code body}, each with its
 * {@link #shelf} beside it. Tests add other documents to a scratch index, whose field {@code prose}
 * stems English, has German by {@code xml:lang}, takes {@code b} as inline and skips {@code note}.
 * Its field {@code edition} folds, has TEI's markup and sets {@code gloss} aside; {@code small}
 * takes 1,000 characters and 5 levels; {@code book} extracts {@link #EXTRACT} with {@code b} for
 * {@code urn:b}; and {@code title_t} is plain text.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
public abstract class HostContract {
  /** Takes hours on {@link #MANY_ELEMENTS}, all within that one document. */
  protected static final String ENDLESS =
      "//e[count(preceding::e[position() = count(following::e[position() ="
          + " count(preceding::e[position() mod 2 = 0])])]) = -1]";

  protected static final String MANY_ELEMENTS = "<many>" + "<e/>".repeat(20_000) + "</many>";
  protected static final String KINGS = "//SPEECH[. contains text 'king' ftand 'crown']";

  protected static final Map<String, String> EXTRACT =
      Map.of(
          "year_l", "/b:book/@year",
          "authors_ss", "//b:author",
          "pages_l", "number(/b:book/b:pages) + 1");

  /** Its tokens need more than a heap of 256 MB can spare, and less than one of 512 MB can. */
  protected static final String MANY_VALUES =
      IntStream.range(0, 240_000)
          .mapToObj(i -> "<i k=\"k" + i + "\">v" + i + "</i>")
          .collect(Collectors.joining("", "<values>", "</values>"));

  private static final List<String> QUERIES =
      List.of(
          "/PLAY/TITLE",
          "//SPEECH[SPEAKER='HAMLET']",
          "//ACT[1]/SCENE[last()]/STAGEDIR[1]/text()",
          "//SPEECH[count(LINE) > 30]/SPEAKER",
          "//SPEECH[SPEAKER='FALSTAFF'][1]/following-sibling::SPEECH[1]/LINE[1]",
          "//STAGEDIR[contains(., 'Ghost')]/ancestor::SCENE/TITLE | /PLAY/ACT[5]/TITLE",
          "doc('plays/hamlet.xml')//SCENE/TITLE",
          "collection('plays')/PLAY[not(.//SPEAKER='Clown')]/TITLE",
          "//LINE[. contains text 'my good lord']",
          "//LINE[. contains text 'cro.*' using wildcards ftand 'King' window 4 words]",
          KINGS);

  protected final SortedMap<String, String> plays = Plays.load();
  private final Embedded embedded = new Embedded(plays);

  protected HostContract() throws IOException {}

  /** A search that returns nodes. Variables are strings, numbers, booleans or lists. */
  public record Search(
      String field,
      String xpath,
      Map<String, String> namespaces,
      Map<String, Object> variables,
      List<String> show) {

    public static Search of(String field, String xpath, String... show) {
      return new Search(field, xpath, Map.of(), Map.of(), List.of(show));
    }
  }

  /** Adds or replaces a document of the scratch index, and makes it visible. */
  protected abstract Reply add(String id, Map<String, Object> fields) throws Exception;

  protected Reply add(String id, String field, Object value) throws Exception {
    return add(id, Map.of(field, value));
  }

  /** Asks for all hits and all their nodes. The prefix "" stands for the default namespace. */
  protected abstract Reply search(String index, Search search) throws Exception;

  /** What the host added to each hit, by its id. */
  protected abstract SortedMap<String, JsonNode> answers(Reply reply) throws Exception;

  /** The score of each play that matches. */
  protected abstract Map<String, Float> scores(String xpath) throws Exception;

  /** The second and third best nodes of each hit in the scratch index, with their text. */
  protected abstract Reply runnersUp(String xpath) throws Exception;

  /**
   * The standard highlights of a field, at most two of 30 characters, for the one hit of the
   * scratch index that both an XPath on {@code prose} and a query of Lucene's syntax match.
   */
  protected abstract List<String> highlights(String field, String xpath, String query)
      throws Exception;

  /**
   * The ids of the scratch documents that a query of Lucene's syntax finds, highest value first.
   */
  protected abstract List<String> sorted(String query, String field) throws Exception;

  /** How many documents of the scratch index have each value of a field. */
  protected abstract Map<String, Long> facet(String field) throws Exception;

  /** The scores that a query of Lucene's syntax gives on the first shard of the plays. */
  protected abstract Map<String, Float> plainScores(String query) throws Exception;

  /** The host's spelling of a setting. */
  protected abstract String setting(Limit limit);

  /** A folder whose files the server has the right to read. */
  protected abstract Path readableFolder();

  protected static List<String> strings(JsonNode array) {
    List<String> strings = new ArrayList<>();
    array.forEach(item -> strings.add(item.asText()));
    return strings;
  }

  protected static String shelf(String name) {
    return "shelf" + name.length() % 3;
  }

  protected void assertSameAsEmbedded(String index) throws Exception {
    for (String xpath : QUERIES) {
      Map<String, List<Map<String, String>>> expected = embedded.nodes(xpath);
      assertFalse(expected.isEmpty(), xpath);
      Map<String, JsonNode> actual = answers(search(index, Search.of("body", xpath)));
      assertEquals(expected.keySet(), actual.keySet(), xpath);
      expected.forEach(
          (name, nodes) ->
              assertEquals(
                  Http.JSON.valueToTree(Map.of("count", nodes.size(), "nodes", nodes)),
                  actual.get(name),
                  xpath + " in " + name));
    }
    assertEquals(Map.of(), answers(search(index, Search.of("body", "//SPEECH/ACT"))));
  }

  /** A shard scores as an index of just its plays does. */
  protected void assertScoresOfShard(List<String> names, float factor) throws Exception {
    Map<String, String> shard = new TreeMap<>(plays);
    shard.keySet().retainAll(names);
    Map<String, Float> expected = new Embedded(shard).scores(KINGS);
    assertTrue(shard.size() < plays.size() && Set.copyOf(expected.values()).size() > 1);
    Map<String, Float> actual = scores(KINGS);
    expected.forEach((name, score) -> assertEquals(factor * score, actual.get(name), 1e-3, name));
  }

  /** The names of the plays in which an expression selects something, in order. */
  protected List<String> playsWith(String xpath) throws IOException {
    return List.copyOf(embedded.nodes(xpath).keySet());
  }

  protected static Map<String, Long> countByShelf(List<String> names) {
    return names.stream()
        .collect(Collectors.groupingBy(HostContract::shelf, Collectors.counting()));
  }

  /** The names of the files that the XmlPath format wrote below a folder. */
  protected static Set<String> formatFiles(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.contains("_XmlPath_"))
          .collect(Collectors.toSet());
    }
  }

  /** The one part that a search in the scratch index shows, of all nodes of all hits. */
  protected List<String> shown(Search search) throws Exception {
    List<String> parts = new ArrayList<>();
    for (JsonNode answer : answers(search("scratch", search)).values()) {
      parts.addAll(answer.findValuesAsText(search.show().get(0)));
    }
    return parts;
  }

  private List<String> texts(String field, String xpath) throws Exception {
    return shown(Search.of(field, xpath, "text"));
  }

  @Test
  void bindsNamespacesAndVariables() throws Exception {
    add("ns", "body", "<r xmlns='urn:r' xmlns:x='urn:x'><x:i>it's ö</x:i><x:i>two</x:i></r>")
        .json();
    Map<String, String> namespaces = Map.of("", "urn:r", "my-x", "urn:x");
    Map<String, Object> variables =
        Map.of("s", "it's ö", "n", 2, "no", false, "words", List.of("two", "three"));
    Map<String, List<String>> cases = new TreeMap<>();
    cases.put("/r/my-x:i[. = $s]", List.of("it's ö"));
    cases.put("/r/my-x:i[$n]", List.of("two"));
    cases.put("/r/my-x:i[$no]", List.of());
    cases.put("/r/my-x:i[. contains text {$words} any]", List.of("two"));
    for (Map.Entry<String, List<String>> each : cases.entrySet()) {
      Search search = new Search("body", each.getKey(), namespaces, variables, List.of("text"));
      assertEquals(each.getValue(), shown(search), each.getKey());
    }
  }

  @Test
  void takesAnalyzersAndOptionsFromTheSchema() throws Exception {
    String xml =
        "<t><p>The <b>sun</b>dials<note>brass</note> shining</p><p xml:lang='de'>Häuser</p></t>";
    add("options", "prose", xml).json();
    assertEquals(
        List.of("The sundialsbrass shining"),
        texts("prose", "//p[. contains text 'sundial shine']"));
    assertEquals(List.of(), texts("prose", "//p[. contains text 'brass']"));
    assertEquals(List.of("Häuser"), texts("prose", "//p[. contains text 'Haus']"));
  }

  @Test
  void highlightsTheWordsThatMatched() throws Exception {
    add("marks", "prose", "<m>Old <b>Sun</b>dials &amp; clocks</m>").json();
    Search search = Search.of("prose", "/m[. contains text 'sundial']", "highlight", "snippets");
    JsonNode node = answers(search("scratch", search)).get("marks").at("/nodes/0");
    assertEquals(
        "<m>Old <b><em data-match=\"1\">Sun</em></b><em data-match=\"1\">dials</em> &amp; clocks</m>",
        node.get("highlight").asText());
    assertEquals(
        Http.JSON.valueToTree(List.of(List.of("Old ", "Sundials", " & clocks"))),
        node.get("snippets"));
  }

  @Test
  void listsTheBestNodesFirst() throws Exception {
    add("best", "body", "<best><s>oak a b c</s><s>oak oak</s><s>elm</s><s>oak a</s></best>").json();
    JsonNode answer = answers(runnersUp("/best/s[. contains text 'oak']")).get("best");
    assertEquals(3, answer.get("count").asInt());
    assertEquals(List.of("oak a", "oak a b c"), answer.findValuesAsText("text"));
    assertTrue(answer.at("/nodes/0/score").asDouble() > answer.at("/nodes/1/score").asDouble());
  }

  @Test
  void givesTheValueOfAnExpressionWithoutNodes() throws Exception {
    add("sum", "body", "<sum><n>1.5</n><n>2</n></sum>").json();
    assertEquals(
        Map.of("sum", Http.JSON.valueToTree(Map.of("value", 3.5))),
        answers(search("scratch", Search.of("body", "sum(/sum/n)"))));
  }

  @Test
  void namesDocumentsByTheirIds() throws Exception {
    for (String id : List.of("1234", "abcd", "a/é")) {
      add(id, "body", "<named>" + id + "</named>").json();
      assertEquals(List.of(id), texts("body", "doc('" + id + "')/named"));
    }
    assertEquals(List.of("a/é"), texts("body", "collection('a')/named"));
  }

  @Test
  void labelsStartAfreshWhenTheXmlIsSentAgain() throws Exception {
    add("again", "body", "<again><old/></again>").json();
    assertEquals(List.of("1.1"), shown(Search.of("body", "/again/old", "dewey")));
    List<String> before = shown(Search.of("body", "/again/old", "label"));
    add("again", "body", "<again><new/><old/></again>").json();
    List<String> after = shown(Search.of("body", "/again/old", "label"));
    assertEquals(1, after.size());
    assertFalse(before.equals(after), after.toString());
  }

  @Test
  void refusesMalformedXmlAndKeepsWhatWasThere() throws Exception {
    add("kept", "body", "<kept>first</kept>").json();
    Reply refused = add("kept", "body", "<kept>" + "filler ".repeat(10_000) + "\n<b></kept>");
    refused.assertRefused("line 2, column");
    refused.assertRefused("body");
    assertFalse(refused.body().contains("filler"), "the error quotes the document");
    add("kept", "body", List.of("<a/>", "<b/>")).assertRefused("body");
    add("kept", "body", "").assertRefused("line 1");
    add("later", "body", "<kept>second</kept>").json();
    assertEquals(List.of("first", "second"), texts("body", "/kept"));
  }

  @Test
  void refusesWrongQueries() throws Exception {
    search("scratch", Search.of("body", "//a[b")).assertRefused("expected ']'");
    search("scratch", Search.of("body", "//a[. = $missing]")).assertRefused("missing");
    search("scratch", Search.of("body", "//p:a")).assertRefused("prefix");
    search("scratch", Search.of("shelf_s", "//a")).assertRefused("shelf_s");
    search("scratch", Search.of("body", "//a", "colour")).assertRefused("cannot show");
  }

  @Test
  void refusesQueriesThatFailOnlyOnTheIndex() throws Exception {
    add("regex", "body", "<regex>(</regex>").json();
    search("scratch", Search.of("body", "/regex[matches('x', .)]"))
        .assertRefused("wrong regular expression");
    search("scratch", Search.of("body", "/regex[. contains text 'x' using stemming]"))
        .assertRefused("cannot be honoured");
  }

  @Test
  void readsNoFileAndNoUrl() throws Exception {
    Path text = Files.writeString(readableFolder().resolve("outside.txt"), "outside");
    Path dtd =
        Files.writeString(readableFolder().resolve("outside.dtd"), "<!ATTLIST x a CDATA 'v'>");
    try (ServerSocket listener =
        new ServerSocket(0, 10, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
      String url = "http://127.0.0.1:" + listener.getLocalPort() + "/x";
      for (Object entity : List.of(text.toUri(), url)) {
        add("entity", "body", "<!DOCTYPE x [<!ENTITY e SYSTEM '" + entity + "'>]><x>&e;</x>")
            .assertRefused("cannot be read");
      }
      for (Object subset : List.of(dtd.toUri(), url)) {
        add("subset", "body", "<!DOCTYPE x SYSTEM '" + subset + "'><x/>").json();
        assertEquals(List.of("<x/>"), shown(Search.of("body", "/x", "xml")));
      }
      listener.setSoTimeout(1);
      assertThrows(SocketTimeoutException.class, listener::accept);
    }
  }

  @Test
  void foldsAndFollowsMarkup() throws Exception {
    add(
            "tei",
            "edition",
            "<p xmlns='http://www.tei-c.org/ns/1.0'>Un <hi>caf</hi>é<gloss>hot</gloss> noir</p>")
        .json();
    assertEquals(1, texts("edition", "/*:p[. contains text 'cafe noir']").size());
    assertEquals(1, texts("edition", "/*:p[. contains text 'hot']").size());
  }

  @Test
  void theStandardHighlightsShowEscapedText() throws Exception {
    add(
            "lit",
            "prose",
            "<lit><title>Lamp title</title><p>Oil &amp; <b>wi</b>ck &lt;script&gt;</p><p>"
                + "far ".repeat(30)
                + "bright lanterns</p></lit>")
        .json();
    assertEquals(
        List.of("Lamp <em>title</em> Oil &amp; wick &lt;script&gt;"),
        highlights("prose", "/lit", "prose:title"));
    assertEquals(
        List.of(
            "title Oil &amp; <em>wick</em> &lt;script&gt; far",
            "far far far <em>bright lanterns</em>"),
        highlights("prose", "/lit[p contains text 'wick']/title", "prose:\"bright lantern\""));
    assertEquals(
        List.of("<em>Lamp</em> title Oil &amp; wick &lt;script&gt;"),
        highlights("prose", "/lit", "prose:lam*"));
    assertEquals(List.of(), highlights("prose", "/lit", "*:*"));
  }

  @Test
  void anXPathClauseLeavesTheHighlightsOfOtherFields() throws Exception {
    add("both", Map.of("prose", "<both>x</both>", "title_t", "Two fields")).json();
    assertEquals(List.of("Two <em>fields</em>"), highlights("title_t", "/both", "title_t:fields"));
  }

  private static String book(String year, String... authors) {
    return Stream.of(authors)
        .map(name -> "<author>\n  " + name + " </author>")
        .collect(Collectors.joining("", "<book xmlns='urn:b' year='" + year + "'>", "</book>"));
  }

  @Test
  void sortsCountsAndFiltersByExtractedFields() throws Exception {
    add("b1", "book", book("987", "Ann", "Bo")).json();
    add("b2", "book", book("2001", "Bo")).json();
    add("b3", "book", book("1500", "Cy")).json();
    add("b3", "book", book(" 1999 ", "Bo", "")).json();
    assertEquals(List.of("b2", "b3", "b1"), sorted("year_l:[0 TO 3000]", "year_l"));
    assertEquals(List.of("b3"), sorted("year_l:[1000 TO 2000]", "year_l"));
    assertEquals(Map.of("Ann", 1L, "Bo", 3L), facet("authors_ss"));
    add("b4", "book", "<book xmlns='urn:b'><pages>41</pages></book>").json();
    assertEquals(List.of("b4"), sorted("pages_l:[42 TO 42]", "pages_l"));

    Reply refused = add("b1", "book", book("MCM", "Somebody"));
    refused.assertRefused("cannot extract field [year_l]: the value 'MCM'");
    assertFalse(refused.body().contains("Somebody"), "the error quotes the document");
    assertEquals(List.of("b1"), sorted("year_l:987", "year_l"));
  }

  /** Lucene's own queries must score as on a text field of the same words. */
  protected void assertPlainScoresAsOnText(float factor) throws Exception {
    Map<String, Float> actual = plainScores("body:crown");
    Map<String, String> shard = new TreeMap<>(plays);
    shard.keySet().retainAll(plainScores("*:*").keySet());
    Map<String, Float> expected = Embedded.textScores(shard, "crown");
    assertEquals(expected.keySet(), actual.keySet());
    assertTrue(Set.copyOf(expected.values()).size() > 1);
    expected.forEach((name, score) -> assertEquals(factor, actual.get(name) / score, 1e-5, name));
  }

  protected static void assertAdvises(Reply reply, String advice) {
    reply.assertRefused(advice);
    assertFalse(reply.body().matches("(?s).*(--[a-z]|XPathContext\\.[Lw]).*"), reply.body());
  }

  @Test
  void refusalsNameTheHostsOwnSettings() throws Exception {
    assertAdvises(add("x", "small", "<a>" + "x".repeat(1000) + "</a>"), setting(Limit.MAX_SIZE));
    assertAdvises(add("x", "small", "<a>".repeat(6) + "</a>".repeat(6)), setting(Limit.MAX_DEPTH));
    StringBuilder bomb = new StringBuilder("<!DOCTYPE a [<!ENTITY e0 '" + "ha ".repeat(160) + "'>");
    for (int i = 1; i <= 5; i++) {
      bomb.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>");
    }
    assertAdvises(add("x", "body", bomb + "]><a>&e5;</a>"), setting(Limit.ENTITY_RATIO));
    assertAdvises(search("scratch", Search.of("body", "//a[. = $v]")), "$v");
    assertAdvises(search("scratch", Search.of("body", "//p:a")), "'p'");
    assertAdvises(
        search("scratch", Search.of("body", "(".repeat(200) + "1" + ")".repeat(200))),
        setting(Limit.MAX_QUERY_NESTING));
    Map<String, Object> words = Map.of("w", "w ".repeat(100_001));
    assertAdvises(
        search(
            "scratch",
            new Search("body", "/a[. contains text {$w} any word]", Map.of(), words, List.of())),
        setting(Limit.MAX_QUERY_WORDS));
  }

  @Test
  void aDocumentIsJudgedBySettingsAndNotByTheNodesHeap() throws Exception {
    assertAdvises(add("values", "body", MANY_VALUES), setting(Limit.ASSUMED_HEAP));
  }

  @Test
  void knowsTheEntitiesOfHtml() throws Exception {
    add("html", "body", "<!DOCTYPE html SYSTEM 'xhtml.dtd'><html>caf&eacute;</html>").json();
    assertTrue(texts("body", "/html").contains("café"));
  }
}
