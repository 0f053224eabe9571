package dev.xmlpath.hosts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xmlpath.hosts.Http.Reply;
import dev.xmlpath.internal.host.Dialect;
import dev.xmlpath.internal.host.Limit;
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
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/**
 * What OpenSearch and Elasticsearch must do besides: the plugin's zip, installed in a real
 * distribution, over HTTP. The plays are in {@code stock}, and in {@code own} with {@link
 * #ownFormat}.
 */
public abstract class RestContract extends HostContract {
  @TempDir private static Path folder;
  private final String product;
  protected Distribution distribution;
  private Http http;

  protected RestContract(String product) throws IOException {
    this.product = product;
  }

  /** The index settings that choose the XmlPath format where a host can, each after a comma. */
  protected abstract String ownFormat();

  /** The server's BM25 score divided by Lucene's. */
  protected abstract float scoreFactor();

  @BeforeAll
  void start() throws Exception {
    distribution = new Distribution(product, Path.of(System.getProperty("server.zip")), folder);
    distribution.install(Path.of(System.getProperty("xmlpath.zip")));
    http = distribution.start();

    create("stock", "", "").json();
    create("own", ownFormat(), "").json();
    create(
            "scratch",
            ownFormat() + ", 'codec': 'best_compression'",
            """
            , 'prose': {'type': 'xml', 'analyzer': 'english', 'languages': {'de': 'german'},
                        'inline': 'b', 'skip': ['note'], 'levels': 3, 'labels': 'dewey'}
            , 'text': {'type': 'alias', 'path': 'prose'}
            , 'parts': {'type': 'nested', 'properties': {'xml': {'type': 'xml'}}}
            , 'edition': {'type': 'xml', 'fold': true, 'markup': 'tei', 'aside': 'gloss',
                          'inline': 'gloss', 'store': true}
            , 'small': {'type': 'xml', 'max_size': 1000, 'max_depth': 5}
            , 'title_t': {'type': 'text'}, 'authors_ss': {'type': 'keyword'}
            , 'year_l': {'type': 'long'}, 'pages_l': {'type': 'long'}
            , 'book': {'type': 'xml', 'namespaces': {'b': 'urn:b'}, 'extract':
            """
                + Http.JSON.writeValueAsString(EXTRACT)
                + "}")
        .json();
    addPlays("stock");
    addPlays("own");
  }

  private void addPlays(String index) throws Exception {
    StringBuilder bulk = new StringBuilder();
    for (Map.Entry<String, String> play : plays.entrySet()) {
      String name = play.getKey();
      bulk.append(
          bulkItem(name, Map.of("id", name, "body", play.getValue(), "shelf_s", shelf(name))));
    }
    Reply reply = http.send("POST", "/" + index + "/_bulk?refresh=true", bulk.toString());
    assertFalse(reply.json().get("errors").asBoolean(), reply.body());
  }

  @AfterAll
  void stop() throws InterruptedException {
    if (distribution != null) {
      distribution.stop();
    }
  }

  /** Sends JSON that is written with single quotes, and with {@code %s} for values. */
  protected Reply send(String method, String path, String json, Object... values) throws Exception {
    Object[] encoded = new Object[values.length];
    for (int i = 0; i < values.length; i++) {
      encoded[i] = Http.JSON.writeValueAsString(values[i]);
    }
    return http.send(method, path, String.format(Locale.ROOT, json.replace('\'', '"'), encoded));
  }

