package dev.xmlpath.elasticsearch;

import dev.xmlpath.internal.host.Extraction;
import dev.xmlpath.internal.host.FieldSetting;
import dev.xmlpath.internal.host.MappedXml;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.elasticsearch.common.Strings;
import org.elasticsearch.index.analysis.AnalysisMode;
import org.elasticsearch.index.analysis.AnalyzerScope;
import org.elasticsearch.index.analysis.IndexAnalyzers;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.DocumentParsingException;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.MapperBuilderContext;
import org.elasticsearch.index.mapper.MappingLookup;
import org.elasticsearch.index.mapper.MetadataFieldMapper;
import org.elasticsearch.index.mapper.TextFieldMapper.TextFieldType;
import org.elasticsearch.index.mapper.TextParams;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.similarity.SimilarityProvider;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParserConfiguration;
import org.elasticsearch.xcontent.json.JsonXContent;
import org.jspecify.annotations.Nullable;

/**
 * The mapping {@code {"type": "xml"}}: a string that holds one XML document. To Elasticsearch's own
 * queries it is a text field of its words. Its type is no subclass, which {@code more_like_this}
 * would refuse.
 */
final class XmlFieldMapper extends FieldMapper {
  static final TypeParser PARSER =
      new TypeParser((name, context) -> new Builder(name, context.getIndexAnalyzers()));

  private final Builder settings;
  private final MappedXml xml;

  private XmlFieldMapper(
      TextFieldType type, BuilderParams params, Builder settings, MappedXml xml) {
    super(settings.leafName(), type, params);
    this.settings = settings;
    this.xml = xml;
  }

  /** The XML field that has this name or alias, if there is one. */
  static @Nullable MappedXml find(MappingLookup mappers, String field) {
    MappedFieldType type = mappers.getFieldType(field);
    return type != null && mappers.getMapper(type.name()) instanceof XmlFieldMapper mapper
        ? mapper.xml
        : null;
  }

  /** Stands in for the inherited method, whose error hides the cause and quotes the whole value. */
  @Override
  public void parse(DocumentParserContext context) throws IOException {
    try {
      parseCreateField(context);
    } catch (IllegalArgumentException e) {
      if (!IGNORE_MALFORMED_SETTING.get(context.indexSettings().getSettings())) {
        throw new DocumentParsingException(
            context.parser().getTokenLocation(),
            "failed to parse field ["
                + fullPath()
                + "] of type [xml] in "
                + context.documentDescription()
                + ": "
                + e.getMessage(),
            e);
      }
      context.addIgnoredField(fullPath());
      context.parser().skipChildren();
      return;
    }
    doParseMultiFields(context);
  }

  @Override
  protected void parseCreateField(DocumentParserContext context) throws IOException {
    XContentParser parser = context.parser();
    if (parser.currentToken() == XContentParser.Token.START_OBJECT) {
      throw new IllegalArgumentException("expected XML in a string, found an object");
    }
    String text = parser.textOrNull();
    if (text == null) {
      return;
    }
    if (context.doc().getByKey(fullPath()) != null) {
      throw new IllegalArgumentException("the field takes one XML document, not several");
    }
    XmlTree tree = xml.mapping().parse(text);
    List<Field> fields = xml.fields(context.sourceToParse().id(), text, tree);
    context.doc().addWithKey(fullPath(), fields.get(0));
    fields.subList(1, fields.size()).forEach(context.doc()::add);
    for (Map.Entry<String, List<String>> each :
        xml.mapping().extraction().values(tree).entrySet()) {
      FieldMapper target = target(context.mappingLookup(), each.getKey());
      for (String value : each.getValue()) {
        fill(target, value, context);
      }
    }
  }

  private static void fill(FieldMapper target, String value, DocumentParserContext context)
      throws IOException {
    String json = Strings.toString(JsonXContent.contentBuilder().value(value));
    try (XContentParser one =
        JsonXContent.jsonXContent.createParser(XContentParserConfiguration.EMPTY, json)) {
      one.nextToken();
      target.parse(context.switchParser(one));
    } catch (DocumentParsingException | IllegalArgumentException e) {
      throw Extraction.misfit(target.fullPath(), value, target.typeName(), e);
    }
  }

