package dev.xmlpath.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.xmlpath.hosts.RestContract;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs({OS.LINUX, OS.MAC})
@DisabledIf(value = "javaIsTooNew", disabledReason = "OpenSearch 2 needs the security manager")
class OpenSearchTest extends RestContract {
  OpenSearchTest() throws IOException {
    super("opensearch");
  }

  private static boolean isVersion2() {
    return System.getProperty("server.zip").contains("opensearch-2.");
  }

  static boolean javaIsTooNew() {
    return isVersion2() && Runtime.version().feature() > 23;
  }

  @Override
  protected String ownFormat() {
    return ", 'xmlpath.postings_format': true";
  }

  /** Version 2 keeps the factor k1 + 1 that Lucene dropped from BM25. */
  @Override
  protected float scoreFactor() {
    return isVersion2() ? 2.2f : 1;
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
      files.put(
          index, formatFiles(distribution.home().resolve("data/first/nodes/0/indices/" + uuid)));
    }
    assertEquals(Set.of(), files.get("stock"));
    assertFalse(files.get("own").isEmpty());
  }

  @Test
  void percolatesOneDocumentAndSeveral() throws Exception {
    assumeTrue(Files.exists(distribution.home().resolve("modules/percolator")));
    create("alerts", "", ", 'alert': {'type': 'percolator'}").json();
    Map<String, String> alerts =
        Map.of("owl", "//b[. contains text 'owl']", "two", "count(//b) = 2", "no", "not(//b)");
    for (Map.Entry<String, String> each : alerts.entrySet()) {
      String path = "/alerts/_doc/" + each.getKey() + "?refresh=true";
      send("PUT", path, "{'alert': %s}", xmlpath(each.getValue())).json();
    }
    Object one = Map.of("body", "<a>fox<b>An Owl</b></a>");
    Object other = Map.of("body", "<a>owl<b/><b/></a>");
    String percolate = "{'query': {'percolate': {'field': 'alert', %s: %s}}}";
    assertEquals(List.of("owl"), ids(query("alerts", percolate, "document", one)));
    assertEquals(List.of("two"), ids(query("alerts", percolate, "document", other)));
    assertEquals(
        Set.of("owl", "two"),
        Set.copyOf(ids(query("alerts", percolate, "documents", List.of(one, other)))));
  }
}
