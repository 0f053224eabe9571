package dev.xmlpath.opensearch;

import dev.xmlpath.internal.host.Extraction;
import dev.xmlpath.internal.host.FieldSetting;
import dev.xmlpath.internal.host.MappedXml;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.Booleans;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.analysis.AnalysisMode;
import org.opensearch.index.analysis.AnalyzerScope;
import org.opensearch.index.analysis.IndexAnalyzers;
import org.opensearch.index.analysis.NamedAnalyzer;
import org.opensearch.index.mapper.BooleanFieldMapper;
import org.opensearch.index.mapper.DocumentMapper;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.MapperParsingException;
import org.opensearch.index.mapper.MapperService;
import org.opensearch.index.mapper.MappingLookup;
import org.opensearch.index.mapper.MetadataFieldMapper;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.TextFieldMapper.TextFieldType;
import org.opensearch.index.mapper.TextParams;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.similarity.SimilarityProvider;

/**
 * The mapping {@code {"type": "xml"}}: a string that holds one XML document. To OpenSearch's own
 * queries it is a text field of its words. Its type is no subclass, which {@code more_like_this}
 * would refuse.
 */
final class XmlFieldMapper extends ParametrizedFieldMapper {
  static final TypeParser PARSER =
      new TypeParser((name, context) -> new Builder(name, context.getIndexAnalyzers()));

  private final Builder settings;
  private final MappedXml xml;
  private final NameFieldMapper names;

  private XmlFieldMapper(
      TextFieldType type, MultiFields multiFields, CopyTo copyTo, Builder settings, MappedXml xml) {
    super(settings.name(), type, multiFields, copyTo);
    this.settings = settings;
    this.xml = xml;
    names = new NameFieldMapper(type.name());
  }

  /** The XML field that has this name or alias, if there is one. */
  static @Nullable MappedXml find(MapperService mappings, String field) {
    MappedFieldType type = mappings.fieldType(field);
    DocumentMapper document = mappings.documentMapper();
    return type != null
            && document != null
            && document.mappers().getMapper(type.name()) instanceof XmlFieldMapper mapper
        ? mapper.xml
        : null;
  }

  /** Stands in for the inherited method, whose error hides the cause and quotes the whole value. */
  @Override
  public void parse(ParseContext context) throws IOException {
    try {
      parseCreateField(context);
    } catch (IllegalArgumentException e) {
      if (!IGNORE_MALFORMED_SETTING.get(context.indexSettings().getSettings())) {
        throw new MapperParsingException(
            "failed to parse field [{}] of type [xml] in document with id '{}': {}",
            e,
            name(),
            context.sourceToParse().id(),
            e.getMessage());
      }
      context.addIgnoredField(name());
      context.parser().skipChildren();
      return;
    }
    multiFields.parse(this, context);
  }

  @Override
  protected void parseCreateField(ParseContext context) throws IOException {
    XContentParser parser = context.parser();
    if (!context.externalValueSet() && parser.currentToken() == XContentParser.Token.START_OBJECT) {
      throw new IllegalArgumentException("expected XML in a string, found an object");
    }
    String text =
        context.externalValueSet() ? context.externalValue().toString() : parser.textOrNull();
    if (text == null) {
      return;
    }
    if (context.doc().getByKey(name()) != null) {
      throw new IllegalArgumentException("the field takes one XML document, not several");
    }
    XmlTree tree = xml.mapping().parse(text);
    List<Field> fields = xml.fields(context.sourceToParse().id(), text, tree);
    context.doc().addWithKey(name(), fields.get(0));
    context.doc().addAll(fields.subList(1, fields.size()));
    for (Map.Entry<String, List<String>> each :
        xml.mapping().extraction().values(tree).entrySet()) {
      FieldMapper target = target(context.docMapper().mappers(), each.getKey());
      for (String value : each.getValue()) {
        fill(target, value, context);
      }
    }
  }

  private static void fill(FieldMapper target, String value, ParseContext context)
      throws IOException {
    try {
      Object typed = target instanceof BooleanFieldMapper ? Booleans.parseBoolean(value) : value;
      target.parse(context.createExternalValueContext(typed));
    } catch (MapperParsingException | IllegalArgumentException e) {
      throw Extraction.misfit(target.name(), value, target.typeName(), e);
    }
  }

  private FieldMapper target(MappingLookup mappers, String field) {
    if (mappers.getMapper(field) instanceof FieldMapper target
        && !(target instanceof XmlFieldMapper || target instanceof MetadataFieldMapper)
        && !mappers.isMultiField(field)
        && Objects.equals(mappers.getNestedScope(field), mappers.getNestedScope(name()))) {
      return target;
    }
    throw Extraction.failure(field, "map it as an ordinary field beside [" + name() + "]");
  }

  @Override
  protected void doValidate(MappingLookup mappers) {
    for (String field : xml.mapping().extraction().targets()) {
      target(mappers, field);
    }
  }

  @Override
  public Iterator<Mapper> iterator() {
    List<Mapper> subfields = new ArrayList<>(List.of(names));
    super.iterator().forEachRemaining(subfields::add);
    return subfields.iterator();
  }

  @Override
  public ParametrizedFieldMapper.Builder getMergeBuilder() {
    return new Builder(simpleName(), settings.analyzers).init(this);
  }

  @Override
  protected String contentType() {
    return MappedXml.TYPE;
  }

  /** The parameters of the mapping. */
  private static final class Builder extends ParametrizedFieldMapper.Builder
      implements FieldSetting.Source {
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
                    m -> of(m).valueOf(setting))
                .setMergeValidator(setting::mayChange));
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
    protected List<Parameter<?>> getParameters() {
      List<Parameter<?>> all = new ArrayList<>(own.values());
      all.addAll(List.of(similarity, meta));
      return all;
    }

    @Override
    public XmlFieldMapper build(BuilderContext context) {
      MappedXml xml = new MappedXml(buildFullName(context), this, this::find, "opensearch");
      NamedAnalyzer searching = named(xml.searchAnalyzer());
      TextFieldType type =
          new TextFieldType(
              xml.name(),
              true,
              xml.stored(),
              new TextSearchInfo(TextField.TYPE_NOT_STORED, similarity.get(), searching, searching),
              meta.get());
      type.setIndexAnalyzer(named(xml.sourceAnalyzer()));
      return new XmlFieldMapper(
          type, multiFieldsBuilder.build(this, context), copyTo.build(), this, xml);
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
