package dev.xmlpath.search;

import dev.xmlpath.internal.engine.Evaluator;
import java.io.IOException;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Answers Lucene's {@code UnifiedHighlighter}. It asks whether a document matches through a view in
 * which a field is replaced by words analyzed on the spot, and marks nothing if a required clause
 * says no. So the answer comes from behind the view. It has no positions, for want of offsets.
 */
final class HighlighterWeight extends FilterWeight {
  /** The highlighter is not a dependency, and its views are private. */
  private static final String VIEWS = "org.apache.lucene.search.uhighlight";

  private final NodeQuery query;
  private final IndexSearcher searcher;

  private HighlighterWeight(NodeQuery query, IndexSearcher searcher, Weight in) {
    super(in);
    this.query = query;
    this.searcher = searcher;
  }

  /** Returns the weight itself unless the searcher is the highlighter's. */
  static Weight ifNeeded(NodeQuery query, IndexSearcher searcher, Weight weight) {
    return isView(searcher.getIndexReader())
        ? new HighlighterWeight(query, searcher, weight)
        : weight;
  }

  private static boolean isView(IndexReader reader) {
    return reader instanceof FilterLeafReader && reader.getClass().getPackageName().equals(VIEWS);
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext leaf, int doc) throws IOException {
    // Other wrappers stay, since they may hide what this user is not to see.
    LeafReader reader = leaf.reader();
    while (isView(reader)) {
      reader = ((FilterLeafReader) reader).getDelegate();
    }
    Evaluator evaluator = query.compiled().under(searcher).on(reader);
    return evaluator != null && evaluator.hasXml(doc) && evaluator.matches(doc)
        ? MatchesUtils.MATCH_WITH_NO_TERMS
        : null;
  }
}
