package dev.xmlpath.opensearch;

import java.util.List;
import org.opensearch.index.query.ParsedQuery;
import org.opensearch.search.rescore.RescoreContext;
import org.opensearch.search.rescore.Rescorer;

/** Passes on what only some major versions ask of a rescore; this is for OpenSearch 3. */
abstract class PortableRescore extends RescoreContext {
  final RescoreContext in;

  PortableRescore(RescoreContext in, Rescorer rescorer) {
    super(in.getWindowSize(), rescorer);
    this.in = in;
  }

  @Override
  public List<ParsedQuery> getParsedQueries() {
    return in.getParsedQueries();
  }
}
