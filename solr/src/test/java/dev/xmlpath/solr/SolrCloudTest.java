package dev.xmlpath.solr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.codecs.XmlPathPostingsFormat;
import dev.xmlpath.hosts.HostContract;
import dev.xmlpath.hosts.Http;
import dev.xmlpath.hosts.Http.Reply;
import dev.xmlpath.hosts.Server;
import dev.xmlpath.internal.host.Dialect;
import dev.xmlpath.internal.host.Limit;
import dev.xmlpath.internal.host.NodeListing;
import dev.xmlpath.search.XmlPathQuery;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar and the sample configset in a SolrCloud of two nodes, over HTTP. */
class SolrCloudTest extends HostContract {
  private static final Path JAR = Path.of(System.getProperty("xmlpath.jar"));
  private static final String HAMLET = "//SPEECH[SPEAKER='HAMLET']";

  @TempDir private static Path folder;
  private Server cluster;
  private Http http;

  SolrCloudTest() throws IOException {}

  @BeforeAll
  void start() throws Exception {
    Path lib = Files.createDirectory(folder.resolve("lib"));
    Files.copy(JAR, lib.resolve(JAR.getFileName()));
    ProcessBuilder command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx1g",
            "-Xss256k", // As bin/solr has it.
            "-XX:+UseSerialGC",
            Server.QUICK_START,
            ClusterMain.class.getName(),
            folder.resolve("nodes").toString(),
            lib.toString(),
            configset().toString());
    command.environment().put("CLASSPATH", classPathWithoutThePlugin());
    cluster = new Server(command.directory(folder.toFile()), folder.resolve("solr.log"));
    http = new Http(Integer.parseInt(cluster.await("listening on port (\\d+)\\.")));

