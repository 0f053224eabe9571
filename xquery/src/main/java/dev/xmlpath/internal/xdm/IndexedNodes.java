package dev.xmlpath.internal.xdm;

import dev.xmlpath.internal.sets.NodeSet;
import net.sf.saxon.expr.LastPositionFinder;
import net.sf.saxon.om.Item;
import net.sf.saxon.tree.iter.LookaheadIterator;
import org.jspecify.annotations.Nullable;

/**
 * Nodes that the engine found, as a sequence in document order. Documents are searched as the
 * sequence is read. Counting it, or asking whether it has more, makes no node.
 */
public final class IndexedNodes implements LookaheadIterator, LastPositionFinder {
  /** The hits of one document. */
  public record Batch(int rank, NodeSet nodes) {}

  /** Gives one document's hits after another by rank, and then null. A batch may be empty. */
  @FunctionalInterface
  public interface Batches {
    @Nullable Batch next();
  }

  private final Execution execution;
  private final Batches batches;

  /** The hits that are found already, and for each of their documents its rank and their end. */
  private NodeSet nodes = new NodeSet();

  private final NodeSet runs = new NodeSet();
  private int at;
  private int run;
  private int total;
  private boolean exhausted;
  private @Nullable IndexedTree tree;

  public IndexedNodes(Execution execution, Batches batches) {
    this.execution = execution;
    this.batches = batches;
  }

  static IndexedNodes of(IndexedTree tree, NodeSet nodes) {
    IndexedNodes all = new IndexedNodes(tree.execution(), () -> null);
    all.add(new Batch(tree.rank(), nodes));
    return all;
  }

  private void add(Batch batch) {
    if (batch.nodes.isEmpty()) {
      return;
    }
    if (at == nodes.size()) {
      nodes = batch.nodes;
      runs.clear();
      at = 0;
      run = 0;
      tree = null;
    } else {
      nodes.append(batch.nodes);
    }
    runs.add(batch.rank);
    runs.add(nodes.size());
    total = Math.addExact(total, batch.nodes.size());
  }

  private boolean fetch() {
    Batch batch = exhausted ? null : batches.next();
    if (batch == null) {
      exhausted = true;
      return false;
    }
    execution.watch().step();
    add(batch);
    return true;
  }

  @Override
  public boolean supportsHasNext() {
    return true;
  }

  @Override
  public boolean hasNext() {
    while (at == nodes.size()) {
      if (!fetch()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public @Nullable Item next() {
    if (!hasNext()) {
      return null;
    }
    if (tree == null || at == runs.get(run + 1)) {
      run += tree == null ? 0 : 2;
      tree = execution.tree(runs.get(run));
    }
    return tree.node(nodes.get(at++));
  }

  @Override
  public boolean supportsGetLength() {
    return true;
  }

  @Override
  public int getLength() {
    boolean more = true;
    while (more) {
      more = fetch();
    }
    return total;
  }
}