  private FieldMapper target(MappingLookup mappers, String field) {
    if (mappers.getMapper(field) instanceof FieldMapper target
        && !(target instanceof XmlFieldMapper || target instanceof MetadataFieldMapper)
        && !mappers.isMultiField(field)
        && Objects.equals(
            mappers.nestedLookup().getNestedParent(field),
            mappers.nestedLookup().getNestedParent(fullPath()))) {
      return target;
    }
    throw Extraction.failure(field, "map it as an ordinary field beside [" + fullPath() + "]");
  }

  @Override
  protected void doValidate(MappingLookup mappers) {
    for (String field : xml.mapping().extraction().targets()) {
      target(mappers, field);
    }
  }

  @Override
  public Map<String, NamedAnalyzer> indexAnalyzers() {
    return Map.of(fullPath(), settings.named(xml.sourceAnalyzer()));
  }

  @Override
  public FieldMapper.Builder getMergeBuilder() {
    return new Builder(leafName(), settings.analyzers).init(this);
  }

  @Override
  protected String contentType() {
    return MappedXml.TYPE;
  }

  /** The parameters of the mapping. */
  private static final class Builder extends FieldMapper.Builder implements FieldSetting.Source {
    private final IndexAnalyzers analyzers;
    private final Map<String, Parameter<Object>> own = new LinkedHashMap<>();
    private final Parameter<SimilarityProvider> similarity =
        TextParams.similarity(m -> of(m).similarity.get());
    private final Parameter<Map<String, String>> meta = Parameter.metaParam();

    Builder(String name, IndexAnalyzers analyzers) {
      super(name);
      this.analyzers = analyzers;
      for (FieldSetting<?> setting : FieldSetting.ALL) {
        own.put(
            setting.name(),
            new Parameter<Object>(
                    setting.name(),
                    false,
                    setting::byDefault,
                    (field, context, value) -> setting.parse(value),
                    m -> of(m).valueOf(setting),
                    XContentBuilder::field,
                    Objects::toString)
                .setMergeValidator((before, after, conflicts) -> setting.mayChange(before, after)));
      }
    }

    private static XmlFieldMapper.Builder of(FieldMapper mapper) {
      return ((XmlFieldMapper) mapper).settings;
    }

    @Override
    public Object valueOf(FieldSetting<?> setting) {
      return Objects.requireNonNull(own.get(setting.name())).get();
    }

    @Override
    protected Parameter<?>[] getParameters() {
      List<Parameter<?>> all = new ArrayList<>(own.values());
      all.addAll(List.of(similarity, meta));
      return all.toArray(Parameter<?>[]::new);
    }

    @Override
    public XmlFieldMapper build(MapperBuilderContext context) {
      MappedXml xml =
          new MappedXml(context.buildFullName(leafName()), this, this::find, "elasticsearch");
      NamedAnalyzer searching = named(xml.searchAnalyzer());
      TextFieldType type =
          new TextFieldType(
              xml.name(),
              true,
              xml.stored(),
              new TextSearchInfo(TextField.TYPE_NOT_STORED, similarity.get(), searching, searching),
              context.isSourceSynthetic(),
              null,
              meta.get(),
              false,
              false);
      return new XmlFieldMapper(type, builderParams(this, context), this, xml);
    }

    private NamedAnalyzer named(Analyzer analyzer) {
      return analyzer instanceof NamedAnalyzer named
          ? named
          : new NamedAnalyzer(FieldSetting.ANALYZER.in(this), AnalyzerScope.GLOBAL, analyzer);
    }

    private @Nullable Analyzer find(String analyzer, boolean forSearching) {
      NamedAnalyzer found = analyzers.get(analyzer);
      if (found != null) {
        found.checkAllowedInMode(forSearching ? AnalysisMode.SEARCH_TIME : AnalysisMode.INDEX_TIME);
      }
      return found;
    }
  }
}
