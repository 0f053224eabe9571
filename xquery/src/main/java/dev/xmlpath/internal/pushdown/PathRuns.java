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

/** Takes a planned path through documents, in the order of their names. */
final class PathRuns {
  private PathRuns() {}

  /** From the roots of some documents; null stands for all. */
  static IndexedNodes.Batches inDocuments(
      Execution execution, LeafPlans plans, Map<String, String> values, int @Nullable [] ranks) {
    Catalog catalog = execution.catalog();
    IntSupplier next = ranks == null ? candidates(execution, plans, values) : each(ranks);
    if (ranks == null && !catalog.isAscending()) {
      next = each(IntStream.generate(next).takeWhile(rank -> rank >= 0).sorted().toArray());
    }
    IntSupplier inOrder = next;
    return () -> {
      int rank = inOrder.getAsInt();
      return rank < 0
          ? null
          : new IndexedNodes.Batch(rank, plans.select(catalog.doc(rank), values));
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
  static IndexedNodes.Batches fromNodes(
      LeafPlans plans, Map<String, String> values, List<IndexedNode> nodes) {
    nodes.sort(IndexedNode::compareOrder);
    return new IndexedNodes.Batches() {
      private int at;

      @Override
      public IndexedNodes.@Nullable Batch next() {
        if (at == nodes.size()) {
          return null;
        }
        IndexedTree tree = nodes.get(at).tree();
        NodeSet context = new NodeSet();
        for (; at < nodes.size() && nodes.get(at).tree().equals(tree); at++) {
          if (context.isEmpty() || context.last() != nodes.get(at).number()) {
            context.add(nodes.get(at).number());
          }
        }
        return new IndexedNodes.Batch(tree.rank(), plans.select(tree.doc(), context, values));
      }
    };
  }
}
