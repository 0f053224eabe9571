package dev.xmlpath.solr;

import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.UpdateRequestHandler;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.util.RefCounted;

/**
 * Tries the query of a delete beforehand. Lucene runs such a query inside the index writer, and
 * closes the writer for good if it throws.
 */
final class DeleteRehearsal {
  private DeleteRehearsal() {}

  /** Whether this is a request whose queries delete. */
  static boolean isNeeded(SolrQueryRequest request) {
    String path = request.getPath();
    // The paths of the v2 API have no handlers of their own.
    return path != null
        && (path.startsWith("/update/")
            || request.getCore().getRequestHandler(path) instanceof UpdateRequestHandler);
  }

  /** Visits what the writer will visit: uncommitted and deleted documents too. */
  static void run(XmlPathQuery xpath, SolrCore core) {
    try {
      RefCounted<IndexWriter> writer = core.getSolrCoreState().getIndexWriter(core);
      try (DirectoryReader reader = DirectoryReader.open(writer.get())) {
        Weight weight =
            xpath
                .withTimeout(SolrXmlPathQuery::checkLimits)
                .createWeight(new IndexSearcher(reader), ScoreMode.COMPLETE_NO_SCORES, 1);
        for (LeafReaderContext leaf : reader.leaves()) {
          Scorer scorer = weight.scorer(leaf);
          DocIdSetIterator docs = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
          while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
            // Getting here is the test.
          }
        }
      } finally {
        writer.decref();
      }
    } catch (XPathException e) {
      throw SolrXmlPathQuery.badRequest(e);
    } catch (IOException e) {
      throw new SolrException(ErrorCode.SERVER_ERROR, e);
    }
  }
}
