package dev.xmlpath.elasticsearch;

import dev.xmlpath.hosts.RestContract;
import java.io.IOException;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs({OS.LINUX, OS.MAC})
class ElasticsearchTest extends RestContract {
  ElasticsearchTest() throws IOException {
    super("elasticsearch");
  }

  /** A plugin cannot choose a postings format here. */
  @Override
  protected String ownFormat() {
    return "";
  }

  /** Elasticsearch keeps the factor k1 + 1 that Lucene dropped from BM25. */
  @Override
  protected float scoreFactor() {
    return 2.2f;
  }
}
