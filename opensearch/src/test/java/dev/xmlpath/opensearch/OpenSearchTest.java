package dev.xmlpath.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xmlpath.hosts.HostContract;
import dev.xmlpath.hosts.Http;
import dev.xmlpath.hosts.Http.Reply;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The zip, installed in a real distribution, over HTTP. */
@EnabledOnOs({OS.LINUX, OS.MAC})
@EnabledForJreRange(maxVersion = 23, disabledReason = "OpenSearch 2 needs the security manager")
class OpenSearchTest extends HostContract {
  @TempDir private static Path folder;
  private Distribution distribution;
  private Http http;

  OpenSearchTest() throws IOException {}

  @BeforeAll
  void start() throws Exception {
    distribution = new Distribution(Path.of(System.getProperty("opensearch.zip")), folder);
    distribution.install(Path.of(System.getProperty("xmlpath.zip")));
    http = distribution.start();

    create("stock", "", "").json();
    create("own", ", 'xmlpath.postings_format': true", "").json();
    create(
            "scratch",
            ", 'xmlpath.postings_format': true, 'codec': 'best_compression'",
            """
            , 'prose': {'type': 'xml', 'analyzer': 'english', 'languages': {'de': 'german'},
                        'inline': 'b', 'skip': ['note'], 'levels': 3, 'labels': 'dewey'}
            , 'text': {'type': 'alias', 'path': 'prose'}
            , 'parts': {'type': 'nested', 'properties': {'xml': {'type': 'xml'}}}
            """)
        .json();
    StringBuilder bulk = new StringBuilder();
    for (Map.Entry<String, String> play : plays.entrySet()) {
      String name = play.getKey();
      bulk.append(
          bulkItem(name, Map.of("id", name, "body", play.getValue(), "shelf_s", shelf(name))));
    }
    for (String index : List.of("stock", "own")) {
      Reply reply = http.send("POST", "/" + index + "/_bulk?refresh=true", bulk.toString());
      assertFalse(reply.json().get("errors").asBoolean(), reply.body());
    }
  }

  @AfterAll
  void stop() throws InterruptedException {
    if (distribution != null) {
      distribution.stop();
    }
  }

  /** Sends JSON that is written with single quotes, and with {@code %s} for values. */
  private Reply send(String method, String path, String json, Object... values) throws Exception {
    Object[] encoded = new Object[values.length];
    for (int i = 0; i < values.length; i++) {
      encoded[i] = Http.JSON.writeValueAsString(values[i]);
    }
    return http.send(method, path, String.format(Locale.ROOT, json.replace('\'', '"'), encoded));
  }

  private Reply create(String index, String moreSettings, String moreFields) throws Exception {
    return send(
        "PUT",
        "/" + index,
        "{'settings': {'index': {'number_of_shards': 2, 'number_of_replicas': 0"
            + moreSettings
            + "}}, 'mappings': {'properties': {'id': {'type': 'keyword'},"
            + " 'shelf_s': {'type': 'keyword'}, 'body': {'type': 'xml'}"
            + moreFields
            + "}}}");
  }

  private static String bulkItem(String id, Map<String, String> source) throws IOException {
    return Http.JSON.writeValueAsString(Map.of("index", Map.of("_id", id)))
        + "\n"
        + Http.JSON.writeValueAsString(source)
        + "\n";
  }

  private Reply query(String index, String json, Object... values) throws Exception {
    return send("POST", "/" + index + "/_search?_source=false", json, values);
  }

  private static Map<String, Object> xmlpath(String xpath) {
    return Map.of("xmlpath", Map.of("field", "body", "query", xpath));
  }

  private static Map<String, Object> xmlpath(String xpath, Map<String, Object> nodes) {
    return Map.of("xmlpath", Map.of("field", "body", "query", xpath, "nodes", nodes));
  }

  private static List<String> ids(Reply reply) throws IOException {
    return reply.json().get("hits").findValuesAsText("_id");
  }

