package dev.xmlpath.elasticsearch;

import dev.xmlpath.internal.host.MappedXml;
import dev.xmlpath.internal.host.QueryRequest;
import dev.xmlpath.internal.host.Shards;
import dev.xmlpath.internal.host.WireFormat;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.TransportVersions;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.AbstractQueryBuilder;
import org.elasticsearch.index.query.QueryShardException;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;

/** A {@link QueryRequest}, as it travels to the shards. */
final class XmlPathQueryBuilder extends AbstractQueryBuilder<XmlPathQueryBuilder> {
  private final QueryRequest request;
  private final Shards shards;

  private XmlPathQueryBuilder(QueryRequest request, Shards shards) {
    this.request = request;
    this.shards = shards;
  }

  XmlPathQueryBuilder(StreamInput in, Shards shards) throws IOException {
    super(in);
    this.shards = shards;
    request =
        WireFormat.read(
            new WireFormat.In(in::readString, in::readVInt, in::readBoolean, in::readGenericValue));
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    WireFormat.write(
        request,
        new WireFormat.Out(
            out::writeString, out::writeVInt, out::writeBoolean, out::writeGenericValue));
  }

  static XmlPathQueryBuilder parse(XContentParser parser, Shards shards) throws IOException {
    Map<String, Object> json = parser.map();
    Object boost = json.remove(BOOST_FIELD.getPreferredName());
    Object name = json.remove(NAME_FIELD.getPreferredName());
    try {
      QueryRequest request = QueryRequest.parse(json);
      shards.check(request);
      return new XmlPathQueryBuilder(request, shards)
          .boost(boost == null ? DEFAULT_BOOST : Float.parseFloat(boost.toString()))
          .queryName(name == null ? null : name.toString());
    } catch (IllegalArgumentException e) {
      throw new ParsingException(parser.getTokenLocation(), "[xmlpath] {}", e, e.getMessage());
    }
  }

  @Override
  protected Query doToQuery(SearchExecutionContext context) {
    MappedFieldType type = context.getFieldType(request.field());
    if (type == null) {
      return new MatchNoDocsQuery("field [" + request.field() + "] is not mapped");
    }
    MappedXml xml = XmlFieldMapper.find(context.getMappingLookup(), request.field());
    if (xml == null) {
      throw new QueryShardException(
          context,
          "field [{}] is of type [{}], but [xmlpath] needs [xml]",
          request.field(),
          type.typeName());
    }
    return shards.query(request, xml, context.allowExpensiveQueries());
  }

  @Override
  protected void doXContent(XContentBuilder builder, Params params) throws IOException {
    builder.startObject(QueryRequest.NAME);
    for (Map.Entry<String, Object> member : request.toJson().entrySet()) {
      builder.field(member.getKey(), member.getValue());
    }
    boostAndQueryNameToXContent(builder);
    builder.endObject();
  }

  @Override
  protected boolean doEquals(XmlPathQueryBuilder other) {
    return request.equals(other.request);
  }

  @Override
  protected int doHashCode() {
    return request.hashCode();
  }

  /** What a node can read depends on its plugin, which {@link WireFormat} allows for. */
  @Override
  public TransportVersion getMinimalSupportedVersion() {
    return TransportVersions.ZERO;
  }

  @Override
  public String getWriteableName() {
    return QueryRequest.NAME;
  }
}
