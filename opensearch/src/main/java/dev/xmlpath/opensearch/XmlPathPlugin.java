package dev.xmlpath.opensearch;

import dev.xmlpath.codecs.XmlPathCodecs;
import dev.xmlpath.internal.host.MappedXml;
import dev.xmlpath.internal.host.QueryRequest;
import dev.xmlpath.internal.host.Shards;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.codecs.Codec;
import org.opensearch.cluster.service.ClusterService;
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
import org.opensearch.plugins.SearchPlugin;
import org.opensearch.search.fetch.FetchSubPhase;

/** Registers the {@code xml} field type, the {@code xmlpath} query and their settings. */
public final class XmlPathPlugin extends PortablePlugin
    implements MapperPlugin, SearchPlugin, EnginePlugin {

  /** Off by default, because only one plugin may supply the codecs of an index. */
  private static final Setting<Boolean> POSTINGS_FORMAT =
      Setting.boolSetting(
          "index.xmlpath.postings_format",
          false,
          Setting.Property.IndexScope,
          Setting.Property.Final);

  private final NodeSettings node = new NodeSettings();
  private final Shards shards = new Shards(node);

  /** OpenSearch calls this. */
  public XmlPathPlugin() {}

  @Override
  public List<Setting<?>> getSettings() {
    List<Setting<?>> all = new ArrayList<>(node.all());
    all.add(POSTINGS_FORMAT);
    return all;
  }

  @Override
  void start(ClusterService cluster) {
    node.follow(cluster);
  }

  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of(MappedXml.TYPE, XmlFieldMapper.PARSER);
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(
        new QuerySpec<>(
            QueryRequest.NAME,
            in -> new XmlPathQueryBuilder(in, shards),
            parser -> XmlPathQueryBuilder.parse(parser, shards)));
  }

  @Override
  public List<FetchSubPhase> getFetchSubPhases(FetchPhaseConstructionContext context) {
    return List.of(new DetailsFetchPhase(shards));
  }

  @Override
  public void onIndexModule(IndexModule module) {
    module.addSearchOperationListener(new PhaseListener(shards));
  }

  @Override
  public Optional<CodecServiceFactory> getCustomCodecServiceFactory(IndexSettings settings) {
    return settings.getValue(POSTINGS_FORMAT)
        ? Optional.of(XmlPathPlugin::codecs)
        : Optional.empty();
  }

  /** The codec that {@code index.codec} names, with the XmlPath format for XML fields. */
  @SuppressWarnings("removal") // Only OpenSearch 3 has the constructor's successor.
  private static CodecService codecs(CodecServiceConfig config) {
    MapperService mappings = config.getMapperService();
    return new CodecService(mappings, config.getIndexSettings(), config.getLogger()) {
      @Override
      public Codec codec(String name) {
        Codec codec = super.codec(name);
        return mappings == null
            ? codec
            : XmlPathCodecs.forFields(codec, field -> XmlFieldMapper.find(mappings, field) != null);
      }
    };
  }
}
