package dev.xmlpath.search;

import dev.xmlpath.internal.engine.DocumentCursor;
import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.rank.Ranking;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;

/**
 * Finds the words that made a query's {@code contains text} hold, inside the query's hits. Get one
 * from {@link XmlSearcher#highlighter}. It is quickest when the hits of a document come together.
 * For one thread.
 */
public final class NodeHighlighter {

  private final IndexSearcher searcher;
  private final XmlPathQuery query;
  private final Map<LeafReaderContext, Ranking> rankings = new HashMap<>();

  NodeHighlighter(IndexSearcher searcher, XmlPathQuery query) {
    this.searcher = searcher;
    this.query = query;
  }

  /** Marks a hit of this query on this searcher. Any other node has no marks. */
  public Highlight highlight(NodeHit hit) throws IOException {
    if (hit.kind() == NodeKind.NAMESPACE || !Ranking.scores(query.compiled().expr())) {
      return new Highlight(hit, List.of());
    }
    LeafReaderContext leaf = DocumentCursor.leafOf(searcher, hit.doc());
    Ranking ranking = rankings.get(leaf);
    if (ranking == null) {
      Evaluator evaluator = query.evaluator(searcher, leaf);
      if (evaluator == null) {
        return new Highlight(hit, List.of());
      }
      ranking = new Ranking(evaluator, null);
      rankings.put(leaf, ranking);
    }
    return new Highlight(hit, ranking.marks(hit.doc() - leaf.docBase, hit.node()));
  }
}
