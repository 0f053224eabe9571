package dev.xmlpath.search;

import dev.xmlpath.internal.engine.DocumentCursor;
import dev.xmlpath.internal.nodes.NamespaceNodes;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;

/**
 * Steps through the nodes that a query selects, document by document, and in document order within
 * each. It starts before the first. Nothing is read before it is needed, so stopping early is
 * cheap. For one thread.
 */
public final class NodeCursor {
  private final DocumentCursor documents;
  private final NodeSet batch = new NodeSet();
  private final HitSerializer serializer = new HitSerializer();

  /** The batch's numbers as callers see them, in which a namespace node has its element's. */
  private int[] nodes = {};

  private int count;
  private int at;

  /** How many of the document's nodes came before this batch, or -1 if none come after it. */
  private int done = -1;

  /**
   * Steps through the nodes of these documents. Not part of the API.
   *
   * @hidden
   */
  public NodeCursor(DocumentCursor documents) {
    this.documents = documents;
  }

  /** Moves to the next node, and returns false if there is none. */
  public boolean next() throws IOException {
    return ++at < count || nextBatch();
  }

  private boolean nextBatch() throws IOException {
    int before = done < 0 ? 0 : done + count;
    at = 0;
    count = 0;
    while (count == 0 && (done >= 0 || documents.next())) {
      done = documents.evaluator().select(documents.localDoc(), before, batch) ? before : -1;
      count = batch.size();
      nodes =
          documents.evaluator().planned().shape().mayBeNamespace() ? withOwners() : batch.array();
    }
    return count > 0;
  }

  private int[] withOwners() {
    NamespaceNodes namespaces = documents.evaluator().namespaces();
    return Arrays.stream(batch.array(), 0, count)
        .map(node -> NamespaceNodes.isOne(node) ? namespaces.owner(node) : node)
        .toArray();
  }

  /** Returns the current node's Lucene document. */
  public int doc() {
    return documents.doc();
  }

  /** Returns the current node's number, as {@link NodeHit#node} does, without making a hit. */
  public int node() {
    return nodes[Objects.checkIndex(at, count)];
  }

  /** Returns the current node. The hit stays good when the cursor moves on. */
  public NodeHit hit() {
    int local = documents.localDoc();
    return NodeHit.of(
        documents.evaluator(),
        serializer,
        documents.doc() - local,
        local,
        batch.get(Objects.checkIndex(at, count)));
  }
}
