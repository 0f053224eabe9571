package dev.xmlpath.search;

import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.nodes.NamespaceNodes;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.token.WordMap;
import java.io.IOException;
import org.apache.lucene.queries.intervals.IntervalIterator;
import org.jspecify.annotations.Nullable;

/** The word positions of a plan's outermost nodes. Nodes are joined only when these are read. */
final class NodeIntervals extends IntervalIterator {

  private final Evaluator evaluator;
  private final long cost;
  private final float docCost;
  private @Nullable NodeSet nodes;
  private int doc = -1;
  private int next;
  private int start = -1;
  private int end = -1;

  NodeIntervals(Evaluator evaluator) throws IOException {
    cost = evaluator.docEstimate();
    docCost = evaluator.docCost();
    this.evaluator = evaluator;
  }

  @Override
  public int nextInterval() throws IOException {
    if (nodes == null) {
      nodes = evaluator.selectAll(doc);
    }
    while (next < nodes.size()) {
      int node = nodes.get(next++);
      if (!NamespaceNodes.isOne(node)) {
        WordMap words = evaluator.document(doc).words();
        int first = words.firstWord(node);
        int last = words.endWord(node) - 1;
        if (first > end && first <= last) {
          start = first;
          end = last;
          return start;
        }
      }
    }
    start = NO_MORE_INTERVALS;
    end = NO_MORE_INTERVALS;
    return start;
  }

  @Override
  public int start() {
    return start;
  }

  @Override
  public int end() {
    return end;
  }

  @Override
  public int gaps() {
    return 0;
  }

  @Override
  public float matchCost() {
    return docCost;
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    doc = evaluator.nextDoc(target);
    nodes = null;
    next = 0;
    start = -1;
    end = -1;
    return doc;
  }

  @Override
  public long cost() {
    return cost;
  }
}
