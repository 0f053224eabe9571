package dev.xmlpath.elasticsearch;

import dev.xmlpath.internal.host.MappedXml;
import dev.xmlpath.internal.host.QueryRequest;
import dev.xmlpath.internal.host.Shards;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.index.IndexModule;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.plugins.MapperPlugin;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.plugins.SearchPlugin;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.jspecify.annotations.Nullable;

/** Registers the {@code xml} field type, the {@code xmlpath} query and their settings. */
public final class XmlPathPlugin extends Plugin implements MapperPlugin, SearchPlugin {

  private final NodeSettings node = new NodeSettings();
  private final Shards shards = new Shards(node);
  private volatile @Nullable CircuitBreaker breaker;

  /** Elasticsearch calls this. */
  public XmlPathPlugin() {}

  @Override
  public List<Setting<?>> getSettings() {
    return node.all();
  }

  @Override
  public Collection<?> createComponents(PluginServices services) {
    node.follow(services.clusterService().getClusterSettings());
    breaker =
        services.indicesService().getCircuitBreakerService().getBreaker(CircuitBreaker.REQUEST);
    return List.of();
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
    module.addSearchOperationListener(new PhaseListener(shards, Objects.requireNonNull(breaker)));
  }
}
