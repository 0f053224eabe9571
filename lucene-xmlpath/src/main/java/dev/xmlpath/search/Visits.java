package dev.xmlpath.search;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** The documents in which a query is to be evaluated, each with its segment's plan. */
abstract class Visits {
  private @Nullable PlannedLeaf leaf;
  private int localDoc;

  /** Moves to the next document. Once it has returned false, it goes on doing so. */
  abstract boolean next() throws IOException;

  final PlannedLeaf leaf() {
    if (leaf == null) {
      throw new IllegalStateException("call next() first");
    }
    return leaf;
  }

  final int localDoc() {
    return localDoc;
  }

  final void visit(PlannedLeaf leaf, int localDoc) {
    this.leaf = leaf;
    this.localDoc = localDoc;
  }

  /** The live documents that pass a filter and have the terms that a match needs, ascending. */
  static final class Matching extends Visits {
    private final IndexSearcher searcher;
    private final NodeQuery query;
    private final @Nullable Weight filter;
    private final List<LeafReaderContext> leaves;
    private int opened;
    private @Nullable PlannedLeaf current;
    private @Nullable DocIdSetIterator filtered;
    private @Nullable TwoPhaseIterator confirmation;
    private @Nullable Bits live;
    private int doc;

    Matching(
        IndexSearcher searcher,
        NodeQuery query,
        @Nullable Weight filter,
        List<LeafReaderContext> leaves) {
      this.searcher = searcher;
      this.query = query;
      this.filter = filter;
      this.leaves = leaves;
    }

    @Override
    boolean next() throws IOException {
      while (current == null || !advance(current)) {
        current = null;
        if (opened == leaves.size()) {
          return false;
        }
        open(leaves.get(opened++));
      }
      visit(current, doc);
      return true;
    }

    private void open(LeafReaderContext leaf) throws IOException {
      if (filter != null) {
        Scorer scorer = filter.scorer(leaf);
        if (scorer == null) {
          return;
        }
        confirmation = scorer.twoPhaseIterator();
        filtered = confirmation == null ? scorer.iterator() : confirmation.approximation();
      }
      current = PlannedLeaf.of(searcher, query, leaf);
      live = leaf.reader().getLiveDocs();
      doc = -1;
    }

    private boolean advance(PlannedLeaf leaf) throws IOException {
      for (int target = doc + 1; ; ) {
        if (filtered != null) {
          target = filtered.docID() < target ? filtered.advance(target) : filtered.docID();
        }
        doc = leaf.plan().nextDoc(target);
        if (doc == DocIdSetIterator.NO_MORE_DOCS) {
          return false;
        }
        if (filtered != null && doc != target) {
          target = doc;
        } else if ((live == null || live.get(doc))
            && (confirmation == null || confirmation.matches())) {
          return true;
        } else {
          target = doc + 1;
        }
      }
    }
  }

  /** Those of some given documents that are live and have XML, in the given order. */
  static final class Listed extends Visits {
    private final IndexSearcher searcher;
    private final NodeQuery query;
    private final int[] docs;
    private final Map<LeafReaderContext, Optional<PlannedLeaf>> plans = new HashMap<>();
    private int next;

    Listed(IndexSearcher searcher, NodeQuery query, int[] docs) {
      this.searcher = searcher;
      this.query = query;
      this.docs = docs;
    }

    @Override
    boolean next() throws IOException {
      while (next < docs.length) {
        LeafReaderContext leaf = leafOf(searcher, docs[next]);
        int doc = docs[next++] - leaf.docBase;
        Optional<PlannedLeaf> planned = plans.get(leaf);
        if (planned == null) {
          planned = Optional.ofNullable(PlannedLeaf.of(searcher, query, leaf));
          plans.put(leaf, planned);
        }
        Bits live = leaf.reader().getLiveDocs();
        if (planned.isPresent()
            && (live == null || live.get(doc))
            && planned.get().plan().hasXml(doc)) {
          visit(planned.get(), doc);
          return true;
        }
      }
      return false;
    }
  }

  static LeafReaderContext leafOf(IndexSearcher searcher, int doc) {
    List<LeafReaderContext> leaves = searcher.getIndexReader().leaves();
    return leaves.get(
        ReaderUtil.subIndex(Objects.checkIndex(doc, searcher.getIndexReader().maxDoc()), leaves));
  }
}
