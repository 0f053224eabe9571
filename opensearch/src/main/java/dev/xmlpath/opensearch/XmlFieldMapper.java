package dev.xmlpath.opensearch;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.label.LabelKind;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.lucene.document.TextField;
import org.opensearch.common.xcontent.support.XContentMapValues;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.analysis.AnalysisMode;
import org.opensearch.index.analysis.AnalyzerScope;
import org.opensearch.index.analysis.IndexAnalyzers;
import org.opensearch.index.analysis.NamedAnalyzer;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.MapperParsingException;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.TextParams;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.similarity.SimilarityProvider;

/** The mapping {@code {"type": "xml"}}: a string that holds one XML document. */
final class XmlFieldMapper extends ParametrizedFieldMapper {
  static final String TYPE = "xml";
  static final TypeParser PARSER =
      new TypeParser((name, context) -> new Builder(name, context.getIndexAnalyzers()));

  private final Builder mapping;
  private final XmlOptions options;
  private final NameFieldMapper names;

  private XmlFieldMapper(
      XmlFieldType type,
      MultiFields multiFields,
      CopyTo copyTo,
      Builder mapping,
      XmlOptions options) {
    super(mapping.name(), type, multiFields, copyTo);
    this.mapping = mapping;
    this.options = options;
    names = new NameFieldMapper(type.name());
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
    String xml =
        context.externalValueSet() ? context.externalValue().toString() : parser.textOrNull();
    if (xml == null) {
      return;
    }
    if (context.doc().getByKey(name()) != null) {
      throw new IllegalArgumentException("the field takes one XML document, not several");
    }
    context.doc().addWithKey(name(), new XmlField(name(), XmlTree.parse(xml), options));
    names.parseCreateField(context);
  }

  @Override
  public Iterator<Mapper> iterator() {
    List<Mapper> subfields = new ArrayList<>(List.of(names));
    super.iterator().forEachRemaining(subfields::add);
    return subfields.iterator();
  }

  @Override
  public ParametrizedFieldMapper.Builder getMergeBuilder() {
    return new Builder(simpleName(), mapping.analyzers).init(this);
  }

  @Override
  protected String contentType() {
    return TYPE;
  }

  /** The parameters of the mapping. Only {@code search_analyzer} and {@code meta} may change. */
  private static final class Builder extends ParametrizedFieldMapper.Builder {
    private final IndexAnalyzers analyzers;
    private final Parameter<String> analyzer =
        Parameter.stringParam("analyzer", false, m -> of(m).analyzer.get(), "default");
    private final Parameter<String> searchAnalyzer =
        Parameter.stringParam("search_analyzer", true, m -> of(m).searchAnalyzer.get(), "");
    private final Parameter<Map<String, String>> languages =
        new Parameter<>(
            "languages", false, Map::of, (n, c, node) -> strings(node), m -> of(m).languages.get());
    private final Parameter<List<String>> inline =
        new Parameter<>(
            "inline", false, List::of, (n, c, node) -> names(node), m -> of(m).inline.get());
    private final Parameter<List<String>> skip =
        new Parameter<>(
            "skip", false, List::of, (n, c, node) -> names(node), m -> of(m).skip.get());
    private final Parameter<Integer> levels =
        Parameter.intParam(
            "levels", false, m -> of(m).levels.get(), XmlOptions.defaults().levels());
    private final Parameter<String> labels =
        Parameter.restrictedStringParam(
            "labels", false, m -> of(m).labels.get(), "fxe", "dewey", "none");
    private final Parameter<SimilarityProvider> similarity =
        TextParams.similarity(m -> of(m).similarity.get());
    private final Parameter<Map<String, String>> meta = Parameter.metaParam();

    Builder(String name, IndexAnalyzers analyzers) {
      super(name);
      this.analyzers = analyzers;
    }

    private static XmlFieldMapper.Builder of(FieldMapper mapper) {
      return ((XmlFieldMapper) mapper).mapping;
    }

    private static List<String> names(Object node) {
      return List.of(XContentMapValues.nodeStringArrayValue(node));
    }

    private static Map<String, String> strings(Object node) {
      Map<String, String> strings = new TreeMap<>();
      XContentMapValues.nodeMapValue(node, "languages")
          .forEach((key, value) -> strings.put(key, String.valueOf(value)));
      return strings;
    }

    @Override
    protected List<Parameter<?>> getParameters() {
      return List.of(
          analyzer, searchAnalyzer, languages, inline, skip, levels, labels, similarity, meta);
    }

    @Override
    public XmlFieldMapper build(BuilderContext context) {
      NamedAnalyzer indexing = find(analyzer.get(), AnalysisMode.INDEX_TIME);
      NamedAnalyzer searching = findForSearch(indexing);
      XmlOptions options =
          XmlOptions.defaults()
              .withAnalyzer(id(analyzer.get()), indexing)
              .withInline(inline.get())
              .withSkipped(skip.get())
              .withLevels(levels.get())
              .withLabels(LabelKind.valueOf(labels.get().toUpperCase(Locale.ROOT)));
      for (Map.Entry<String, String> language : languages.get().entrySet()) {
        String own = language.getValue();
        options =
            options.withLanguage(language.getKey(), id(own), find(own, AnalysisMode.INDEX_TIME));
      }
      XmlFieldType type =
          new XmlFieldType(
              buildFullName(context),
              new TextSearchInfo(TextField.TYPE_NOT_STORED, similarity.get(), searching, searching),
              options.withAnalyzer(id(analyzer.get()), searching),
              meta.get());
      type.setIndexAnalyzer(indexing);
      return new XmlFieldMapper(
          type, multiFieldsBuilder.build(this, context), copyTo.build(), this, options);
    }

    private static String id(String analyzerName) {
      return "opensearch:" + analyzerName;
    }

    private NamedAnalyzer findForSearch(NamedAnalyzer indexing) {
      if (!searchAnalyzer.get().isEmpty()) {
        return find(searchAnalyzer.get(), AnalysisMode.SEARCH_TIME);
      }
      return analyzer.isConfigured()
          ? indexing
          : Objects.requireNonNullElse(analyzers.getDefaultSearchAnalyzer(), indexing);
    }

    /** An analyzer of the index, or else a built-in one: languages are a module of OpenSearch. */
    private NamedAnalyzer find(String analyzerName, AnalysisMode mode) {
      NamedAnalyzer found = analyzers.get(analyzerName);
      if (found != null) {
        found.checkAllowedInMode(mode);
        return found;
      }
      if (!XmlOptions.builtInAnalyzers().contains(analyzerName)) {
        throw new MapperParsingException("analyzer [" + analyzerName + "] has not been configured");
      }
      return new NamedAnalyzer(
          analyzerName,
          AnalyzerScope.GLOBAL,
          XmlOptions.defaults().withAnalyzer(analyzerName).wordAnalyzer());
    }
  }
}
