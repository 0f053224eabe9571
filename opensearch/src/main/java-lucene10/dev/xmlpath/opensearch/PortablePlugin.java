package dev.xmlpath.opensearch;

import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.opensearch.cluster.metadata.IndexNameExpressionResolver;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.env.Environment;
import org.opensearch.env.NodeEnvironment;
import org.opensearch.plugins.Plugin;
import org.opensearch.repositories.RepositoriesService;
import org.opensearch.script.ScriptService;
import org.opensearch.threadpool.ThreadPool;
import org.opensearch.transport.client.Client;
import org.opensearch.watcher.ResourceWatcherService;

/** {@link Client} moved between major versions; this is for OpenSearch 3. */
abstract class PortablePlugin extends Plugin {
  abstract void start(ClusterService cluster);

  @Override
  public final Collection<Object> createComponents(
      Client client,
      ClusterService cluster,
      ThreadPool threads,
      ResourceWatcherService watcher,
      ScriptService scripts,
      NamedXContentRegistry parsers,
      Environment environment,
      NodeEnvironment nodeEnvironment,
      NamedWriteableRegistry readers,
      IndexNameExpressionResolver indexNames,
      Supplier<RepositoriesService> repositories) {
    start(cluster);
    return List.of();
  }
}
