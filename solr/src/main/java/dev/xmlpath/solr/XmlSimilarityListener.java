package dev.xmlpath.solr;

import dev.xmlpath.search.XmlSimilarity;
import org.apache.solr.core.AbstractSolrEventListener;
import org.apache.solr.core.SolrCore;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * Has plain queries on XML fields score as on text fields. It listens for {@code firstSearcher} and
 * {@code newSearcher}, and wraps the schema's similarity in an {@link XmlSimilarity}.
 */
public final class XmlSimilarityListener extends AbstractSolrEventListener {

  /** Solr calls this. */
  public XmlSimilarityListener(SolrCore core) {
    super(core);
  }

  @Override
  public void newSearcher(SolrIndexSearcher searcher, @Nullable SolrIndexSearcher current) {
    searcher.setSimilarity(
        new XmlSimilarity(
            searcher.getSchema().getSimilarity(),
            searcher.getIndexReader(),
            field -> searcher.getSchema().getFieldTypeNoEx(field) instanceof XmlFieldType));
  }
}