  @Override
  protected Reply add(String id, String field, Object value) throws Exception {
    String path = "/scratch/_doc/" + URLEncoder.encode(id, StandardCharsets.UTF_8);
    return http.send("PUT", path + "?refresh=true", Map.of(field, value));
  }

  @Override
  protected Reply search(String index, Search search) throws Exception {
    Map<String, Object> nodes = new HashMap<>(Map.of("size", 10_000));
    if (!search.show().isEmpty()) {
      nodes.put("show", search.show());
    }
    Map<String, String> namespaces = new HashMap<>(search.namespaces());
    namespaces.remove("");
    return send(
        "POST",
        "/" + index + "/_search?_source=false&allow_partial_search_results=false",
        """
        {'size': 100, 'query': {'xmlpath': {'field': %s, 'query': %s, 'nodes': %s,
          'namespaces': %s, 'default_namespace': %s, 'variables': %s}}}
        """,
        search.field(),
        search.xpath(),
        nodes,
        namespaces,
        search.namespaces().getOrDefault("", ""),
        search.variables());
  }

  @Override
  protected SortedMap<String, JsonNode> answers(Reply reply) throws Exception {
    SortedMap<String, JsonNode> answers = new TreeMap<>();
    for (JsonNode hit : reply.json().at("/hits/hits")) {
      answers.put(hit.get("_id").asText(), hit.at("/fields/xmlpath/0"));
    }
    return answers;
  }

  @Override
  protected Reply runnersUp(String xpath) throws Exception {
    Map<String, Object> nodes = Map.of("sort", "score", "from", 1, "size", 2, "show", "text");
    return query("scratch", "{'query': %s}", xmlpath(xpath, nodes));
  }

  @Override
  protected Path readableFolder() {
    return distribution.home().resolve("config");
  }

  @Test
  void answersAsTheLibraryDoesOnBothFormats() throws Exception {
    assertSameAsEmbedded("stock");
    assertSameAsEmbedded("own");
  }

  @Test
  void queriesAndNodesCrossTheWire() throws Exception {
    // As its own remote cluster, one node serialises all that it would send to another.
    String address = send("GET", "/_nodes", "").json().findValue("transport_address").asText();
    send("PUT", "/_cluster/settings", "{'transient': {'cluster.remote.self.seeds': [%s]}}", address)
        .json();
    Search search = Search.of("body", KINGS, "path", "highlight", "snippets");
    assertEquals(answers(search("own", search)), answers(search("self:own", search)));
  }

  @Test
  void writesItsOwnFormatOnlyWhenAsked() throws Exception {
    Map<String, Set<String>> files = new HashMap<>();
    for (String index : List.of("stock", "own")) {
      // A merge, since the small segments of a flush are packed into one file.
      for (String id : List.of("a", "b", "c", "d")) {
        send("PUT", "/" + index + "/_doc/" + id + "?refresh=true", "{'body': '<other/>'}").json();
      }
      send("PUT", "/" + index + "/_settings", "{'index.compound_format': false}").json();
      send("POST", "/" + index + "/_forcemerge?max_num_segments=1", "").json();
      send("POST", "/" + index + "/_refresh", "").json();
      String uuid = send("GET", "/" + index + "/_settings", "").json().findValue("uuid").asText();
      files.put(index, formatFiles(distribution.home().resolve("data/nodes/0/indices/" + uuid)));
    }
    assertEquals(Set.of(), files.get("stock"));
    assertFalse(files.get("own").isEmpty());
  }

  @Test
  void worksWithFiltersSortingPagingAndAggregations() throws Exception {
    List<String> expected = playsWith(KINGS);
    assertEquals(
        expected.subList(2, 5),
        ids(query("own", "{'query': %s, 'sort': 'id', 'from': 2, 'size': 3}", xmlpath(KINGS))));
    assertEquals(
        expected.stream().filter(name -> shelf(name).equals("shelf1")).toList(),
        ids(
            query(
                "own",
                "{'query': {'bool': {'filter': [%s, {'term': {'shelf_s': 'shelf1'}}]}},"
                    + " 'sort': 'id', 'size': 100, 'profile': true}",
                xmlpath(KINGS))));
    Map<String, Long> counts = new HashMap<>();
    String facets = "{'size': 0, 'query': %s, 'aggs': {'s': {'terms': {'field': 'shelf_s'}}}}";
    for (JsonNode bucket : query("own", facets, xmlpath(KINGS)).json().findValue("buckets")) {
      counts.put(bucket.get("key").asText(), bucket.get("doc_count").asLong());
    }
    assertEquals(countByShelf(expected), counts);
  }

