package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.sets.NodeSet;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/** The document node, of all documents or of chosen ones. */
public final class DocumentNode extends NodeOp {
  private final String description;
  private final @Nullable BitSet docs;
  private final int size;

  public DocumentNode(Workspace workspace) {
    this(workspace, "document node", null);
  }

  public DocumentNode(Workspace workspace, String description, @Nullable BitSet docs) {
    super(workspace);
    this.description = description;
    this.docs = docs;
    this.size = docs == null ? workspace.docCount() : docs.cardinality();
  }

  @Override
  public void select(NodeSet out) {
    out.clear();
    if (docs == null || docs.get(workspace.doc())) {
      out.add(0);
    }
  }

  @Override
  public void ends(NodeSet members, NodeSet out) {
    Arrays.fill(out.resize(members.size), 0, members.size, Ranges.OPEN);
  }

  @Override
  public int nextDoc(int target) {
    int doc = docs == null ? target : docs.nextSetBit(target);
    return doc < 0 ? DocIdSetIterator.NO_MORE_DOCS : doc;
  }

  @Override
  public boolean provesMatch() {
    return true;
  }

  @Override
  public int docFreq() {
    return docs == null ? size : -1;
  }

  @Override
  public double size() {
    return size;
  }

  @Override
  public double cost() {
    return size;
  }

  @Override
  public void describe(PlanText text) {
    text.add(description, size());
  }
}