    admin("collections?action=CREATE&name=scratch&collection.configName=scratch&numShards=2");
    changeSchema(
            """
            {"add-field-type": [
              {"name": "text_de", "class": "solr.TextField",
               "analyzer": {"class": "org.apache.lucene.analysis.de.GermanAnalyzer"}},
              {"name": "prose", "class": "dev.xmlpath.solr.XmlFieldType", "inline": "b, Q{urn:a,b}i",
               "skip": "note", "languages": "de=text_de", "levels": "3", "labels": "dewey",
               "postingsFormat": "Lucene912",
               "analyzer": {"tokenizer": {"name": "standard"},
                            "filters": [{"name": "lowercase"}, {"name": "porterStem"}]}},
              {"name": "plain", "class": "dev.xmlpath.solr.XmlFieldType"},
              {"name": "edition", "class": "dev.xmlpath.solr.XmlFieldType", "fold": "true",
               "markup": "tei", "aside": "gloss", "inline": "gloss"},
              {"name": "small", "class": "dev.xmlpath.solr.XmlFieldType", "maxSize": "1000",
               "maxDepth": "5", "maxListingSize": "10kb"},
              {"name": "book", "class": "dev.xmlpath.solr.XmlFieldType", "ns.b": "urn:b", EXTRACT},
              {"name": "text", "class": "solr.TextField",
               "analyzer": {"tokenizer": {"name": "standard"}}}],
             "add-field": [{"name": "prose", "type": "prose", "stored": false},
                           {"name": "plain", "type": "plain"}, {"name": "book", "type": "book"},
                           {"name": "edition", "type": "edition"}, {"name": "small", "type": "small"},
                           {"name": "title_t", "type": "text"}]}
            """
                .replace(
                    "EXTRACT",
                    EXTRACT.entrySet().stream()
                        .map(each -> "'extract." + each.getKey() + "': '" + each.getValue() + "'")
                        .collect(Collectors.joining(", "))))
        .json();
    admin("collections?action=RELOAD&name=scratch");
    admin(
        "collections?action=CREATE&name=plays&collection.configName=xmlpath&numShards=2"
            + "&replicationFactor=2&waitForFinalState=true");
    List<Map<String, Object>> documents = new ArrayList<>();
    plays.forEach(
        (name, xml) -> documents.add(Map.of("id", name, "body", xml, "shelf_s", shelf(name))));
    http.send("POST", "/solr/plays/update?commit=true", documents).json();
  }

  /** The sample, and a chain without the plugin's processors. */
  private static Path configset() throws IOException {
    Path sample = Path.of("configset", "conf");
    Path copy = Files.createDirectory(folder.resolve("conf"));
    Files.copy(sample.resolve("managed-schema.xml"), copy.resolve("managed-schema.xml"));
    String bare =
        """
        <updateRequestProcessorChain name="bare">
          <processor class="solr.RunUpdateProcessorFactory"/>
        </updateRequestProcessorChain></config>""";
    String config = Files.readString(sample.resolve("solrconfig.xml"));
    Files.writeString(copy.resolve("solrconfig.xml"), config.replace("</config>", bare));
    return copy;
  }

  private static String classPathWithoutThePlugin() throws URISyntaxException {
    List<Path> ours = new ArrayList<>();
    for (Class<?> type :
        List.of(
            XmlField.class,
            XmlPathPostingsFormat.class,
            XmlPathQuery.class,
            NodeListing.class,
            XmlFieldType.class)) {
      ours.add(Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()));
    }
    List<String> entries =
        new ArrayList<>(List.of(System.getProperty("java.class.path").split(File.pathSeparator)));
    entries.removeIf(entry -> ours.contains(Path.of(entry)));
    return String.join(File.pathSeparator, entries);
  }

  @AfterAll
  void stop() throws InterruptedException {
    if (cluster != null) {
      cluster.stop();
    }
  }

  private JsonNode admin(String command) throws Exception {
    return http.send("GET", "/solr/admin/" + command, "").json();
  }

  private Reply changeSchema(String commands) throws Exception {
    return http.send("POST", "/solr/scratch/schema", commands);
  }

  private Reply select(String collection, Map<String, ?> params) throws Exception {
    return http.send("POST", "/solr/" + collection + "/select", Map.of("params", params));
  }

  private List<String> ids(String collection, Map<String, ?> params) throws Exception {
    Map<String, Object> all = new HashMap<>(Map.of("fl", "id", "sort", "id asc", "rows", 100));
    all.putAll(params);
    return select(collection, all).json().get("response").findValuesAsText("id");
  }

  @Override
  protected Reply add(String id, Map<String, Object> fields) throws Exception {
    Map<String, Object> document = new HashMap<>(fields);
    document.put("id", id);
    return http.send("POST", "/solr/scratch/update?softCommit=true", List.of(document));
  }

  @Override
  protected List<String> highlights(String field, String xpath, String query) throws Exception {
    JsonNode hits =
        select(
                "scratch",
                Map.of(
                    "q",
                    "{!bool must=$x must=$y}",
                    "x",
                    "{!xmlpath f=prose}" + xpath,
                    "y",
                    query,
                    "hl",
                    true,
                    "hl.fl",
                    "prose,title_t",
                    "hl.fragsize",
                    30,
                    "hl.snippets",
                    2))
            .json()
            .get("highlighting");
    assertEquals(1, hits.size());
    return strings(hits.findValue(field));
  }

  @Override
  protected List<String> sorted(String query, String field) throws Exception {
    return ids("scratch", Map.of("q", query, "sort", field + " desc"));
  }

  @Override
  protected Map<String, Long> facet(String field) throws Exception {
    Map<String, Long> counts = new HashMap<>();
    select(
            "scratch",
            Map.of(
                "q",
                "*:*",
                "rows",
                0,
                "facet",
                true,
                "facet.field",
                field,
                "facet.mincount",
                1,
                "json.nl",
                "map"))
        .json()
        .at("/facet_counts/facet_fields/" + field)
        .properties()
        .forEach(each -> counts.put(each.getKey(), each.getValue().asLong()));
    return counts;
  }

  @Override
  protected Map<String, Float> plainScores(String query) throws Exception {
    Map<String, Float> scores = new HashMap<>();
    select("plays", Map.of("q", query, "fl", "id,score", "rows", 100, "shards", "shard1"))
        .json()
        .at("/response/docs")
        .forEach(hit -> scores.put(hit.get("id").asText(), hit.get("score").floatValue()));
    return scores;
  }

  @Override
  protected String setting(Limit limit) {
    return Dialect.SOLR.name(limit);
  }

  @Override
  protected Reply search(String collection, Search search) throws Exception {
    Map<String, Object> params = new HashMap<>();
    params.put("q", "{!xmlpath f=" + search.field() + "}" + search.xpath());
    String show = search.show().isEmpty() ? "" : " show=" + String.join(",", search.show());
    params.put("fl", "id,found:[xmlpath rows=10000" + show + " ]");
    params.put("rows", 100);
    search
        .namespaces()
        .forEach(
            (prefix, uri) ->
                params.put(prefix.isEmpty() ? "xmlpath.defaultNs" : "xmlpath.ns." + prefix, uri));
    search
        .variables()
        .forEach(
            (name, value) -> {
              String kind =
                  value instanceof Number ? "num" : value instanceof Boolean ? "bool" : "var";
              params.put("xmlpath." + kind + "." + name, value);
            });
    return select(collection, params);
  }

  @Override
  protected SortedMap<String, JsonNode> answers(Reply reply) throws Exception {
    SortedMap<String, JsonNode> answers = new TreeMap<>();
    for (JsonNode document : reply.json().at("/response/docs")) {
      answers.put(document.get("id").asText(), document.path("found"));
    }
    return answers;
  }

  @Override
  protected Reply runnersUp(String xpath) throws Exception {
    return select(
        "scratch", transformed("sort=score start=1 rows=2 show=text", "q", "{!xmlpath}" + xpath));
  }

  @Override
  protected Path readableFolder() {
    return folder;
  }

  @Test
  void theJarHoldsNothingThatSolrHas() throws IOException {
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      assertEquals(
          List.of(),
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".class") && !name.startsWith("dev/xmlpath/"))
              .toList());
    }
  }

  @Test
  void answersAsTheLibraryDoesFromItsOwnFormat() throws Exception {
    assertSameAsEmbedded("plays");
    for (String node : List.of("node1", "node2")) {
      assertFalse(formatFiles(folder.resolve("nodes").resolve(node)).isEmpty());
    }
  }

  @Test
  void worksWithFiltersSortingPagingAndFacets() throws Exception {
    List<String> expected = playsWith(KINGS);
    String kings = "{!xmlpath}" + KINGS;
    for (String filter : List.of(kings, kings, "{!xmlpath cache=false cost=200}" + KINGS)) {
      assertEquals(expected, ids("plays", Map.of("q", "*:*", "fq", filter)));
    }
    assertEquals(expected.subList(2, 5), ids("plays", Map.of("q", kings, "start", 2, "rows", 3)));
    assertEquals(
        expected.stream().filter(name -> shelf(name).equals("shelf1")).toList(),
        ids("plays", Map.of("q", kings, "fq", "shelf_s:shelf1")));
    JsonNode facets =
        select(
                "plays",
                Map.of(
                    "q",
                    kings,
                    "rows",
                    0,
                    "facet",
                    true,
                    "facet.field",
                    "shelf_s",
                    "json.nl",
                    "map"))
            .json()
            .at("/facet_counts/facet_fields/shelf_s");
    countByShelf(expected)
        .forEach((shelf, count) -> assertEquals(count, facets.get(shelf).asLong()));
  }

  @Override
  protected Map<String, Float> scores(String xpath) throws Exception {
    Map<String, Float> scores = new HashMap<>();
    Reply reply =
        select(
            "plays",
            Map.of("q", "{!xmlpath}" + xpath, "fl", "id,score", "rows", 100, "debug", true));
    for (JsonNode document : reply.json().at("/response/docs")) {
      scores.put(document.get("id").asText(), document.get("score").floatValue());
    }
    return scores;
  }

  @Test
  void scoresAsTheLibraryDoesOnEachShard() throws Exception {
    for (String shard : List.of("shard1", "shard2")) {
      assertScoresOfShard(ids("plays", Map.of("q", "*:*", "shards", shard)), 1);
    }
    assertPlainScoresAsOnText(1);
  }

  @Test
  void localParametersOverrideThoseOfTheRequestAndKeepFiltersApart() throws Exception {
    for (String who : List.of("HAMLET", "FALSTAFF")) {
      String filter = "{!xmlpath var.who=" + who + "}//SPEECH[SPEAKER=$who]";
      assertEquals(
          playsWith("//SPEECH[SPEAKER='" + who + "']"),
          ids("plays", Map.of("q", "*:*", "fq", filter, "xmlpath.var.who", "ROMEO")));
    }
  }

  @Test
  void solrsOwnParsersSearchTheWords() throws Exception {
    add("words", "plain", "<tag>Some Plain <i>words</i></tag>").json();
    for (String query : List.of("plain:\"plain WORDS\"", "plain:Pla*", "plain:*")) {
      assertEquals(List.of("words"), ids("scratch", Map.of("q", query)), query);
    }
    assertEquals(List.of(), ids("scratch", Map.of("q", "plain:tag")));
  }

  @Test
  void theTransformerFindsItsQuery() throws Exception {
    String xpath = "{!xmlpath}" + HAMLET;
    Map<String, JsonNode> expected = answers(select("plays", transformed("", "q", xpath)));
    assertEquals(playsWith(HAMLET), List.copyOf(expected.keySet()));
    assertEquals(expected, answers(select("plays", transformed("", "fq", xpath))));
    assertEquals(expected, answers(select("plays", transformed("", "q", "{!bool must=$x}"))));
    assertEquals(expected, answers(select("plays", transformed("q=$x", "fq", xpath))));
    assertEquals(
        expected, answers(select("plays", transformed("q=\"" + HAMLET + "\"", "fq", xpath))));
    select("plays", transformed("", "q", "*:*")).assertRefused("found 0 xmlpath queries");
    select("plays", transformed("", "fq", List.of(xpath, "{!xmlpath}/PLAY")))
        .assertRefused("found 2 xmlpath queries");
  }

  private static Map<String, Object> transformed(String options, String param, Object value) {
    Map<String, Object> params = new HashMap<>(Map.of("q", "*:*", "rows", 100));
    params.put("x", "{!xmlpath}" + HAMLET);
    params.put("fl", "id,found:[xmlpath " + options + " ]");
    params.put(param, value);
    return params;
  }

  @Test
  void pagesThroughNodesAndSurvivesAnAtomicUpdate() throws Exception {
    add("paged", "body", "<paged><i>0</i><i>1</i><i>2</i><i>3</i></paged>").json();
    http.send(
            "POST",
            "/solr/scratch/update",
            List.of(Map.of("id", "paged", "shelf_s", Map.of("set", "top"))))
        .json();
    String fields = "shelf_s,found:%5Bxmlpath+f=body+q=//i+start=1+rows=2+show=text+%5D";
    assertEquals(
        Http.JSON.readTree(
            """
            {"shelf_s": "top", "found": {"count": 4, "nodes": [{"text": "1"}, {"text": "2"}]}}
            """),
        http.send("GET", "/solr/scratch/get?id=paged&fl=" + fields, "").json().get("doc"));
  }

  @Test
  void aTolerantBatchLosesOnlyTheMalformedDocument() throws Exception {
    List<Map<String, String>> batch =
        List.of(
            Map.of("id", "batch1", "body", "<batch/>"),
            Map.of("id", "batch2", "body", "<batch>"),
            Map.of("id", "batch3", "body", "<batch/>"));
    JsonNode reply =
        http.send("POST", "/solr/scratch/update?update.chain=tolerant&commit=true", batch).json();
    assertEquals(List.of("batch2"), reply.at("/responseHeader/errors").findValuesAsText("id"));
    assertEquals(List.of("batch1", "batch3"), ids("scratch", Map.of("q", "{!xmlpath}/batch")));
  }

  @Test
  void deletesByQueryAndSurvivesOneThatFails() throws Exception {
    String update = "/solr/scratch/update";
    List<Map<String, String>> uncommitted =
        List.of(Map.of("id", "d1", "body", "<d>[</d>"), Map.of("id", "d2", "body", "<d>x</d>"));
    http.send("POST", update, uncommitted).json();
    String failing = "{!xmlpath f=body}/d[matches('y', .)]";
    for (String path : List.of(update, "/solr/____v2/c/scratch/update/xml")) {
      http.send("POST", path, Map.of("delete", Map.of("query", failing)))
          .assertRefused("wrong regular expression");
    }
    Object delete = Map.of("delete", Map.of("query", "{!xmlpath f=body}/d[. = 'x']"));
    http.send("POST", update + "?commit=true", delete).json();
    assertEquals(List.of("d1"), ids("scratch", Map.of("q", "{!xmlpath}/d")));
  }

  @Test
  void aDeleteOnALongTextLosesNoOtherDocument() throws Exception {
    String update = "/solr/scratch/update";
    for (int length : List.of(253, 20_000)) {
      for (String pattern : List.of("^(a|b)*$", "^(a|b)*\\1$")) {
        List<Map<String, String>> uncommitted =
            List.of(
                Map.of("id", "re", "body", "<re>" + "a".repeat(length) + "</re>"),
                Map.of("id", "re-kept", "body", "<re>" + length + pattern + "</re>"));
        http.send("POST", update, uncommitted).json();
        String query = "{!xmlpath f=body}/re[matches(., '" + pattern + "')]";
        http.send("POST", update + "?softCommit=true", Map.of("delete", Map.of("query", query)))
            .json();
        assertEquals(List.of(length + pattern), shown(Search.of("body", "/re", "text")));
      }
    }
  }

  /** The ids that start with a word, as each core of the plays has them. */
  private List<String> onEveryCore(String word) throws Exception {
    List<String> all = new ArrayList<>();
    for (String core :
        admin("collections?action=CLUSTERSTATUS&collection=plays").findValuesAsText("core")) {
      Reply reply =
          select(core, Map.of("q", "id:" + word + "*", "fl", "id", "rows", 100, "distrib", false));
      all.addAll(reply.json().get("response").findValuesAsText("id"));
    }
    return all.stream().sorted().toList();
  }

  @Test
  @Order(Integer.MAX_VALUE - 1)
  void aDeleteMeansTheSameOnEveryCore() throws Exception {
    String update = "/solr/plays/update?commit=true";
    List<Map<String, String>> documents = new ArrayList<>();
    List<String> kept = new ArrayList<>();
    for (int i = 10; i < 30; i++) {
      String keep = i % 4 == 0 ? "no" : "yes";
      documents.add(
          Map.of("id", "del" + i, "body", "<r xmlns='urn:x'><keep>" + keep + "</keep></r>"));
      kept.addAll(i % 4 == 0 ? List.of() : List.of("del" + i, "del" + i));
    }
    http.send("POST", update, documents).json();
    Object delete =
        Map.of("delete", Map.of("query", "+id:del* +{!xmlpath f=body v='not(//keep=\"yes\")'}"));

    // A chain as a configset of the first release has it.
    String bare = update + "&update.chain=bare&xmlpath.defaultNs=urn:x";
    assertEquals(400, http.send("POST", bare, delete).status());
    http.send("POST", update, "[]").json();
    assertEquals(40, onEveryCore("del").size());

    http.send("POST", update + "&xmlpath.defaultNs=urn:x", delete).json();
    assertEquals(kept, onEveryCore("del"));
    Object indirect =
        Map.of("delete", Map.of("query", "{!xmlpath f=body defaultNs=$ns}//keep[. = $k]"));
    http.send("POST", update + "&ns=urn:x", indirect).assertRefused("$k");
    http.send("POST", update + "&ns=urn:x&xmlpath.var.k=yes", indirect).json();
    assertEquals(List.of(), onEveryCore("del"));
  }

  private Reply post(String params, String type, byte[] file) throws Exception {
    return http.send("POST", "/solr/scratch/update/xmlpath?softCommit=true&" + params, type, file);
  }

  private Reply post(String params, String xml) throws Exception {
    return post(params, "application/xml", xml.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void takesAFileAsItIs() throws Exception {
    String latin = "<?xml version='1.0' encoding='ISO-8859-1'?><raw>é</raw>";
    post("id=raw&literal.shelf_s=raw", "text/xml", latin.getBytes(StandardCharsets.ISO_8859_1))
        .json();
    assertEquals(List.of("é"), shown(Search.of("body", "/raw", "text")));
    assertEquals(List.of("raw"), ids("scratch", Map.of("q", "shelf_s:raw")));
    post("id=raw", "<raw>").assertRefused("line 1");
    post("", "<raw/>").assertRefused("id=");
    post("id=raw&f=shelf_s", "<raw/>").assertRefused("shelf_s");
  }

  @Test
  void splitsAFileAndForgetsTheRecordsThatItNoLongerHas() throws Exception {
    String split = "id=a/l.xml&split=/x:list/x:item&ns.x=urn:x";
    Map<String, String> items = Map.of("q", "{!xmlpath}/*:list/*:item");
    post(split, "<list xmlns='urn:x'>" + "<item/>".repeat(11) + "</list>").json();
    assertEquals(11, ids("scratch", items).size());
    Reply again = post(split, "<list xmlns='urn:x'><item/><item/></list>");
    assertEquals(2, again.json().get("added").get("a/l.xml").asInt());
    assertEquals(List.of("a/l.xml#1", "a/l.xml#2"), ids("scratch", items));
    post(split, "<list/>").assertRefused("no element matches");
    assertEquals(2, ids("scratch", items).size());
  }

  @Test
  void extractedFieldsFollowAtomicUpdates() throws Exception {
    add("atomic", "book", "<book xmlns='urn:b' year='-5'/>").json();
    add("atomic", "shelf_s", Map.of("set", "low")).json();
    assertEquals(List.of("atomic"), ids("scratch", Map.of("q", "+year_l:\"-5\" +shelf_s:low")));
    add("atomic", "book", Map.of("set", "<book xmlns='urn:b'/>")).json();
    assertEquals(List.of(), ids("scratch", Map.of("q", "+id:atomic +year_l:*")));
    http.send(
            "POST",
            "/solr/scratch/update?update.chain=bare",
            List.of(Map.of("id", "x", "book", "<a/>")))
        .assertRefused("ExtractProcessorFactory");
  }

  @Test
  void facetsAndTermsShowOnlyWords() throws Exception {
    add("listed", "small", "<tag a='b'>only words</tag>").json();
    assertEquals(Map.of("only", 1L, "words", 1L), facet("small"));
    Map<String, Object> params =
        Map.of("terms.fl", List.of("small", "id"), "terms.limit", 100, "json.nl", "map");
    JsonNode terms =
        http.send("POST", "/solr/scratch/terms", Map.of("params", params)).json().get("terms");
    assertEquals(Http.JSON.valueToTree(Map.of("only", 1, "words", 1)), terms.get("small"));
    assertTrue(terms.get("id").has("listed"));
  }

  @Test
  void boundsWhatARequestLists() throws Exception {
    add("wide", "small", "<w>" + "<e/>".repeat(200) + "</w>").json();
    JsonNode answer = answers(search("scratch", Search.of("small", "//e"))).get("wide");
    assertTrue(answer.path("error").asText().contains("maxListingSize"), answer.toString());
  }

  @Test
  void aTableKeepsTheNodes() throws Exception {
    add("table", "body", "<table>cell</table>").json();
    String path =
        "/solr/scratch/select?wt=csv&q=%7B!xmlpath%7D/table&fl=id,found:%5Bxmlpath+show=text+%5D";
    assertEquals(
        "id,found\ntable,\"{\"\"count\"\":1,\"\"nodes\"\":[{\"\"text\"\":\"\"cell\"\"}]}\"\n",
        http.send("GET", path, "").body());
  }

  @Test
  void refusesFieldsThatCannotHoldXml() throws Exception {
    for (String property : List.of("multiValued", "omitPositions", "termVectors")) {
      changeSchema("{'add-field': {'name': 'no', 'type': 'xml', '" + property + "': true}}")
          .assertRefused("must be single-valued");
    }
  }

  @Test
  void timeAllowedStopsAQueryInsideADocument() throws Exception {
    add("many", "body", MANY_ELEMENTS).json();
    String endless = "{!xmlpath}" + ENDLESS;
    for (Map<String, Object> params :
        List.<Map<String, Object>>of(
            Map.of("q", endless, "timeAllowed", 500),
            Map.of("q", endless, "timeAllowed", 500, "multiThreaded", true),
            // Twice, since a filter that was cut short must not be cached.
            Map.of("q", "*:*", "fq", endless, "timeAllowed", 500),
            Map.of("q", "*:*", "fq", endless, "timeAllowed", 500))) {
      Reply reply = select("scratch", params);
      assertTrue(reply.json().at("/responseHeader/partialResults").asBoolean(), reply.body());
    }
    Reply listed =
        select(
            "scratch",
            Map.of(
                "q",
                "id:many",
                "fl",
                "id,found:[xmlpath q=$x]",
                "x",
                endless,
                "timeAllowed",
                3000));
    assertTrue(answers(listed).get("many").path("timedOut").asBoolean(), listed.body());
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void stillAnswersAfterANodeIsStopped() throws Exception {
    cluster.tell("stop");
    cluster.await("(stopped a node)");
    assertEquals(1, admin("collections?action=CLUSTERSTATUS").at("/cluster/live_nodes").size());
    assertSameAsEmbedded("plays");
  }
}
