package dev.xmlpath.internal.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class QueryRequestTest {
  private static QueryRequest with(String key, Object value) {
    Map<String, Object> json = new HashMap<>(Map.of("field", "body", "query", "/a"));
    json.put(key, value);
    return QueryRequest.parse(json);
  }

  private static void assertRefused(String cause, Executable step) {
    String message = assertThrows(IllegalArgumentException.class, step).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void namesTheMemberThatIsWrong() {
    assertRefused("[query]", () -> QueryRequest.parse(Map.of("field", "body")));
    assertRefused("[colour]", () -> with("colour", 1));
    assertRefused("[colour]", () -> with("nodes", Map.of("colour", 1)));
    assertRefused("[size]", () -> with("nodes", Map.of("size", "many")));
    assertRefused("[namespaces]", () -> with("namespaces", "urn:x"));
    assertRefused("variable [v]", () -> with("variables", Map.of("v", Map.of())));
  }

  @Test
  void takesNumbersInStringsAndOneStringForAnArray() {
    assertEquals(
        new NodesRequest("xmlpath", new NodeListing(0, 3, "document", List.of("text"))),
        with("nodes", Map.of("size", "3", "show", "text")).nodes());
  }

  @Test
  void refusesAQueryOfALaterWireFormat() {
    Map<String, Object> mark = Map.of(WireFormat.MARK, List.of(WireFormat.VERSION + 1, "new"));
    QueryRequest later = new QueryRequest("body", "/a", "", Map.of(), mark, null);
    assertRefused("upgrade the plugin", () -> WireFormat.requireKnown(later));
    assertRefused("variable [#version]", () -> with("variables", mark));
  }

  @Test
  void readsLimitsWithUnits() {
    assertEquals(16L << 20, Limit.MAX_SIZE.parse("16MB", Dialect.JSON));
    assertEquals(4096, Limit.MAX_DEPTH.parse(4096, Dialect.JSON));
    for (String wrong : List.of("0", "-1", "1.5m", "much", "999999999999g")) {
      assertRefused("maxSize", () -> Limit.MAX_SIZE.parse(wrong, Dialect.SOLR));
    }
  }
}
