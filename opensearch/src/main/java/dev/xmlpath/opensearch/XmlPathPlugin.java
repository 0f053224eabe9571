package dev.xmlpath.opensearch;

import dev.xmlpath.codecs.XmlPathCodecs;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.codecs.Codec;
import org.opensearch.common.settings.Setting;
import org.opensearch.index.IndexModule;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.codec.CodecServiceConfig;
import org.opensearch.index.codec.CodecServiceFactory;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.MapperService;
import org.opensearch.plugins.EnginePlugin;
import org.opensearch.plugins.MapperPlugin;
import org.opensearch.plugins.Plugin;
import org.opensearch.plugins.SearchPlugin;
import org.opensearch.search.fetch.FetchSubPhase;

/**
 * Registers the {@code xml} field type, the {@code xmlpath} query and the setting {@code
 * index.xmlpath.postings_format}.
 */
public final class XmlPathPlugin extends Plugin
    implements MapperPlugin, SearchPlugin, EnginePlugin {

  /** Off by default, because only one plugin may supply the codecs of an index. */
  private static final Setting<Boolean> POSTINGS_FORMAT =
      Setting.boolSetting(
          "index.xmlpath.postings_format",
          false,
          Setting.Property.IndexScope,
          Setting.Property.Final);

  private final FetchLimits fetchLimits = new FetchLimits();

  /** OpenSearch calls this. */
  public XmlPathPlugin() {}

  @Override
  public List<Setting<?>> getSettings() {
    return List.of(POSTINGS_FORMAT);
  }

  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of(XmlFieldMapper.TYPE, XmlFieldMapper.PARSER);
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(
        new QuerySpec<>(
            XmlPathQueryBuilder.NAME, XmlPathQueryBuilder::new, XmlPathQueryBuilder::parse));
  }

  @Override
  public List<FetchSubPhase> getFetchSubPhases(FetchPhaseConstructionContext context) {
    return List.of(new NodesFetchPhase(fetchLimits));
  }

  @Override
  public void onIndexModule(IndexModule module) {
    module.addSearchOperationListener(fetchLimits);
  }

  @Override
  public Optional<CodecServiceFactory> getCustomCodecServiceFactory(IndexSettings settings) {
    return settings.getValue(POSTINGS_FORMAT)
        ? Optional.of(XmlPathPlugin::codecs)
        : Optional.empty();
  }

  /** The codec that {@code index.codec} names, with the XmlPath format for XML fields. */
  private static CodecService codecs(CodecServiceConfig config) {
    MapperService mappings = config.getMapperService();
    return new CodecService(mappings, config.getIndexSettings(), config.getLogger()) {
      @Override
      public Codec codec(String name) {
        Codec codec = super.codec(name);
        return mappings == null
            ? codec
            : XmlPathCodecs.forFields(
                codec, field -> mappings.fieldType(field) instanceof XmlFieldType);
      }
    };
  }
}
