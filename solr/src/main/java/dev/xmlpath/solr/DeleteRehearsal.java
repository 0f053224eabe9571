package dev.xmlpath.solr;

import dev.xmlpath.internal.index.PrefixedTerms;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOConsumer;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.UpdateRequestHandler;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.util.RefCounted;

/**
 * Tries the query of a delete beforehand, so that a client hears of a fault. Lucene runs the query
 * later, inside the index writer, where a document that cannot be judged is only kept.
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

  static boolean hasDefaultNamespace(IndexReader reader, String field) throws IOException {
    for (LeafReaderContext leaf : reader.leaves()) {
      TermsEnum declared =
          new PrefixedTerms(Terms.getTerms(leaf.reader(), field), XmlTerms.namespacePrefix());
      for (BytesRef term = declared.next(); term != null; term = declared.next()) {
        if (XmlTerms.namespaceOf(term).getKey().isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Visits what the writer will visit: uncommitted and deleted documents too. */
  static void run(XmlPathQuery xpath, SolrCore core, IOConsumer<IndexReader> check) {
    try {
      RefCounted<IndexWriter> writer = core.getSolrCoreState().getIndexWriter(core);
      try (DirectoryReader reader = DirectoryReader.open(writer.get())) {
        check.accept(reader);
        Weight weight =
            xpath
                .withTimeout(SolrGuard::checkLimits)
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
      throw SolrGuard.badRequest(e);
    } catch (IOException e) {
      throw new SolrException(ErrorCode.SERVER_ERROR, e);
    }
  }
}
