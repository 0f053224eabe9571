package dev.xmlpath.explore;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.WordRules;
import dev.xmlpath.search.NodeQuery;
import dev.xmlpath.xpath.XPathException;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** The documents that are explored, and how they are read. */
record Scope(
    IndexSearcher searcher,
    String field,
    Query filter,
    @Nullable Sort sort,
    @Nullable XmlOptions options) {

  List<LeafReaderContext> leaves() {
    return searcher.getIndexReader().leaves();
  }

  Scope narrowed(Query other) {
    Query both =
        new BooleanQuery.Builder().add(filter, Occur.FILTER).add(other, Occur.FILTER).build();
    return new Scope(searcher, field, both, sort, options);
  }

  /** The live documents that pass the filter, ascending. */
  int[] documents() throws IOException {
    Weight weight =
        searcher.createWeight(searcher.rewrite(filter), ScoreMode.COMPLETE_NO_SCORES, 1);
    IntStream.Builder found = IntStream.builder();
    for (LeafReaderContext leaf : leaves()) {
      Scorer scorer = weight.scorer(leaf);
      DocIdSetIterator docs = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
      Bits live = leaf.reader().getLiveDocs();
      while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (live == null || live.get(docs.docID())) {
          found.add(leaf.docBase + docs.docID());
        }
      }
    }
    return found.build().toArray();
  }

  /** The same documents in the order of the sort. */
  int[] sortedDocuments() throws IOException {
    int[] docs = documents();
    if (sort == null || docs.length < 2) {
      return docs;
    }
    int[] sorted =
        Arrays.stream(searcher.search(filter, docs.length, sort).scoreDocs)
            .mapToInt(hit -> hit.doc)
            .toArray();
    if (sorted.length < docs.length) {
      throw new XPathTimeoutException(); // Lucene's own search ends quietly.
    }
    return sorted;
  }

  void poll() {
    QueryTimeout timeout = searcher.getTimeout();
    if (timeout != null && timeout.shouldExit()) {
      throw new XPathTimeoutException();
    }
  }

  void checkField(NodeQuery query) {
    if (!query.field().equals(field)) {
      throw new IllegalArgumentException(
          "the query is on field \"" + query.field() + "\", not on \"" + field + "\"");
    }
  }

  /** How the documents with this marker were cut into words. */
  WordRules rules(Marker marker) {
    if (options != null && options.analyzerId().equals(marker.analyzerId())) {
      return options.following(marker).wordRules();
    }
    try {
      return XmlOptions.of(marker).wordRules();
    } catch (IllegalArgumentException notBuiltIn) {
      throw new XPathException(
          "the words were indexed with the analyzer '"
              + marker.analyzerId()
              + "', which is not built in; give it to XmlExplorer.withOptions");
    }
  }
}
