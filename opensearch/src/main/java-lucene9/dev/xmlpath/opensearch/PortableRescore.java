package dev.xmlpath.opensearch;

import org.opensearch.search.rescore.RescoreContext;
import org.opensearch.search.rescore.Rescorer;

/** Passes on what only some major versions ask of a rescore; this is for OpenSearch 2. */
abstract class PortableRescore extends RescoreContext {
  final RescoreContext in;

  PortableRescore(RescoreContext in, Rescorer rescorer) {
    super(in.getWindowSize(), rescorer);
    this.in = in;
  }
}
