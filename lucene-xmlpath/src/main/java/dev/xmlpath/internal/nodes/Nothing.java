package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.sets.NodeSet;
import org.apache.lucene.search.DocIdSetIterator;

/** No nodes: what the index rules out. */
public final class Nothing extends NodeOp {
  public Nothing(Workspace workspace) {
    super(workspace);
  }

  @Override
  public void select(NodeSet out) {
    out.clear();
  }

  @Override
  public int nextDoc(int target) {
    return DocIdSetIterator.NO_MORE_DOCS;
  }

  @Override
  public boolean provesMatch() {
    return true;
  }

  @Override
  public int docFreq() {
    return 0;
  }

  @Override
  public double size() {
    return 0;
  }

  @Override
  public double cost() {
    return 0;
  }

  @Override
  public double probeCost() {
    return 0;
  }

  @Override
  public void describe(PlanText text) {
    text.add("nothing: not in the index", 0);
  }
}
