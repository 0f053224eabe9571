package dev.xmlpath.opensearch;

import dev.xmlpath.internal.host.NodeListing;
import java.io.IOException;
import java.util.List;
import org.opensearch.core.ParseField;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.common.io.stream.Writeable;
import org.opensearch.core.xcontent.ObjectParser;
import org.opensearch.core.xcontent.ToXContentObject;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;

/**
 * The {@code nodes} object of a query: which nodes of each hit to return, and what of them.
 *
 * @param name the key under the hit's {@code fields}
 */
record NodesRequest(String name, NodeListing listing) implements Writeable, ToXContentObject {

  private static final ObjectParser<Draft, Void> PARSER = new ObjectParser<>("nodes", Draft::new);

  static {
    PARSER.declareString((draft, value) -> draft.name = value, new ParseField("name"));
    PARSER.declareInt((draft, value) -> draft.from = value, new ParseField("from"));
    PARSER.declareInt((draft, value) -> draft.size = value, new ParseField("size"));
    PARSER.declareString((draft, value) -> draft.sort = value, new ParseField("sort"));
    PARSER.declareStringArray((draft, value) -> draft.show = value, new ParseField("show"));
  }

  private static final class Draft {
    String name = XmlPathQueryBuilder.NAME;
    int from = NodeListing.DEFAULT.from();
    int size = NodeListing.DEFAULT.size();
    String sort = NodeListing.DEFAULT.sort();
    List<String> show = NodeListing.DEFAULT.show();
  }

  static NodesRequest parse(XContentParser parser) throws IOException {
    Draft draft = PARSER.parse(parser, null);
    return new NodesRequest(
        draft.name, new NodeListing(draft.from, draft.size, draft.sort, draft.show));
  }

  static NodesRequest read(StreamInput in) throws IOException {
    return new NodesRequest(
        in.readString(),
        new NodeListing(in.readVInt(), in.readVInt(), in.readString(), in.readStringList()));
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    out.writeString(name);
    out.writeVInt(listing.from());
    out.writeVInt(listing.size());
    out.writeString(listing.sort());
    out.writeStringCollection(listing.show());
  }

  @Override
  public XContentBuilder toXContent(XContentBuilder builder, Params params) throws IOException {
    return builder
        .startObject()
        .field("name", name)
        .field("from", listing.from())
        .field("size", listing.size())
        .field("sort", listing.sort())
        .field("show", listing.show())
        .endObject();
  }
}
