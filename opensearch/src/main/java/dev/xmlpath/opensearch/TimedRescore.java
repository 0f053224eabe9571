package dev.xmlpath.opensearch;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopDocs;
import org.opensearch.search.internal.SearchContext;
import org.opensearch.search.query.QueryPhase.TimeExceededException;
import org.opensearch.search.query.QueryPhaseExecutionException;
import org.opensearch.search.rescore.RescoreContext;
import org.opensearch.search.rescore.Rescorer;

/** At a timeout it leaves the hits as they were, where OpenSearch would fail the shard. */
final class TimedRescore extends PortableRescore {
  TimedRescore(RescoreContext in, SearchContext search) {
    super(in, new TimedRescorer(in, search));
  }

  private record TimedRescorer(RescoreContext in, SearchContext search) implements Rescorer {
    @Override
    public TopDocs rescore(TopDocs hits, IndexSearcher searcher, RescoreContext wrapper)
        throws IOException {
      try {
        return in.rescorer().rescore(hits, searcher, in);
      } catch (TimeExceededException e) {
        if (!search.request().allowPartialSearchResults()) {
          throw new QueryPhaseExecutionException(search.shardTarget(), "Time exceeded", e);
        }
        search.queryResult().searchTimedOut(true);
        in.setRescoredDocs(Set.of());
        return hits;
      }
    }

    @Override
    public Explanation explain(
        int doc, IndexSearcher searcher, RescoreContext wrapper, Explanation before)
        throws IOException {
      return in.rescorer().explain(doc, searcher, in, before);
    }
  }

  @Override
  public void setRescoredDocs(Set<Integer> docs) {
    in.setRescoredDocs(docs);
  }

  @Override
  public boolean isRescored(int doc) {
    return in.isRescored(doc);
  }

  @Override
  public Set<Integer> getRescoredDocs() {
    return in.getRescoredDocs();
  }

  @Override
  public List<Query> getQueries() {
    return in.getQueries();
  }
}
