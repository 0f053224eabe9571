package dev.xmlpath.internal.store;

import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.engine.DocumentCursor;
import dev.xmlpath.internal.engine.Evaluator;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** The names of an index's documents, and the documents in their order. For one thread. */
public final class DocumentNames {
  private final IndexState state;
  private final IndexSearcher searcher;
  private final List<LeafReaderContext> leaves;
  private final LeafNames.@Nullable Keys[] keys;
  private int lastDoc = -1;
  private String lastName = "";

  public DocumentNames(IndexState state, IndexSearcher searcher) {
    this.state = state;
    this.searcher = searcher;
    leaves = state.reader().leaves();
    keys = new LeafNames.Keys[leaves.size()];
  }

  public String name(int doc) throws IOException {
    if (doc != lastDoc) {
      Objects.checkIndex(doc, state.reader().maxDoc());
      LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
      LeafNames.Keys ofLeaf = keys[leaf.ord];
      if (ofLeaf == null) {
        ofLeaf = state.names(leaf).new Keys(leaf.reader());
        keys[leaf.ord] = ofLeaf;
      }
      long key = ofLeaf.of(doc - leaf.docBase);
      lastName = new DocumentName(ofLeaf.file(key).text(), LeafNames.record(key)).toString();
      lastDoc = doc;
    }
    return lastName;
  }

  /** The documents that a Lucene query matches, by name. */
  public int[] matching(Query query) throws IOException {
    Weight weight = DocumentCursor.weigh(searcher, query);
    NameOrder order = new NameOrder(state);
    for (LeafReaderContext leaf : leaves) {
      Scorer scorer = weight.scorer(leaf);
      if (scorer != null) {
        // With no estimate the leaf is gathered in one pass, so no target goes back.
        DocIdSetIterator docs = scorer.iterator();
        order.add(leaf, docs::advance, -1);
      }
    }
    IntStream.Builder found = IntStream.builder();
    while (order.next()) {
      found.add(order.leaf().docBase + order.doc());
    }
    return found.build().toArray();
  }

  /** The documents that have the terms that a query needs, by name, found as they are asked for. */
  public DocumentCursor candidates(CompiledQuery query) {
    return new DocumentCursor() {
      private final @Nullable Evaluator[] evaluators = new Evaluator[leaves.size()];
      private @Nullable NameOrder order;

      @Override
      public boolean next() throws IOException {
        if (order == null) {
          order = open();
        }
        if (!order.next()) {
          return false;
        }
        LeafReaderContext leaf = order.leaf();
        visit(Objects.requireNonNull(evaluators[leaf.ord]), leaf.docBase, order.doc());
        return true;
      }

      private NameOrder open() throws IOException {
        NameOrder opened = new NameOrder(state);
        for (LeafReaderContext leaf : leaves) {
          Evaluator evaluator = query.under(searcher).on(leaf.reader());
          if (evaluator != null) {
            evaluators[leaf.ord] = evaluator;
            opened.add(leaf, evaluator::nextDoc, evaluator.docEstimate());
          }
        }
        return opened;
      }
    };
  }
}
