package dev.xmlpath.opensearch;

import dev.xmlpath.internal.host.MappedXml;
import dev.xmlpath.internal.host.QueryRequest;
import dev.xmlpath.internal.host.Shards;
import dev.xmlpath.internal.host.WireFormat;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.opensearch.core.common.ParsingException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryShardException;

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
  protected Query doToQuery(QueryShardContext context) {
    MappedFieldType type = context.fieldMapper(request.field());
    if (type == null) {
      return new MatchNoDocsQuery("field [" + request.field() + "] is not mapped");
    }
    MappedXml xml = XmlFieldMapper.find(context.getMapperService(), request.field());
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
    printBoostAndQueryName(builder);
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

  @Override
  public String getWriteableName() {
    return QueryRequest.NAME;
  }
}
