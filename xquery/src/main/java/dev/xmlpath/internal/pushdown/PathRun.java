package dev.xmlpath.internal.pushdown;

import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.xdm.Catalog;
import dev.xmlpath.internal.xdm.Execution;
import dev.xmlpath.internal.xdm.IndexedNode;
import dev.xmlpath.internal.xdm.IndexedNodes;
import dev.xmlpath.internal.xdm.IndexedTree;
import dev.xmlpath.internal.xdm.LeafPlans;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/** One evaluation of a planned path, for its nodes or for their number. */
abstract class PathRun {
  /** The nodes by the names of their documents, found as they are read. */
  abstract IndexedNodes nodes();

  long count() {
    return nodes().getLength();
  }

  /** From the roots of some documents; null stands for all. */
  static PathRun inDocuments(
      Execution execution, LeafPlans plans, Map<String, String> values, int @Nullable [] ranks) {
    Catalog catalog = execution.catalog();
    IntSupplier candidates = ranks == null ? candidates(execution, plans, values) : each(ranks);
    return new PathRun() {
      @Override
      IndexedNodes nodes() {
        IntSupplier inOrder =
            ranks != null || catalog.isAscending()
                ? candidates
                : each(
                    IntStream.generate(candidates).takeWhile(rank -> rank >= 0).sorted().toArray());
        return new IndexedNodes(
            execution,
            () -> {
              int rank = inOrder.getAsInt();
              return rank < 0
                  ? null
                  : new IndexedNodes.Batch(rank, plans.select(catalog.doc(rank), values));
            });
      }

      @Override
      long count() {
        long count = 0;
        for (int rank; (rank = candidates.getAsInt()) >= 0; ) {
          count += plans.count(catalog.doc(rank), values);
        }
        return count;
      }
    };
  }

  private static IntSupplier each(int[] ranks) {
    return new IntSupplier() {
      private int at;

      @Override
      public int getAsInt() {
        return at < ranks.length ? ranks[at++] : -1;
      }
    };
  }

  /** The ranks of the documents that have the terms that a hit needs, by number, and then -1. */
  private static IntSupplier candidates(
      Execution execution, LeafPlans plans, Map<String, String> values) {
    return new IntSupplier() {
      private int leafIndex;
      private int target;

      @Override
      public int getAsInt() {
        try {
          while (leafIndex < execution.leaves().size()) {
            execution.watch().step();
            LeafReaderContext leaf = execution.leaves().get(leafIndex);
            Evaluator evaluator = plans.on(leaf, values);
            int doc = evaluator == null ? DocIdSetIterator.NO_MORE_DOCS : evaluator.nextDoc(target);
            if (doc == DocIdSetIterator.NO_MORE_DOCS) {
              leafIndex++;
              target = 0;
              continue;
            }
            target = doc + 1;
            int rank = execution.catalog().rank(leaf.docBase + doc);
            if (rank >= 0) {
              return rank;
            }
          }
          return -1;
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  /** From some nodes, which are sorted here. */
  static PathRun fromNodes(
      Execution execution, LeafPlans plans, Map<String, String> values, List<IndexedNode> starts) {
    starts.sort(IndexedNode::compareOrder);
    return new PathRun() {
      private int at;

      @Override
      IndexedNodes nodes() {
        return new IndexedNodes(execution, () -> at == starts.size() ? null : nextDocument());
      }

      private IndexedNodes.Batch nextDocument() {
        IndexedTree tree = starts.get(at).tree();
        NodeSet context = new NodeSet();
        for (; at < starts.size() && starts.get(at).tree().equals(tree); at++) {
          if (context.isEmpty() || context.last() != starts.get(at).number()) {
            context.add(starts.get(at).number());
          }
        }
        return new IndexedNodes.Batch(tree.rank(), plans.select(tree.doc(), context, values));
      }
    };
  }
}