  @Override
  protected Map<String, Float> scores(String xpath) throws Exception {
    Map<String, Float> scores = new HashMap<>();
    for (JsonNode hit :
        query("own", "{'query': %s, 'size': 100}", xmlpath(xpath)).json().at("/hits/hits")) {
      scores.put(hit.get("_id").asText(), hit.get("_score").floatValue());
    }
    return scores;
  }

  @Test
  @Order(1)
  void scoresAsTheLibraryDoesOnEachShard() throws Exception {
    for (int shard = 0; shard < 2; shard++) {
      String path = "/own/_search?_source=false&size=100&preference=_shards:" + shard;
      // OpenSearch keeps the factor k1 + 1 that Lucene dropped from BM25.
      assertScoresOfShard(ids(send("GET", path, "")), 2.2f);
    }
    String ranked = "{'query': %s, 'size': 100, 'explain': true}";
    Reply global =
        send(
            "POST",
            "/own/_search?_source=false&search_type=dfs_query_then_fetch",
            ranked,
            xmlpath(KINGS));
    assertEquals(ids(query("own", ranked, xmlpath(KINGS))), ids(global));
  }

  @Test
  void theHostsOwnQueriesSearchTheWords() throws Exception {
    add("marigold", "prose", "<tag>Some Plain <i>words</i></tag>").json();
    for (String query :
        List.of(
            "{'match_phrase': {'prose': 'plain WORD'}}",
            "{'query_string': {'query': 'Plai*'}}",
            "{'xmlpath': {'field': 'text', 'query': '/tag/i'}}",
            "{'bool': {'must': [{'exists': {'field': 'prose'}}, {'ids': {'values': 'marigold'}}]}}")) {
      assertEquals(List.of("marigold"), ids(query("scratch", "{'query': " + query + "}")), query);
    }
    for (String query :
        List.of(
            "{'match': {'prose': 'tag'}}",
            "{'query_string': {'query': 'marigold'}}",
            "{'xmlpath': {'field': 'unmapped', 'query': '/tag'}}")) {
      assertEquals(List.of(), ids(query("scratch", "{'query': " + query + "}")), query);
    }
  }

  @Test
  void returnsThePagedNodesOfSeveralQueries() throws Exception {
    add("paged", "body", "<paged><i>0</i><i>1</i><i>2</i><i>3</i></paged>").json();
    Object root = xmlpath("/paged", Map.of("name", "root", "show", "path"));
    Object items = xmlpath("/paged/i", Map.of("from", 1, "size", 2, "show", "text"));
    String both = "{'query': {'constant_score': {'filter': %s}}, 'post_filter': %s}";
    assertEquals(
        Http.JSON.readTree(
            """
            {"root": [{"count": 1, "nodes": [{"path": "/paged[1]"}]}],
             "xmlpath": [{"count": 4, "nodes": [{"text": "1"}, {"text": "2"}]}]}
            """),
        query("scratch", both, root, items).json().at("/hits/hits/0/fields"));
    Reply sameName = query("scratch", both, xmlpath("/paged", Map.of()), items);
    assertEquals(List.of("1", "4"), sameName.json().findValuesAsText("count"));
  }

  @Test
  void returnsTheNodesOfNestedDocuments() throws Exception {
    add("nested", "parts", List.of(Map.of("xml", "<p>one</p>"), Map.of("xml", "<q>two</q>")))
        .json();
    Reply reply =
        query(
            "scratch",
            """
            {'query': {'nested': {'path': 'parts', 'inner_hits': {}, 'query': {'xmlpath':
              {'field': 'parts.xml', 'query': '/q', 'nodes': {'show': 'text'}}}}}}
            """);
    assertEquals(List.of("two"), reply.json().findValuesAsText("text"), reply.body());
  }

