package dev.xmlpath.opensearch;

import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.ParseField;
import org.opensearch.core.common.ParsingException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.ObjectParser;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryShardException;

/**
 * The query {@code {"xmlpath": {"field": "body", "query": "//a"}}}, as it travels to the shards.
 */
final class XmlPathQueryBuilder extends AbstractQueryBuilder<XmlPathQueryBuilder> {
  static final String NAME = "xmlpath";

  private static final ObjectParser<XmlPathQueryBuilder, Void> PARSER =
      new ObjectParser<>(NAME, XmlPathQueryBuilder::new);

  static {
    PARSER.declareString((q, value) -> q.field = value, new ParseField("field"));
    PARSER.declareString((q, value) -> q.xpath = value, new ParseField("query"));
    PARSER.declareString(
        (q, value) -> q.defaultNamespace = value, new ParseField("default_namespace"));
    PARSER.declareObject(
        (q, map) -> q.namespaces.putAll(map),
        (p, c) -> p.mapStrings(),
        new ParseField("namespaces"));
    PARSER.declareObject(
        (q, map) -> q.variables.putAll(map), (p, c) -> p.map(), new ParseField("variables"));
    PARSER.declareObject(
        (q, value) -> q.nodes = value, (p, c) -> NodesRequest.parse(p), new ParseField("nodes"));
    PARSER.declareRequiredFieldSet("field");
    PARSER.declareRequiredFieldSet("query");
    declareStandardFields(PARSER);
  }

  private String field = "";
  private String xpath = "";
  private String defaultNamespace = "";

  // Sorted, since the bytes of a request are the key of the request cache.
  private final Map<String, String> namespaces = new TreeMap<>();
  private final Map<String, Object> variables = new TreeMap<>();
  private @Nullable NodesRequest nodes;

  private XmlPathQueryBuilder() {}

  XmlPathQueryBuilder(StreamInput in) throws IOException {
    super(in);
    field = in.readString();
    xpath = in.readString();
    defaultNamespace = in.readString();
    namespaces.putAll(in.readMap(StreamInput::readString, StreamInput::readString));
    variables.putAll(in.readMap(StreamInput::readString, StreamInput::readGenericValue));
    nodes = in.readOptionalWriteable(NodesRequest::read);
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeString(field);
    out.writeString(xpath);
    out.writeString(defaultNamespace);
    out.writeMap(namespaces, StreamOutput::writeString, StreamOutput::writeString);
    out.writeMap(variables, StreamOutput::writeString, StreamOutput::writeGenericValue);
    out.writeOptionalWriteable(nodes);
  }

  /** Refuses a wrong expression at once, and not shard by shard. */
  static XmlPathQueryBuilder parse(XContentParser parser) throws IOException {
    XmlPathQueryBuilder query = PARSER.parse(parser, null);
    try {
      query.compile(query.field);
    } catch (IllegalArgumentException e) {
      throw new ParsingException(parser.getTokenLocation(), "[{}] {}", e, NAME, e.getMessage());
    }
    return query;
  }

  private XmlPathQuery compile(String luceneField) {
    XPathContext context =
        XPathContext.DEFAULT
            .withNamespaces(namespaces)
            .withDefaultNamespace(defaultNamespace)
            .withNameField(NameFieldMapper.nameFor(luceneField));
    for (Map.Entry<String, Object> variable : variables.entrySet()) {
      context = bind(context, variable.getKey(), variable.getValue());
    }
    return XmlPathQuery.parse(luceneField, xpath, context);
  }

  private static XPathContext bind(XPathContext context, String name, @Nullable Object value) {
    if (value instanceof String string) {
      return context.withVariable(name, string);
    } else if (value instanceof Number number) {
      return context.withVariable(name, number.doubleValue());
    } else if (value instanceof Boolean truth) {
      return context.withVariable(name, truth);
    } else if (value instanceof List<?> list && list.stream().allMatch(String.class::isInstance)) {
      return context.withVariable(name, list.stream().map(String.class::cast).toList());
    }
    throw new IllegalArgumentException(
        "variable [" + name + "] must be a string, a number, a boolean or an array of strings");
  }

  @Override
  protected Query doToQuery(QueryShardContext context) {
    MappedFieldType mapped = context.fieldMapper(field);
    if (mapped == null) {
      return new MatchNoDocsQuery("field [" + field + "] is not mapped");
    }
    if (!(mapped instanceof XmlFieldType type)) {
      throw new QueryShardException(
          context,
          "field [{}] is of type [{}], but [{}] needs [xml]",
          field,
          mapped.typeName(),
          NAME);
    }
    return new ShardQuery(compile(type.name()).withOptions(type.searchOptions()), nodes);
  }

  @Override
  protected void doXContent(XContentBuilder builder, Params params) throws IOException {
    builder.startObject(NAME).field("field", field).field("query", xpath);
    if (!defaultNamespace.isEmpty()) {
      builder.field("default_namespace", defaultNamespace);
    }
    if (!namespaces.isEmpty()) {
      builder.field("namespaces", namespaces);
    }
    if (!variables.isEmpty()) {
      builder.field("variables", variables);
    }
    if (nodes != null) {
      builder.field("nodes", nodes);
    }
    printBoostAndQueryName(builder);
    builder.endObject();
  }

  @Override
  protected boolean doEquals(XmlPathQueryBuilder other) {
    return field.equals(other.field)
        && xpath.equals(other.xpath)
        && defaultNamespace.equals(other.defaultNamespace)
        && namespaces.equals(other.namespaces)
        && variables.equals(other.variables)
        && Objects.equals(nodes, other.nodes);
  }

  @Override
  protected int doHashCode() {
    return Objects.hash(field, xpath, defaultNamespace, namespaces, variables, nodes);
  }

  @Override
  public String getWriteableName() {
    return NAME;
  }
}
