package dev.xmlpath.search;

import dev.xmlpath.internal.nodes.NamespaceNodes;
import dev.xmlpath.internal.nodes.NodeSet;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;

/**
 * Steps through the nodes that a query selects, document by document, and in document order within
 * each. It starts before the first. Nothing is read before it is needed, so stopping early is
 * cheap. For one thread.
 */
public final class NodeCursor {
  private final Visits visits;
  private final NodeSet batch = new NodeSet();
  private int[] nodes = {};
  private int count;
  private int at;

  /** How many of the document's nodes came before this batch, or -1 if none come after it. */
  private int done = -1;

  NodeCursor(Visits visits) {
    this.visits = visits;
  }

  /** Moves to the next node, and returns false if there is none. */
  public boolean next() throws IOException {
    return ++at < count || nextBatch();
  }

  private boolean nextBatch() throws IOException {
    int before = done < 0 ? 0 : done + count;
    at = 0;
    count = 0;
    while (count == 0 && (done >= 0 || visits.next())) {
      done = visits.leaf().plan().select(visits.localDoc(), before, batch) ? before : -1;
      nodes = batch.array();
      count = batch.size();
    }
    return count > 0;
  }

  /** Returns the current node's Lucene document. */
  public int doc() {
    return visits.leaf().docBase() + visits.localDoc();
  }

  /** Returns the current node's number, as {@link NodeHit#node} does, without making a hit. */
  public int node() {
    int node = nodes[Objects.checkIndex(at, count)];
    return NamespaceNodes.isOne(node) ? hit().node() : node;
  }

  /**
   * Returns the distinct strings that an expression gives with the current node as its context. Not
   * part of the API.
   *
   * @hidden
   */
  public Set<String> values(XmlPathQuery expression) throws IOException {
    return visits
        .leaf()
        .values(expression, visits.localDoc(), nodes[Objects.checkIndex(at, count)]);
  }

  /** Returns the current node. The hit stays good when the cursor moves on. */
  public NodeHit hit() {
    return visits.leaf().hit(visits.localDoc(), nodes[Objects.checkIndex(at, count)]);
  }
}