  protected Reply create(String index, String moreSettings, String moreFields) throws Exception {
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

  protected Reply query(String index, String json, Object... values) throws Exception {
    return send("POST", "/" + index + "/_search?_source=false", json, values);
  }

  protected static Map<String, Object> xmlpath(String xpath) {
    return Map.of("xmlpath", Map.of("field", "body", "query", xpath));
  }

  private static Map<String, Object> xmlpath(String xpath, Map<String, Object> nodes) {
    return Map.of("xmlpath", Map.of("field", "body", "query", xpath, "nodes", nodes));
  }

  protected static List<String> ids(Reply reply) throws IOException {
    return reply.json().get("hits").findValuesAsText("_id");
  }

  @Override
  protected Reply add(String id, Map<String, Object> fields) throws Exception {
    String path = "/scratch/_doc/" + URLEncoder.encode(id, StandardCharsets.UTF_8);
    return http.send("PUT", path + "?refresh=true", fields);
  }

  @Override
  protected Reply search(String index, Search search) throws Exception {
    return search(index, "", search);
  }

  private Reply search(String index, String params, Search search) throws Exception {
    Map<String, Object> nodes = new HashMap<>(Map.of("size", 10_000));
    if (!search.show().isEmpty()) {
      nodes.put("show", search.show());
    }
    Map<String, String> namespaces = new HashMap<>(search.namespaces());
    namespaces.remove("");
    return send(
        "POST",
        "/" + index + "/_search?_source=false&allow_partial_search_results=false" + params,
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

  @Override
  protected List<String> highlights(String field, String xpath, String query) throws Exception {
    JsonNode hits =
        query(
                "scratch",
                """
                {'query': {'bool': {'must': [{'xmlpath': {'field': 'prose', 'query': %s}},
                                             {'query_string': {'query': %s}}]}},
                 'highlight': {'fields': {%s: {'fragment_size': 30, 'number_of_fragments': 2}}}}
                """,
                xpath,
                query,
                field)
            .json()
            .at("/hits/hits");
    assertEquals(1, hits.size());
    return strings(hits.at("/0/highlight/" + field));
  }

  @Override
  protected List<String> sorted(String query, String field) throws Exception {
    return ids(
        query(
            "scratch",
            "{'query': {'query_string': {'query': %s}}, 'sort': {%s: 'desc'}}",
            query,
            field));
  }

  @Override
  protected Map<String, Long> facet(String field) throws Exception {
    Map<String, Long> counts = new HashMap<>();
    query("scratch", "{'aggs': {'f': {'terms': {'field': %s}}}}", field)
        .json()
        .findValue("buckets")
        .forEach(
            bucket -> counts.put(bucket.get("key").asText(), bucket.get("doc_count").asLong()));
    return counts;
  }

  @Override
  protected Map<String, Float> plainScores(String query) throws Exception {
    Map<String, Float> scores = new HashMap<>();
    send(
            "POST",
            "/own/_search?_source=false&size=100&preference=_shards:0",
            "{'query': {'query_string': {'query': %s}}}",
            query)
        .json()
        .at("/hits/hits")
        .forEach(hit -> scores.put(hit.get("_id").asText(), hit.get("_score").floatValue()));
    return scores;
  }

  @Override
  protected String setting(Limit limit) {
    return Dialect.JSON.name(limit);
  }

  /** Runs some requests under a cluster setting. */
  private void with(String setting, Object value, Executable requests) throws Throwable {
    String change = "{'persistent': {%s: %s}}";
    send("PUT", "/_cluster/settings", change, setting, value).json();
    try {
      requests.execute();
    } finally {
      send("PUT", "/_cluster/settings", change, setting, null).json();
    }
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
      assertScoresOfShard(ids(send("GET", path, "")), scoreFactor());
    }
    assertPlainScoresAsOnText(scoreFactor());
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
    query("scratch", "{'sort': 'body'}").assertRefused("body");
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
  void aTimeoutReachesRescoringNamedClausesAndExplanations() throws Throwable {
    add("many", "body", MANY_ELEMENTS).json();
    String many = "{'ids': {'values': 'many'}}";
    Reply rescored =
        query(
            "scratch",
            "{'timeout': '300ms', 'query': "
                + many
                + ", 'rescore': {'query': {'rescore_query': %s}}}",
            xmlpath(ENDLESS));
    assertTrue(rescored.json().get("timed_out").asBoolean(), rescored.body());
    assertEquals(List.of("many"), ids(rescored));

    Object named = Map.of("xmlpath", Map.of("field", "body", "query", ENDLESS, "_name", "endless"));
    Reply fetched =
        query(
            "scratch",
            "{'timeout': '300ms', 'query': {'constant_score': {'filter': {'bool': {'filter': "
                + many
                + ", 'should': %s}}}}}",
            named);
    assertTrue(fetched.body().contains("past its timeout"), fetched.body());

    for (String setting : List.of("xmlpath.default_timeout", "search.default_search_timeout")) {
      with(
          setting,
          "100ms",
          () -> {
            Reply explained =
                send("POST", "/scratch/_explain/many", "{'query': %s}", xmlpath(ENDLESS));
            assertTrue(explained.body().contains("past its timeout"), explained.body());
          });
    }
  }

  @Test
  void isAnExpensiveQuery() throws Throwable {
    with(
        "search.allow_expensive_queries",
        false,
        () ->
            query("own", "{'query': %s}", xmlpath(KINGS)).assertRefused("allow_expensive_queries"));
  }

  @Test
  void boundsWhatARequestListsAndChargesTheBreaker() throws Throwable {
    create("wide", "", "").json();
    StringBuilder bulk = new StringBuilder();
    for (int i = 0; i < 30; i++) {
      bulk.append(bulkItem("w" + i, Map.of("body", "<w>" + "<e/>".repeat(10_000) + "</w>")));
    }
    http.send("POST", "/wide/_bulk?refresh=true", bulk.toString()).json();
    Search all = Search.of("body", "//*");
    assertAdvises(search("wide", all), "xmlpath.max_listing_size");
    with(
        "indices.breaker.request.limit",
        "1mb",
        () -> {
          Reply broken = search("wide", all);
          assertTrue(broken.body().contains("circuit_breaking_exception"), broken.body());
        });
    Search few = Search.of("body", "//e[position() < 100]");
    assertEquals(30, answers(search("wide", few)).size());
    with(
        "xmlpath.max_listing_size", "10kb", () -> search("wide", few).assertRefused("10240 bytes"));
    // The shard that did not fail first may still be listing.
    long held = -1;
    for (int tries = 0; tries < 100 && held != 0; tries++, Thread.sleep(50)) {
      JsonNode breakers = send("GET", "/_nodes/stats/breaker", "").json();
      held = breakers.findValue("request").get("estimated_size_in_bytes").asLong();
    }
    assertEquals(0, held);
  }

  @Test
  void operatorsSetTheLimitsOfQueries() throws Throwable {
    add("twice", "body", "<twice>" + "word ".repeat(100_000) + "</twice>").json();
    Search doubled = Search.of("body", "/twice[string-length(concat(., ., ., .)) > 0]", "path");
    assertEquals(List.of("/twice[1]"), shown(doubled));
    with(
        "xmlpath.max_query_memory",
        "1mb",
        () -> assertAdvises(search("scratch", doubled), "xmlpath.max_query_memory"));
    with(
        "xmlpath.max_query_length",
        9,
        () -> assertAdvises(search("scratch", doubled), "xmlpath.max_query_length"));
  }

  @Test
  void theLimitsOfDocumentsMayOnlyRise() throws Exception {
    create("limited", "", ", 'x': {'type': 'xml', 'max_depth': 1}").json();
    String deep = "{'x': '<a><b/></a>'}";
    send("PUT", "/limited/_doc/1", deep).assertRefused("max_depth");
    String change = "{'properties': {'x': {'type': 'xml', 'max_depth': %s}}}";
    send("PUT", "/limited/_mapping", change, 2).json();
    send("PUT", "/limited/_doc/1", deep).json();
    send("PUT", "/limited/_mapping", change, 1).assertRefused("max_depth");
  }

  @Test
  void extractsIntoEveryCommonType() throws Exception {
    create(
            "typed",
            "",
            """
            , 'x': {'type': 'xml', 'extract': {'day': '//@day', 'open': 'boolean(//@day)',
                                               'o.price': 'sum(//n)', 'words': '//n'}}
            , 'day': {'type': 'date'}, 'open': {'type': 'boolean'}, 'words': {'type': 'text'}
            , 'o': {'properties': {'price': {'type': 'double'}}}
            """)
        .json();
    send(
            "PUT",
            "/typed/_doc/1?refresh=true",
            "{'x': %s}",
            "<a day='2020-02-29'><n>1.5</n><n>2</n></a>")
        .json();
    Reply reply =
        query(
            "typed",
            "{'query': {'match': {'words': '1.5'}}, 'docvalue_fields': ['day', 'open', 'o.price']}");
    assertEquals(
        Http.JSON.valueToTree(
            Map.of(
                "day",
                List.of("2020-02-29T00:00:00.000Z"),
                "open",
                List.of(true),
                "o.price",
                List.of(3.5))),
        reply.json().at("/hits/hits/0/fields"));
    send("PUT", "/typed/_doc/1", "{'x': %s}", "<a day='soon'/>")
        .assertRefused("[day]: the value 'soon'");
    create("wrong", "", ", 'x': {'type': 'xml', 'extract': {'none': '/a'}}")
        .assertRefused("[none]");
    create("wrong", "", ", 'x': {'type': 'xml', 'extract': {'id': '/a['}}").assertRefused("[id]");
  }

  @Test
  void storesTheXmlIfAsked() throws Exception {
    add("stored", "edition", "<stored  a='1'/>").json();
    Reply reply =
        query("scratch", "{'query': {'ids': {'values': 'stored'}}, 'stored_fields': ['edition']}");
    assertEquals(
        List.of("<stored  a='1'/>"), strings(reply.json().at("/hits/hits/0/fields/edition")));
  }

  @Test
  void matchHonoursLanguages() throws Exception {
    add("german", "prose", "<p xml:lang='de'>Alte Bäume</p>").json();
    add("english", "prose", "<p>Tall poplars</p>").json();
    for (String kind : List.of("match", "match_phrase")) {
      String match = "{'query': {%s: {'prose': %s}}}";
      assertEquals(List.of("german"), ids(query("scratch", match, kind, "alten Bäumen")));
      assertEquals(List.of("english"), ids(query("scratch", match, kind, "the tall poplar")));
    }
  }

  @Test
  void findsMoreLikeADocumentByItsWordsAndNotItsTags() throws Exception {
    create("alike", "", "").json();
    Map<String, String> bodies =
        Map.of("a", "<owl>heron</owl>", "b", "<x>heron</x>", "c", "<x>owl</x>");
    for (Map.Entry<String, String> each : bodies.entrySet()) {
      send(
              "PUT",
              "/alike/_doc/" + each.getKey() + "?refresh=true&routing=r",
              "{'body': %s}",
              each.getValue())
          .json();
    }
    String like =
        "{'query': {'more_like_this': {'fields': ['body'], 'min_term_freq': 1, 'min_doc_freq': 1, 'like': %s}}}";
    assertEquals(List.of("b"), ids(query("alike", like, Map.of("_id", "a", "routing", "r"))));
    assertEquals(List.of("c"), ids(query("alike", like, "owl")));
  }

  @Test
  void returnsTheNodesOfRescoringAndOfFunctions() throws Exception {
    add("scored", "body", "<scored><a/><b/></scored>").json();
    Reply reply =
        query(
            "scratch",
            """
            {'query': {'function_score': {'query': {'ids': {'values': 'scored'}},
                                          'functions': [{'filter': %s, 'weight': 2}]}},
             'rescore': {'query': {'rescore_query': %s}}, 'explain': true}
            """,
            xmlpath("//a", Map.of("name", "f", "show", "path")),
            xmlpath("//b", Map.of("name", "r", "show", "path")));
    JsonNode fields = reply.json().at("/hits/hits/0/fields");
    assertEquals("/scored[1]/a[1]", fields.at("/f/0/nodes/0/path").asText(), reply.body());
    assertEquals("/scored[1]/b[1]", fields.at("/r/0/nodes/0/path").asText(), reply.body());
  }

  @Test
  @EnabledIfSystemProperty(named = "xmlpath.failover", matches = "true")
  void aReplicaKeepsTheAnswersWhenItsPrimaryIsKilled() throws Exception {
    String address = send("GET", "/_nodes", "").json().findValue("transport_address").asText();
    send(
            "PUT",
            "/_cluster/settings",
            "{'persistent': {'cluster.routing.rebalance.enable': 'none'}}")
        .json();
    Server second = distribution.join(address);
    try {
      second.await("(\\] started)");
      send("GET", "/_cluster/health?wait_for_nodes=2&timeout=1m", "").json();
      String pin = "routing.allocation.require._name";
      create("pair", ownFormat() + ", '" + pin + "': 'second'", "").json();
      send("GET", "/_cluster/health/pair?wait_for_status=green&timeout=1m", "").json();
      send("PUT", "/pair/_settings", "{'number_of_replicas': 1, %s: null}", "index." + pin).json();
      send("GET", "/_cluster/health/pair?wait_for_status=green&timeout=1m", "").json();
      addPlays("pair");
      // The two heaps differ, and would judge this differently.
      send("PUT", "/pair/_doc/values", "{'body': %s}", MANY_VALUES).assertRefused("assumed_heap");
      assertEquals("green", send("GET", "/_cluster/health/pair", "").json().get("status").asText());
      Search kings = Search.of("body", KINGS, "path", "highlight");
      assertEquals(
          answers(search("own", kings)),
          answers(search("pair", "&preference=_only_nodes:second", kings)));
    } finally {
      second.kill();
    }
    send("GET", "/_cluster/health/pair?wait_for_nodes=1&wait_for_status=yellow&timeout=1m", "")
        .json();
    assertSameAsEmbedded("pair");
    send("DELETE", "/pair", "").json();
  }

  @Test
  void cancellingStopsAQueryInsideADocument() throws Exception {
    add("many", "body", MANY_ELEMENTS).json();
    FutureTask<Reply> endless =
        new FutureTask<>(() -> query("scratch", "{'query': %s}", xmlpath(ENDLESS)));
    new Thread(endless).start();
    for (int tries = 0; tries < 100 && !endless.isDone(); tries++) {
      Thread.sleep(300);
      send("POST", "/_tasks/_cancel?actions=indices:data/read/search", "").json();
    }
    Reply reply = endless.get(0, TimeUnit.SECONDS);
    assertTrue(reply.body().contains("task_cancelled_exception"), reply.body());
  }

  @Test
  @Order(Integer.MAX_VALUE)
  @EnabledIfSystemProperty(named = "xmlpath.failover", matches = "true")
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
