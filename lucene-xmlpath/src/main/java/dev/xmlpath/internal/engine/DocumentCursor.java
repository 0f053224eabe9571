package dev.xmlpath.internal.engine;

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
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** The documents in which a query is to be evaluated, each with its leaf's evaluator. */
public abstract class DocumentCursor {
  private @Nullable Evaluator evaluator;
  private int docBase;
  private int localDoc;

  /** The live documents that pass a filter and have the terms that a match needs, ascending. */
  public static DocumentCursor matching(
      IndexSearcher searcher,
      CompiledQuery query,
      @Nullable Weight filter,
      List<LeafReaderContext> leaves) {
    return new Matching(searcher, query, filter, leaves);
  }

  /** Those of some given documents that are live and have XML, in the given order. */
  public static DocumentCursor listed(IndexSearcher searcher, CompiledQuery query, int[] docs) {
    return new Listed(searcher, query, docs);
  }

  /** Prepares a query to serve as a filter. */
  public static Weight weigh(IndexSearcher searcher, Query filter) throws IOException {
    return searcher.createWeight(searcher.rewrite(filter), ScoreMode.COMPLETE_NO_SCORES, 1);
  }

  /** Moves to the next document. Once it has returned false, it goes on doing so. */
  public abstract boolean next() throws IOException;

  public final Evaluator evaluator() {
    if (evaluator == null) {
      throw new IllegalStateException("call next() first");
    }
    return evaluator;
  }

  /** The document as the searcher numbers it. */
  public final int doc() {
    evaluator();
    return docBase + localDoc;
  }

  /** The document as its leaf numbers it. */
  public final int localDoc() {
    return localDoc;
  }

  /** Makes a document the current one. */
  protected final void visit(Evaluator evaluator, int docBase, int localDoc) {
    this.evaluator = evaluator;
    this.docBase = docBase;
    this.localDoc = localDoc;
  }

  private static final class Matching extends DocumentCursor {
    private final IndexSearcher searcher;
    private final CompiledQuery query;
    private final @Nullable Weight filter;
    private final List<LeafReaderContext> leaves;
    private int opened;
    private @Nullable Evaluator current;
    private @Nullable DocIdSetIterator filtered;
    private @Nullable TwoPhaseIterator confirmation;
    private @Nullable Bits live;
    private int doc;

    Matching(
        IndexSearcher searcher,
        CompiledQuery query,
        @Nullable Weight filter,
        List<LeafReaderContext> leaves) {
      this.searcher = searcher;
      this.query = query;
      this.filter = filter;
      this.leaves = leaves;
    }

    @Override
    public boolean next() throws IOException {
      while (current == null || !advance(current)) {
        current = null;
        if (opened == leaves.size()) {
          return false;
        }
        open(leaves.get(opened++));
      }
      visit(current, leaves.get(opened - 1).docBase, doc);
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
      current = query.under(searcher).on(leaf.reader());
      live = leaf.reader().getLiveDocs();
      doc = -1;
    }

    private boolean advance(Evaluator evaluator) throws IOException {
      for (int target = doc + 1; ; ) {
        if (filtered != null) {
          target = filtered.docID() < target ? filtered.advance(target) : filtered.docID();
        }
        doc = evaluator.skip(target);
        if (doc == DocIdSetIterator.NO_MORE_DOCS) {
          return false;
        }
        if (doc != target) {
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

  private static final class Listed extends DocumentCursor {
    private final IndexSearcher searcher;
    private final CompiledQuery query;
    private final int[] docs;
    private final Map<LeafReaderContext, Optional<Evaluator>> plans = new HashMap<>();
    private int next;

    Listed(IndexSearcher searcher, CompiledQuery query, int[] docs) {
      this.searcher = searcher;
      this.query = query;
      this.docs = docs;
    }

    @Override
    public boolean next() throws IOException {
      while (next < docs.length) {
        LeafReaderContext leaf = leafOf(searcher, docs[next]);
        int doc = docs[next++] - leaf.docBase;
        Optional<Evaluator> planned = plans.get(leaf);
        if (planned == null) {
          planned = Optional.ofNullable(query.under(searcher).on(leaf.reader()));
          plans.put(leaf, planned);
        }
        Bits live = leaf.reader().getLiveDocs();
        if (planned.isPresent() && (live == null || live.get(doc)) && planned.get().hasXml(doc)) {
          visit(planned.get(), leaf.docBase, doc);
          return true;
        }
      }
      return false;
    }
  }

  /** The leaf that holds a document. */
  public static LeafReaderContext leafOf(IndexSearcher searcher, int doc) {
    List<LeafReaderContext> leaves = searcher.getIndexReader().leaves();
    return leaves.get(
        ReaderUtil.subIndex(Objects.checkIndex(doc, searcher.getIndexReader().maxDoc()), leaves));
  }
}
