package dev.xmlpath.internal.xdm;

import net.sf.saxon.expr.LastPositionFinder;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import org.jspecify.annotations.Nullable;

/** What {@code collection()} gives. A path that starts here reads the ranks and makes no node. */
public final class CollectionNodes implements SequenceIterator, LastPositionFinder {
  private final Execution execution;
  private final int @Nullable [] ranks;
  private int at;

  /**
   * @param ranks ascending; null for all documents
   */
  public CollectionNodes(Execution execution, int @Nullable [] ranks) {
    this.execution = execution;
    this.ranks = ranks;
  }

  /** Ascending; null for all documents. */
  public int @Nullable [] ranks() {
    return ranks;
  }

  @Override
  public @Nullable Item next() {
    if (at == getLength()) {
      return null;
    }
    execution.watch().step();
    return execution.tree(ranks == null ? at++ : ranks[at++]).getRootNode();
  }

  @Override
  public boolean supportsGetLength() {
    return true;
  }

  @Override
  public int getLength() {
    return ranks == null ? execution.catalog().size() : ranks.length;
  }
}
