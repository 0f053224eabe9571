package dev.xmlpath.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.xmlpath.hosts.Http;
import dev.xmlpath.internal.host.Shards;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.DeprecationHandler;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.core.xcontent.XContentParser;

class XmlPathQueryBuilderTest {
  private static final Shards SHARDS = new Shards(new NodeSettings());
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
      return XmlPathQueryBuilder.parse(parser, SHARDS);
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
    XmlPathQueryBuilder received = new XmlPathQueryBuilder(out.bytes().streamInput(), SHARDS);
    assertEquals(parse(JSON), received);
    assertEquals(parse(JSON).hashCode(), received.hashCode());
    assertNotEquals(parse(JSON.replace("\"n\": 2", "\"n\": 3")), received);
  }

  /** Nodes are upgraded one by one, and percolators keep these bytes. */
  @Test
  void writesTheBytesOfTheFirstRelease() throws IOException {
    BytesStreamOutput released = new BytesStreamOutput();
    released.writeFloat(2);
    released.writeOptionalString("named");
    released.writeString("body");
    released.writeString("//x:a[$n]");
    released.writeString("urn:d");
    released.writeMap(Map.of("x", "urn:x"), StreamOutput::writeString, StreamOutput::writeString);
    released.writeMap(
        new TreeMap<>(Map.of("n", 2, "s", "a", "b", true, "l", List.of("a", "b"))),
        StreamOutput::writeString,
        StreamOutput::writeGenericValue);
    released.writeOptionalWriteable(
        nodes -> {
          nodes.writeString("found");
          nodes.writeVInt(1);
          nodes.writeVInt(3);
          nodes.writeString("score");
          nodes.writeStringCollection(List.of("text"));
        });
    BytesStreamOutput out = new BytesStreamOutput();
    parse(JSON).writeTo(out);
    assertEquals(released.bytes(), out.bytes());
  }
}
