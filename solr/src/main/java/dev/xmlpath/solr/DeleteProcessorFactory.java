package dev.xmlpath.solr;

import java.io.IOException;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.update.DeleteUpdateCommand;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.update.processor.UpdateRequestProcessorFactory;

/**
 * Writes into a delete by query the request parameters that its XPath uses, since Solr gives other
 * cores and its log the query's text alone. It goes before {@code
 * DistributedUpdateProcessorFactory}, and so also refuses a wrong query before any core has it.
 */
public final class DeleteProcessorFactory extends UpdateRequestProcessorFactory {

  /** Solr calls this. */
  public DeleteProcessorFactory() {}

  @Override
  public UpdateRequestProcessor getInstance(
      SolrQueryRequest request, SolrQueryResponse response, UpdateRequestProcessor next) {
    return new UpdateRequestProcessor(next) {
      @Override
      public void processDelete(DeleteUpdateCommand command) throws IOException {
        if (!command.isDeleteById()) {
          command.setQuery(WholeDeletes.makeWhole(command.getQuery(), command.getReq()));
        }
        super.processDelete(command);
      }
    };
  }
}
