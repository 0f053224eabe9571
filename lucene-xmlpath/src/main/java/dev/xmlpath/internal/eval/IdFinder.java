package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.index.Pairs;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.StringTokenizer;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Finds elements by their ID attributes. Of several with one ID, the first counts. */
public final class IdFinder implements KeyedNodes.Finder {
  /** An entry of the table of IDs, apart from its characters. */
  private static final int ENTRY_BYTES = 100;

  /** Reading a value term costs about as much as scanning this many nodes. */
  private static final int LOOKUP = 400;

  private final Workspace workspace;
  private final @Nullable XmlLeaf leaf;
  private final PerDocument<Map<String, Integer>> scanned;
  private int doc = -1;
  private long spent;
  private long tableBytes;

  /** Without a leaf there are no value terms, and the tree is scanned. */
  public IdFinder(Workspace workspace, @Nullable XmlLeaf leaf) {
    this.workspace = workspace;
    this.leaf = leaf;
    this.scanned = new PerDocument<>(workspace, this::scan);
  }

  @Override
  public void find(String ids, NodeSet out) throws IOException {
    if (doc != workspace.doc()) {
      doc = workspace.doc();
      spent = 0;
    }
    for (StringTokenizer each = new StringTokenizer(ids, " \t\r\n"); each.hasMoreTokens(); ) {
      String id = each.nextToken();
      workspace.work(1);
      spent += LOOKUP;
      int element =
          leaf != null && spent < workspace.tree().nodeCount()
              ? lookUp(leaf, id)
              : scanned.get().getOrDefault(id, -1);
      if (element >= 0) {
        out.add(element);
      }
    }
  }

  private int lookUp(XmlLeaf leaf, String id) throws IOException {
    TreeReader tree = workspace.tree();
    int first = Integer.MAX_VALUE;
    for (int type = 0; type < tree.typeCount(); type++) {
      if (tree.typeIsId(type)) {
        Name name = new Name(true, tree.uri(type), tree.localName(type));
        Pairs pairs = leaf.pairs(XmlTerms.value(name, new BytesRef(id)));
        int[] attributes = new int[pairs.moveTo(doc)];
        if (attributes.length > 0) {
          pairs.columns().readNodes(0, attributes.length, attributes, 0);
        }
        for (int attribute : attributes) {
          if (tree.type(attribute) == type && tree.value(attribute).equals(id)) {
            first = Math.min(first, attribute);
          }
        }
      }
    }
    return first == Integer.MAX_VALUE ? -1 : tree.parent(first);
  }

  private Map<String, Integer> scan() throws IOException {
    TreeReader tree = workspace.tree();
    workspace.charge(-tableBytes);
    tableBytes = 0;
    Map<String, Integer> elements = new HashMap<>();
    for (int node = 0; node < tree.nodeCount(); node++) {
      if (tree.typeIsId(tree.type(node))) {
        String id = tree.value(node);
        workspace.charge(ENTRY_BYTES + id.length());
        tableBytes += ENTRY_BYTES + id.length();
        elements.putIfAbsent(id, tree.parent(node));
      }
      workspace.work(1);
    }
    return elements;
  }
}
