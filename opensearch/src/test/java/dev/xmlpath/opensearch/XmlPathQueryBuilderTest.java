package dev.xmlpath.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.xmlpath.hosts.Http;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.xcontent.DeprecationHandler;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.core.xcontent.XContentParser;

class XmlPathQueryBuilderTest {
  private static final String JSON =
      """
      {"field": "body", "query": "//x:a[$n]", "default_namespace": "urn:d",
       "namespaces": {"x": "urn:x"}, "variables": {"n": 2, "s": "a", "b": true, "l": ["a", "b"]},
       "nodes": {"name": "found", "from": 1, "size": 3, "sort": "score", "show": ["text"]},
       "boost": 2.0, "_name": "named"}
      """;

  private static XmlPathQueryBuilder parse(String json) throws IOException {
    try (XContentParser parser =
        JsonXContent.jsonXContent.createParser(
            NamedXContentRegistry.EMPTY, DeprecationHandler.THROW_UNSUPPORTED_OPERATION, json)) {
      return XmlPathQueryBuilder.parse(parser);
    }
  }

  @Test
  void printsWhatItParsed() throws IOException {
    assertEquals(
        Http.JSON.readTree(JSON), Http.JSON.readTree(parse(JSON).toString()).get("xmlpath"));
  }

  @Test
  void travelsBetweenNodesUnchanged() throws IOException {
    BytesStreamOutput out = new BytesStreamOutput();
    parse(JSON).writeTo(out);
    XmlPathQueryBuilder received = new XmlPathQueryBuilder(out.bytes().streamInput());
    assertEquals(parse(JSON), received);
    assertEquals(parse(JSON).hashCode(), received.hashCode());
    assertNotEquals(parse(JSON.replace("\"n\": 2", "\"n\": 3")), received);
  }
}
