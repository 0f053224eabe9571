package dev.xmlpath.opensearch;

import dev.xmlpath.internal.host.MappedXml;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.StringField;
import org.apache.lucene.search.Query;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryShardException;
import org.opensearch.search.lookup.SearchLookup;

/** Declares the {@linkplain MappedXml#nameField name field}, which its XML field fills. */
final class NameFieldMapper extends FieldMapper {
  private static final String TYPE = "xml_name";

  NameFieldMapper(String xmlField) {
    super(
        MappedXml.nameField(xmlField),
        StringField.TYPE_NOT_STORED,
        new NameFieldType(MappedXml.nameField(xmlField)),
        MultiFields.empty(),
        CopyTo.empty());
  }

  @Override
  protected void parseCreateField(ParseContext context) {}

  @Override
  protected void mergeOptions(FieldMapper other, List<String> conflicts) {}

  @Override
  protected String contentType() {
    return TYPE;
  }

  /** Refusing terms and having no values keeps it out of requests that name the fields "*". */
  private static final class NameFieldType extends MappedFieldType {
    NameFieldType(String name) {
      super(name, true, false, false, TextSearchInfo.NONE, Map.of());
    }

    @Override
    public ValueFetcher valueFetcher(
        QueryShardContext context, SearchLookup lookup, String format) {
      return source -> List.of();
    }

    @Override
    public Query termQuery(Object value, QueryShardContext context) {
      throw new QueryShardException(context, "field [{}] is not searchable; use [_id]", name());
    }

    @Override
    public String typeName() {
      return TYPE;
    }
  }
}