  @Test
  void aBulkLosesOnlyTheMalformedDocument() throws Exception {
    String bulk =
        bulkItem("batch1", Map.of("body", "<batch/>"))
            + bulkItem("batch2", Map.of("body", "<batch>"))
            + bulkItem("batch3", Map.of("body", "<batch/>"));
    JsonNode reply = http.send("POST", "/scratch/_bulk?refresh=true", bulk).json();
    assertEquals(List.of("201", "400", "201"), reply.findValuesAsText("status"));
    assertEquals(
        Set.of("batch1", "batch3"),
        Set.copyOf(ids(query("scratch", "{'query': %s}", xmlpath("/batch")))));
    add("object", "body", Map.of("a", 1)).assertRefused("found an object");
  }

  @Test
  void refusesWrongMappings() throws Exception {
    create("wrong", "", ", 'x': {'type': 'xml', 'analyzer': 'none'}").assertRefused("[none]");
    create("wrong", "", ", 'x': {'type': 'xml', 'levels': 99}").assertRefused("levels");
    String change = "{'properties': {'body': {'type': 'xml', %s: 'whitespace'}}}";
    send("PUT", "/scratch/_mapping", change, "analyzer").assertRefused("Cannot update");
    query("scratch", "{'sort': 'body'}").assertRefused("cannot be sorted");
  }

  @Test
  void usesTheSearchAnalyzerOfTheMapping() throws Exception {
    create("spaces", "", ", 'x': {'type': 'xml', 'analyzer': 'whitespace'}").json();
    send("PUT", "/spaces/_doc/1?refresh=true", "{'x': '<a>well-known well</a>'}").json();
    Search known = Search.of("x", "/a[. contains text 'WELL']");
    assertEquals(List.of(), ids(search("spaces", known)));
    String mapping = "{'type': 'xml', 'analyzer': 'whitespace', 'search_analyzer': 'simple'}";
    send("PUT", "/spaces/_mapping", "{'properties': {'x': " + mapping + "}}").json();
    assertEquals(List.of("1"), ids(search("spaces", known)));
  }

  @Test
  void aTimeoutStopsAQueryInsideADocument() throws Exception {
    add("many", "body", MANY_ELEMENTS).json();
    for (String timeout : List.of("500ms", "1nanos")) {
      Reply reply = query("scratch", "{'timeout': %s, 'query': %s}", timeout, xmlpath(ENDLESS));
      assertTrue(reply.json().get("timed_out").asBoolean(), reply.body());
      assertEquals(0, reply.json().at("/_shards/failed").asInt(), reply.body());
    }
    // Without scores the optional clause is not searched, only listed.
    Reply listed =
        query(
            "scratch",
            """
            {'timeout': '2s', 'query': {'constant_score': {'filter':
              {'bool': {'filter': {'ids': {'values': 'many'}}, 'should': %s}}}}}
            """,
            xmlpath(ENDLESS, Map.of()));
    assertTrue(answers(listed).get("many").path("timed_out").asBoolean(), listed.body());
  }

  @Test
  void cancellingStopsAQueryInsideADocument() throws Exception {
    add("many", "body", MANY_ELEMENTS).json();
    Reply reply =
        send(
            "POST",
            "/scratch/_search?cancel_after_time_interval=500ms",
            "{'query': %s}",
            xmlpath(ENDLESS));
    assertTrue(reply.body().contains("task_cancelled_exception"), reply.body());
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void stillAnswersAfterARestart() throws Exception {
    add("last", "prose", "<last>shining</last>").json();
    distribution.stop();
    http = distribution.start();
    assertSameAsEmbedded("stock");
    assertSameAsEmbedded("own");
    assertEquals(
        List.of("shining"), shown(Search.of("prose", "/last[. contains text 'shine']", "text")));
  }
}
