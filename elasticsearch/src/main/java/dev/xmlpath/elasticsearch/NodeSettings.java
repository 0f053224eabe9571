package dev.xmlpath.elasticsearch;

import dev.xmlpath.internal.host.Dialect;
import dev.xmlpath.internal.host.Limit;
import dev.xmlpath.internal.host.Shards;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.elasticsearch.common.settings.ClusterSettings;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.common.settings.Setting.Property;
import org.elasticsearch.core.TimeValue;
import org.elasticsearch.search.SearchService;
import org.elasticsearch.search.internal.ContextIndexSearcher.TimeExceededException;

/** The limits on queries, as cluster settings that may change while the node runs. */
final class NodeSettings implements Shards.Node {
  private static final Setting<TimeValue> DEFAULT_TIMEOUT =
      Setting.timeSetting(
          Shards.DEFAULT_TIMEOUT,
          TimeValue.timeValueSeconds(Shards.DEFAULT_TIMEOUT_SECONDS),
          Property.NodeScope,
          Property.Dynamic);

  private final Map<Limit, Setting<Long>> settings = new EnumMap<>(Limit.class);
  private final Map<Limit, Long> limits = new ConcurrentHashMap<>();
  private volatile long ownTimeout = -1;
  private volatile long searchTimeout = -1;

  NodeSettings() {
    for (Limit limit : Limit.ofQueries()) {
      settings.put(
          limit,
          new Setting<>(
              Dialect.JSON.name(limit),
              Long.toString(limit.byDefault()),
              value -> limit.parse(value, Dialect.JSON),
              Property.NodeScope,
              Property.Dynamic));
    }
  }

  List<Setting<?>> all() {
    List<Setting<?>> all = new ArrayList<>(settings.values());
    all.add(DEFAULT_TIMEOUT);
    return all;
  }

  void follow(ClusterSettings cluster) {
    settings.forEach(
        (limit, setting) -> cluster.initializeAndWatch(setting, now -> limits.put(limit, now)));
    cluster.initializeAndWatch(DEFAULT_TIMEOUT, now -> ownTimeout = now.nanos());
    cluster.initializeAndWatch(
        SearchService.DEFAULT_SEARCH_TIMEOUT_SETTING, now -> searchTimeout = now.nanos());
  }

  @Override
  public long limit(Limit limit) {
    return limits.getOrDefault(limit, limit.byDefault());
  }

  @Override
  public long defaultTimeoutNanos() {
    return searchTimeout >= 0 ? searchTimeout : ownTimeout;
  }

  @Override
  public boolean isTimeout(RuntimeException exception) {
    return exception instanceof TimeExceededException;
  }
}
